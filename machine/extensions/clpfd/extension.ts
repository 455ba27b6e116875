import type { Extension } from "../../program/extension.js";
import { Library } from "../../program/library.js";
import type { OperatorType } from "../../syntax/operators.js";
import { automaton } from "./automaton.js";
import { boundsPredicates, predicates } from "./predicates.js";

const OPERATORS: readonly (readonly [priority: number, type: OperatorType, names: readonly string[]])[] = [
  [760, "yfx", ["#<==>", "#<=>"]],
  [750, "xfy", ["#==>", "#=>"]],
  [750, "yfx", ["#<==", "#<="]],
  [740, "yfx", ["#\\/"]],
  [730, "yfx", ["#\\"]],
  [720, "yfx", ["#/\\"]],
  [710, "fy", ["#\\"]],
  [700, "xfx", ["#=", "#\\=", "#<", "#>", "#=<", "#>=", "in", "ins", "in_set"]],
  [450, "xfx", [".."]],
  [400, "yfx", ["rdiv"]],
  [150, "fx", ["#"]],
];

/** Constraints over integers. */
export const clpfd: Extension = {
  provides: ["clpfd", "clp/clpfd", "clpz"],
  waitsFor: "import",
  start(world) {
    for (const [priority, type, names] of OPERATORS)
      for (const name of names) world.operators.define(priority, type, name);
    world.expectWakeups();
  },
  builtins: predicates,
  library: new Library([automaton]),
};

/** The same solver, for programs that were written for its forerunner in SWI-Prolog. */
export const bounds: Extension = { ...clpfd, provides: ["bounds", "clp/bounds"], builtins: boundsPredicates };
