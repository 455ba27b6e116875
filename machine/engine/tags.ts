// The engine's own tests of terms, so that V8 sees only the engine's few classes in them, and none of Γ's.
import * as terms from "../terms/term.js";
import type { Struct, Term, Var } from "../terms/term.js";

// V8 loads and checks an import at each use, but folds a constant of this module into the code.
const { STRUCT_TAG, UNREAD, VAR_TAG, deref } = terms;

/** The tags of the two kinds of term that are no objects and that `===` compares. */
export const ATOM_TAG = -1;
export const SMALL_INTEGER_TAG = -2;

/** A big integer has none. */
export const tagOf = (term: Term): number | undefined =>
  typeof term === "string" ? ATOM_TAG : typeof term === "number" ? SMALL_INTEGER_TAG : (term as Struct).tag;

export const isVar = (term: Term): term is Var =>
  typeof term !== "string" && typeof term !== "number" && (term as Var).tag === VAR_TAG;
export const isCompound = (term: Term): term is Struct =>
  typeof term !== "string" && typeof term !== "number" && (term as Struct).tag === STRUCT_TAG;

/** As `deref`. */
export const follow = (term: Term): Term => {
  while (isVar(term)) {
    if (term.ref === undefined) return term.mode === UNREAD ? deref(term) : term;
    term = term.ref;
  }
  return term;
};
