// What a variable or an argument may hold, as a sum of these bits.
import { CONS, NIL, Struct, Var, isStruct, type Term } from "../terms/term.js";
import { isFlag, textOf } from "./literals.js";

/** It is, or contains, a value that JavaScript has supplied. */
export const FOREIGN = 1;
/** It contains text as a list. */
export const TEXT = 2;
/** It is or contains `true`, `false` or `null`. */
export const FLAG = 4;
/** It is itself a list. This alone says nothing of its parts. */
export const LIST = 8;
/** It is or contains some other atom, which is what a JavaScript string becomes. */
export const NAME = 16;
/** It may be whatever it is compared with. */
export const UNKNOWN = TEXT | FLAG;

/** Passes on all that it gets, now or later. */
export class Pool {
  bits = 0;
  private readonly outlets: [Pool, number][] = [];

  add(bits: number): void {
    for (const pending: [Pool, number][] = [[this, bits]]; pending.length > 0;) {
      const [pool, arriving] = pending.pop()!;
      if ((arriving & ~pool.bits) === 0) continue;
      pool.bits |= arriving;
      for (const [outlet, mask] of pool.outlets) pending.push([outlet, arriving & mask]);
    }
  }

  /** `isWhole` is false if one of the two is a part of the other. */
  feed(outlet: Pool, isWhole = true): void {
    const mask = isWhole ? ~0 : ~LIST;
    this.outlets.push([outlet, mask]);
    outlet.add(this.bits & mask);
  }
}

/** What a term holds by its own text, its variables, and those of them that are the tail of a list. */
export function contentsOf(root: Term): { bits: number; variables: Var[]; tails: Term[] } {
  const found = {
    bits: root === NIL || isStruct(root, CONS, 2) ? LIST : 0,
    variables: [] as Var[],
    tails: [] as Term[],
  };
  if (textOf(root) !== undefined) found.bits |= TEXT;
  const terms = new Set([root]);
  for (const term of terms) {
    if (term instanceof Var) found.variables.push(term);
    else if (isFlag(term)) found.bits |= FLAG;
    else if (typeof term === "string" && term !== NIL) found.bits |= NAME;
    else if (isStruct(term, "js", 1)) found.bits |= FOREIGN;
    else if (term instanceof Struct)
      for (const [i, arg] of term.args.entries()) {
        const isTail = term.name === CONS && i === 1;
        if (isTail && arg instanceof Var) found.tails.push(arg);
        if (!isTail && term.name !== "json" && isStruct(arg, CONS, 2)) found.bits |= TEXT;
        terms.add(arg);
      }
  }
  return found;
}
