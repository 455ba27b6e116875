import { having } from "../../engine/builtin.js";
import type { Extension } from "../../program/extension.js";
import { Library } from "../../program/library.js";
import { MUTATES } from "../../program/reach.js";
import { nbSetarg, setarg } from "./arguments.js";
import { bSetval, globalBuiltins } from "./globals.js";

/** Destructive assignment. Γ's terms never change, so a goal that can reach these is proved whole by the engine. */
export const mutation: Extension = {
  builtins: {
    ...globalBuiltins,
    ...having(MUTATES, {
      "setarg/3": setarg,
      "nb_setarg/3": nbSetarg,
      "nb_linkarg/3": nbSetarg,
      "b_setval/2": bSetval,
    }),
  },
  library: new Library(["duplicate_term(Term, Copy) :- copy_term(Term, Copy)."]),
};
