import { chargeText } from "../effort.js";
import { PairStack } from "./pair-stack.js";
import type { Walk } from "./rebuild.js";
import { Float, PrologString, Struct, Var, deref, type Numeric, type Term } from "./term.js";

/** The standard order of terms: variables, then numbers by value, then strings, then atoms, then compound terms. */
export function compareTerms(left: Term, right: Term, walk: Walk = deref): number {
  const outer = allowance;
  allowance = SMALL;
  const order = compareSmall(left, right, walk);
  // `walk` may come here itself.
  const isSure = allowance >= 0;
  allowance = outer;
  return isSure ? order : compareLarge(left, right, walk);
}

/** Terms that differ within so many arguments, as most do, are compared by recursion. */
const SMALL = 128;
let allowance = 0;

// V8 loads and checks an import at each use, but folds a constant of this module into the code.
const Compound = Struct;

/** The result means nothing if the allowance has run out. */
const compareSmall = (a: Term, b: Term, walk: Walk): number => {
  for (;;) {
    if (typeof a === "string" && typeof b === "string") return a === b ? 0 : compareAtoms(a, b);
    if (typeof a === "number" && typeof b === "number") return a - b;
    if (!(a instanceof Compound && b instanceof Compound)) {
      const x = walk(a);
      const y = walk(b);
      if (x === a && y === b) return compareRoots(a, b);
      a = x;
      b = y;
      continue;
    }
    if (a === b) return 0;
    const { arity } = a;
    let order = arity - b.arity || (a.name === b.name ? 0 : compareAtoms(a.name, b.name));
    if (order !== 0 || arity === 0) return order;
    if ((allowance -= arity) < 0) return 1;
    for (let i = 0; i < arity - 1; i++) if ((order = compareSmall(a.arg(i), b.arg(i), walk)) !== 0) return order;
    a = a.arg(arity - 1);
    b = b.arg(arity - 1);
  }
};

function compareLarge(left: Term, right: Term, walk: Walk): number {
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

const FIRST_SURROGATE = 0xd800;

/** By code point. JavaScript's own order, by UTF-16 unit, puts U+E000 to U+FFFF after the astral planes. */
export function compareAtoms(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  let i = 0;
  while (i < shared && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  if (i > 256) chargeText(i);
  if (i === shared) return a.length - b.length;
  const x = a.charCodeAt(i);
  const y = b.charCodeAt(i);
  return x < FIRST_SURROGATE || y < FIRST_SURROGATE ? x - y : a.codePointAt(i)! - b.codePointAt(i)!;
}
