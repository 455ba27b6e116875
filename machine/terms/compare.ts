import { chargeText } from "../effort.js";
import { PairStack } from "./pair-stack.js";
import type { Walk } from "./rebuild.js";
import { Float, PrologString, Struct, Var, deref, type Numeric, type Term } from "./term.js";

/** The standard order of terms: variables, then numbers by value, then strings, then atoms, then compound terms. */
export function compareTerms(left: Term, right: Term, walk: Walk = deref): number {
  return compareShallow(left, right, walk, SHALLOW) ?? compareDeep(left, right, walk);
}

/** Terms that differ within so many levels, as most do, are compared with no stack. */
const SHALLOW = 4;

/** `undefined` if it would have to go deeper, or through many arguments. */
const compareShallow = (left: Term, right: Term, walk: Walk, levels: number): number | undefined => {
  const a = typeof left === "object" ? walk(left) : left;
  const b = typeof right === "object" ? walk(right) : right;
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a === "string" && typeof b === "string") return compareAtoms(a, b);
  if (!(a instanceof Struct && b instanceof Struct)) return compareRoots(a, b);
  if (a === b) return 0;
  let order: number | undefined = a.arity - b.arity || compareAtoms(a.name, b.name);
  if (order === 0 && (levels === 0 || a.arity > 2 * SHALLOW)) return undefined;
  for (let i = 0; order === 0 && i < a.arity; i++) order = compareShallow(a.arg(i), b.arg(i), walk, levels - 1);
  return order;
};

function compareDeep(left: Term, right: Term, walk: Walk): number {
  let pending: PairStack | undefined;
  for (;;) {
    const a = walk(left);
    const b = walk(right);
    const order = a === b ? 0 : compareRoots(a, b);
    if (order !== 0) return order;
    if (a !== b && a instanceof Struct) (pending ??= new PairStack()).pushArguments(a, b as Struct);
    if (pending === undefined || pending.isEmpty()) return 0;
    left = pending.pop();
    right = pending.pop();
  }
}

function rank(term: Term): number {
  if (term instanceof Struct) return 4;
  if (typeof term === "string") return 3;
  return term instanceof Var ? 0 : term instanceof PrologString ? 2 : 1;
}

function compareRoots(a: Term, b: Term): number {
  const byRank = rank(a) - rank(b);
  if (byRank !== 0) return byRank;
  if (a instanceof Struct) return a.arity - (b as Struct).arity || compareAtoms(a.name, (b as Struct).name);
  if (typeof a === "string") return compareAtoms(a, b as string);
  if (a instanceof PrologString) return compareAtoms(a.text, (b as PrologString).text);
  return a instanceof Var ? a.id - (b as Var).id : compareNumerals(a, b as Numeric);
}

/** Of two equal values the float comes first, and `-0.0` before `0.0`. NaN is below every number. */
function compareNumerals(a: Numeric, b: Numeric): number {
  const x = a instanceof Float ? a.value : a;
  const y = b instanceof Float ? b.value : b;
  if (x < y) return -1;
  if (x > y) return 1;
  const tie = (term: Numeric): number => {
    if (!(term instanceof Float)) return 3;
    return Number.isNaN(term.value) ? 0 : Object.is(term.value, -0) ? 1 : 2;
  };
  return tie(a) - tie(b);
}

/** By code point. JavaScript's own order, by UTF-16 unit, puts U+E000 to U+FFFF after the astral planes. */
export function compareAtoms(a: string, b: string): number {
  if (a === b) return 0;
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  if (i > 256) chargeText(i);
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}
