// What a variable or an argument may hold, as a sum of these bits.
import { CONS, NIL, Struct, Var, isStruct, type Term } from "../terms/term.js";
import { isFlag, textOf, type Literal } from "./literals.js";

/** It is, or contains, a value from outside the program. */
export const FOREIGN = 1;
/** It contains text as a list. */
export const TEXT = 2;
/** It is or contains `true`, `false` or `null`. */
export const FLAG = 4;
/** It is itself a list. This alone says nothing of its parts. */
export const LIST = 8;
/** It is or contains some other atom, which is what a JavaScript string becomes. */
export const NAME = 16;
/** It is or contains `js(true)` or its like. */
export const BOOLEAN = 32;
/** A list has been put inside it. */
export const NESTED = 64;
/** It is or contains a compound term. */
export const COMPOUND = 128;
/** It may be any value of JavaScript's. */
export const SUPPLIED = FOREIGN | BOOLEAN;
/** It may be whatever it is compared with. */
export const UNKNOWN = TEXT | FLAG | BOOLEAN;

/** What a pool gets of a value: all of it, an item of it, some part or other, a list with it as an element, or a term around it. */
export type Share = "whole" | "item" | "part" | "element" | "around";

export interface Holding {
  readonly bits: number;
  /** One of the literals that it may be, and one of the texts that it may have as an element. */
  readonly whole?: Literal;
  readonly item?: Literal;
}

/** Passes on all that it gets, now or later. */
export class Pool implements Holding {
  bits = 0;
  whole: Literal | undefined;
  item: Literal | undefined;
  private readonly outlets: [Pool, Share][] = [];

  add(holding: Holding, share: Share = "whole"): void {
    for (const pending: [Pool, Holding][] = [[this, shareOf(holding, share)]]; pending.length > 0;) {
      const [pool, { bits, whole, item }] = pending.pop()!;
      if ((bits & ~pool.bits) === 0 && (pool.whole || !whole) && (pool.item || !item)) continue;
      pool.bits |= bits;
      pool.whole ??= whole;
      pool.item ??= item;
      for (const [outlet, each] of pool.outlets) pending.push([outlet, shareOf(pool, each)]);
    }
  }

  feed(outlet: Pool, share: Share = "whole"): void {
    this.outlets.push([outlet, share]);
    outlet.add(this, share);
  }
}

function shareOf(holding: Holding, share: Share): Holding {
  if (share === "whole") return holding;
  const { bits, whole, item } = holding;
  const nests = (share === "around" || share === "element") && bits & LIST;
  return {
    bits: (bits & ~LIST) | (nests ? NESTED : 0),
    whole: share === "item" ? item : undefined,
    item: share === "element" && whole?.kind === "text" && !(bits & (NAME | FOREIGN)) ? whole : undefined,
  };
}

/** What a term holds by its own text, its variables, and those of them that are the tail of a list. */
export function contentsOf(root: Term): { bits: number; variables: Var[]; tails: Set<Term> } {
  const found = {
    bits: root === NIL || isStruct(root, CONS, 2) ? LIST : 0,
    variables: [] as Var[],
    tails: new Set<Term>(),
  };
  if (textOf(root) !== undefined) found.bits |= TEXT;
  const terms = new Set([root]);
  for (const term of terms) {
    if (term instanceof Var) found.variables.push(term);
    else if (isFlag(term)) found.bits |= FLAG;
    else if (typeof term === "string" && term !== NIL) found.bits |= NAME;
    else if (isStruct(term, "js", 1)) found.bits |= SUPPLIED;
    else if (term instanceof Struct)
      for (const [i, arg] of term.args.entries()) {
        const isTail = term.name === CONS && i === 1;
        if (isTail && arg instanceof Var) found.tails.add(arg);
        if (!isTail && term.name !== "json" && isStruct(arg, CONS, 2)) found.bits |= TEXT;
        found.bits |= COMPOUND;
        terms.add(arg);
      }
  }
  return found;
}
