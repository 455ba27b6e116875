import { Float, PrologString, Struct, type Term, Var } from "../../machine/terms/term.js";
import { Undecided } from "./stops.js";

/** The standard order of two resolved terms. Which of two variables comes first is each Prolog's own affair. */
export function order(left: Term, right: Term): number {
  const pending: [Term, Term][] = [[left, right]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b) continue;
    if (a instanceof Var && b instanceof Var) throw new Undecided();
    if (typeof a === "number" && typeof b === "number") return a < b ? -1 : 1;
    const isAlike = a instanceof Struct && b instanceof Struct && a.name === b.name && a.args.length === b.args.length;
    const [first, second] = isAlike ? [[], []] : [sortKey(a), sortKey(b)];
    for (let i = 0; i < first.length || i < second.length; i++) {
      const [x, y] = [first[i] ?? -1, second[i] ?? -1];
      if (x < y) return -1;
      if (x > y) return 1;
    }
    if (a instanceof Struct && b instanceof Struct)
      for (let i = a.args.length - 1; i >= 0; i--) pending.push([a.args[i], b.args[i]]);
  }
  return 0;
}

/** The first of each run of equals. */
export function distinct<T>(sorted: readonly T[], compare: (a: T, b: T) => number): T[] {
  return sorted.filter((item, i) => i === 0 || compare(sorted[i - 1], item) !== 0);
}

export function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0)!);
}

function sortKey(term: Term): (number | bigint)[] {
  if (term instanceof Var) return [0];
  if (term instanceof Struct) return [3, term.args.length, ...codesOf(term.name)];
  if (typeof term === "string") return [2, ...codesOf(term)];
  if (term instanceof PrologString) return [1.5, ...codesOf(term.text)];
  if (!(term instanceof Float)) return [1, term, 2];
  return [1, term.value, Object.is(term.value, -0) ? 0 : 1];
}
