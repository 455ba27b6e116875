import { control, test, type Builtins } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import type { Frame, Next } from "../engine/frames.js";
import { callGoal } from "../engine/interpreter.js";
import { LoadHistory } from "../loader/history.js";
import { importLibrary } from "../loader/libraries.js";
import { loading } from "../loader/load.js";
import { loadSource } from "../loader/read.js";
import { findSource, textOfCodes } from "../loader/sources.js";
import type { World } from "../program/world.js";
import { expectAtom, expectBound, expectCallable, expectList, expectNatural } from "../terms/expect.js";
import { domainError, typeError } from "../terms/raised.js";
import { CONS, NIL, isStruct, struct, type Term } from "../terms/term.js";

/** Loads a file or a list of them. */
function loadFiles(world: World, specification: Term, when: "always" | "once"): boolean {
  const given = expectBound(specification);
  const isList = given === NIL || (isStruct(given, CONS, 2) && textOfCodes(given) === undefined);
  loading(world, (load) => {
    for (const item of isList ? expectList(given) : [given]) {
      if (isStruct(item, "library", 1)) importLibrary(world, item.args[0]);
      else {
        const source = findSource(load, item);
        if (when === "always" || !load.history.hasLoaded(source.path)) loadSource(load, source);
      }
    }
  });
  return true;
}

/** Takes indicators in lists and conjunctions. The procedures then exist, so a call of one fails quietly. */
function allowScattered({ world }: Engine, indicators: Term): boolean {
  const pending = [indicators];
  while (pending.length > 0) {
    const term = expectBound(pending.pop()!);
    if (term === NIL || isStruct(term, CONS, 2)) for (const item of expectList(term).reverse()) pending.push(item);
    else if (isStruct(term, ",", 2)) pending.push(term.args[1], term.args[0]);
    else if (isStruct(term, ":", 2)) pending.push(term.args[1]);
    else if (isStruct(term, "/", 2) || isStruct(term, "//", 2)) {
      const name = expectBound(term.args[0]);
      const arity = expectNatural(term.args[1]) + (term.name === "//" ? 2 : 0);
      world.parts
        .get(LoadHistory)
        .scattered.add(world.define(expectAtom(isStruct(name, ":", 2) ? name.args[1] : name), arity));
    } else throw typeError("predicate_indicator", term);
  }
  return true;
}

/** Outside a load there is nothing to wait for, and the goal runs at once. */
function initialize(engine: Engine, next: Frame, goal: Term, when: Term): Next {
  const moment = expectAtom(when);
  if (!["now", "after_load", "main"].includes(moment)) throw domainError("initialization_type", moment);
  expectCallable(goal);
  const load = engine.world.parts.get(LoadHistory).current;
  const reading = load?.readings.at(-1);
  if (moment === "now" || load === undefined || reading?.site === undefined) return callGoal(engine, next, goal);
  const postponed = { goal: engine.toTemplate(goal), site: reading.site };
  if (moment === "main") load.main = postponed;
  else reading.unit.initializations.push(postponed);
  return next;
}

/** Holds to the end of the file. Checks that only other Prologs make are let pass. */
function checkStyle({ world }: Engine, change: Term): boolean {
  const term = expectBound(change);
  if (!isStruct(term, "+", 1) && !isStruct(term, "-", 1)) throw domainError("style_check", term);
  const check = expectAtom(term.args[0]);
  const checks = world.parts.get(LoadHistory).current?.readings.at(-1)?.unit.checks;
  if (checks !== undefined && (check === "singleton" || check === "discontiguous")) checks[check] = term.name === "+";
  return true;
}

const loadOnce = test(({ world }, files) => loadFiles(world, files, "once"));

export const loadingBuiltins: Builtins = {
  "consult/1": test(({ world }, files) => loadFiles(world, files, "always")),
  [`${CONS}/2`]: test(({ world }, first, rest) => loadFiles(world, struct(CONS, [first, rest]), "always")),
  "ensure_loaded/1": loadOnce,
  "use_module/1": loadOnce,
  "use_module/2": loadOnce,
  "discontiguous/1": test(allowScattered),
  "multifile/1": test(allowScattered),
  // Without modules, no argument needs qualifying.
  "meta_predicate/1": test(() => true),
  "style_check/1": test(checkStyle),
  "initialization/1": control((engine, next, [goal]) => initialize(engine, next, goal, "after_load")),
  "initialization/2": control((engine, next, [goal, when]) => initialize(engine, next, goal, when)),
};
