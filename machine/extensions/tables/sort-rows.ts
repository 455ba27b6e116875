// Comparing two answers follows many pointers, so a large table is sorted a column at a time, with one look at each.
import { charge } from "../../effort.js";
import { compareTerms } from "../../terms/compare.js";
import { asIs } from "../../terms/rebuild.js";
import { Struct, type Term } from "../../terms/term.js";
import { sameFunctor } from "../../terms/unify.js";

/** So few rows are sorted more quickly by comparing them. */
export const FEW_ROWS = 16;

type ValueAt<T> = (row: number, place: number) => T;
type Compare<T> = (a: T, b: T) => number;

/**
 * In the standard order of the arguments at these places, which are by default all. `undefined` unless the terms have one
 * functor, and only atoms and small integers there.
 */
export function sortedRows<T extends { readonly term: Term }>(
  rows: readonly T[],
  places?: readonly number[],
): T[] | undefined {
  const first = rows[0].term;
  if (!(first instanceof Struct)) return undefined;
  for (const { term } of rows) {
    if (!sameFunctor(first, term)) return undefined;
    for (let i = 0; i < term.arity; i++)
      if (typeof term.arg(i) !== "number" && typeof term.arg(i) !== "string") return undefined;
  }
  const valueAt = (row: number, place: number): Term => (rows[row].term as Struct).arg(place);
  const order = sortedOrder(rows.length, places ?? [...first.args.keys()], valueAt, compareValues);
  return rows.map((_, i) => rows[order[i]]);
}

/** The numbers of so many rows, in the standard order of their values at these places. The values serve as keys of a `Map`. */
export function sortedOrder<T>(
  size: number,
  places: readonly number[],
  valueAt: ValueAt<T>,
  compare: Compare<T>,
): number[] | Int32Array {
  if (size <= FEW_ROWS)
    return [...Array(size).keys()].sort((a, b) => {
      const place = places.find((each) => valueAt(a, each) !== valueAt(b, each))!;
      return compare(valueAt(a, place), valueAt(b, place));
    });
  let order: Int32Array = new Int32Array(size);
  for (let row = 0; row < size; row++) order[row] = row;
  for (const place of places.toReversed()) order = sortedBy(ranksOf(size, place, valueAt, compare), order);
  return order;
}

/** For each row, a number below `size` that rises with its value at the place. */
function ranksOf<T>(size: number, place: number, valueAt: ValueAt<T>, compare: Compare<T>): Int32Array {
  const ranks = new Int32Array(size);
  charge(size);
  let row = 0;
  // Small natural numbers are their own ranks.
  for (let value; row < size && typeof (value = valueAt(row, place)) === "number" && value >= 0 && value < size;)
    ranks[row++] = value;
  if (row === size) return ranks;
  const codes = new Map<T, number>();
  for (row = 0; row < size; row++) {
    const value = valueAt(row, place);
    let code = codes.get(value);
    if (code === undefined) codes.set(value, (code = codes.size));
    ranks[row] = code;
    charge(1);
  }
  const byCode = new Int32Array(codes.size);
  [...codes.keys()].sort(compare).forEach((value, rank) => (byCode[codes.get(value)!] = rank));
  for (row = 0; row < size; row++) ranks[row] = byCode[ranks[row]];
  return ranks;
}

/** A counting sort, which keeps the order of rows with the same rank. */
function sortedBy(ranks: Int32Array, order: Int32Array): Int32Array {
  const { length } = ranks;
  const ends = new Int32Array(length);
  for (let row = 0; row < length; row++) ends[ranks[row]]++;
  for (let rank = 1; rank < length; rank++) ends[rank] += ends[rank - 1];
  const sorted = new Int32Array(length);
  for (let i = length - 1; i >= 0; i--) sorted[--ends[ranks[order[i]]]] = order[i];
  return sorted;
}

/** The standard order of templates. */
export function compareValues(a: Term, b: Term): number {
  return typeof a === "number" && typeof b === "number" ? a - b : compareTerms(a, b, asIs);
}
