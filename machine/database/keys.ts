import { asIs, type Walk } from "../terms/rebuild.js";
import { hashOfRoot, mix } from "../terms/term-set.js";
import { PrologString, Struct, Var, type Term } from "../terms/term.js";

/** Terms with different keys do not unify. `undefined` is no key: the term may unify with anything. */
export type Key = string | number | bigint | undefined;

export interface Walker {
  readonly walk: Walk;
}

/** For terms that have no bindings, such as heads and patterns. */
export const AS_WRITTEN: Walker = { walk: asIs };

/** The key of a walked term's principal functor. */
export function rootKey(term: Term): Key {
  if (typeof term !== "object") return term;
  if (term instanceof Struct) return term.name;
  if (term instanceof Var) return undefined;
  if (term instanceof PrologString) return term.text;
  return Number.isNaN(term.value) ? "nan" : term.value;
}

/** A deep key reads no more nodes of a term than this, unless it is told to. */
const MOST_NODES = 32;

/** A hash of the start of a term. `undefined` if it meets an unbound variable there. */
export function deepKey(root: Term, caller: Walker, most = MOST_NODES): number | undefined {
  const first = caller.walk(root);
  if (!(first instanceof Struct)) return first instanceof Var ? undefined : hashOfRoot(first);
  const pending: Term[] = [first];
  let key = 0;
  for (let nodes = 0; nodes < most && pending.length > 0; nodes++) {
    const term = caller.walk(pending.pop()!);
    if (term instanceof Var) return undefined;
    key = mix(key, hashOfRoot(term));
    if (term instanceof Struct) for (let i = Math.min(term.arity, most) - 1; i >= 0; i--) pending.push(term.arg(i));
  }
  return key;
}
