// The engine's own tests of terms, so that V8 sees only the engine's few classes in them, and none of Γ's.
import { STRUCT_TAG, UNREAD, VAR_TAG, deref, type Struct, type Term, type Var } from "../terms/term.js";

export const isVar = (term: Term): term is Var => typeof term === "object" && term.tag === VAR_TAG;
export const isCompound = (term: Term): term is Struct => typeof term === "object" && term.tag === STRUCT_TAG;

/** As `deref`. */
export const follow = (term: Term): Term => {
  while (isVar(term)) {
    if (term.ref === undefined) return term.mode === UNREAD ? deref(term) : term;
    term = term.ref;
  }
  return term;
};
