import type { Walk } from "../terms/rebuild.js";
import { Float, Struct, Var, type Term } from "../terms/term.js";

/** Terms with different keys do not unify. `undefined` is no key: the term may unify with anything. */
export type Key = string | number | bigint | undefined;

/** The key of a walked term's principal functor. */
export function rootKey(term: Term): Key {
  if (typeof term !== "object") return term;
  if (term instanceof Struct) return term.name;
  if (term instanceof Var) return undefined;
  return Number.isNaN(term.value) ? "nan" : term.value;
}

/** A deep key reads no more nodes of a term than this. */
const MOST_NODES = 32;

/** Spells out the start of a term. `undefined` if it meets an unbound variable there. */
export function deepKey(root: Term, walk: Walk): string | undefined {
  const first = walk(root);
  if (typeof first !== "object") return `${first},`;
  const pending = [root];
  let key = "";
  for (let nodes = 0; nodes < MOST_NODES && pending.length > 0; nodes++) {
    const term = walk(pending.pop()!);
    if (term instanceof Var) return undefined;
    if (term instanceof Struct) {
      key += `${term.name}(`;
      for (let i = Math.min(term.args.length, MOST_NODES) - 1; i >= 0; i--) pending.push(term.args[i]);
    } else key += `${term instanceof Float ? term.value : term},`;
  }
  return key;
}
