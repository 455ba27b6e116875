// Comparing two answers follows many pointers, so a large table is sorted a column at a time, with one look at each.
import { charge } from "../../effort.js";
import { compareTerms } from "../../terms/compare.js";
import { asIs } from "../../terms/rebuild.js";
import { Struct, type Term } from "../../terms/term.js";
import { sameFunctor } from "../../terms/unify.js";

/** So few rows are sorted more quickly by comparing them. */
export const FEW_ROWS = 16;

/** The value of each row at one place, as an index into its distinct values. */
interface Column {
  readonly values: Map<Term, number>;
  readonly codes: Int32Array;
}

/**
 * In the standard order of the arguments at these places, which are by default all. `undefined` unless the terms have one
 * functor, and only atoms and integers there.
 */
export function sortedRows<T extends { readonly term: Term }>(
  rows: readonly T[],
  places?: readonly number[],
): T[] | undefined {
  const first = rows[0].term;
  if (!(first instanceof Struct)) return undefined;
  for (const { term } of rows) {
    if (!sameFunctor(first, term)) return undefined;
    for (let i = 0; i < term.arity; i++) if (typeof term.arg(i) === "object") return undefined;
  }
  const valueAt = (row: number, place: number): Term => (rows[row].term as Struct).arg(place);
  const order = sortedOrder(rows.length, places ?? [...first.args.keys()], valueAt);
  return rows.map((_, i) => rows[order[i]]);
}

/** The numbers of so many rows, in the standard order of their values at these places. Equal values must be `===`. */
export function sortedOrder(
  size: number,
  places: readonly number[],
  valueAt: (row: number, place: number) => Term,
  compare = compareValues,
): number[] | Int32Array {
  if (size <= FEW_ROWS)
    return [...Array(size).keys()].sort((a, b) => {
      const place = places.find((each) => valueAt(a, each) !== valueAt(b, each))!;
      return compare(valueAt(a, place), valueAt(b, place));
    });
  let order: Int32Array = new Int32Array(size);
  for (let row = 0; row < size; row++) order[row] = row;
  for (const place of places.toReversed()) {
    const column: Column = { values: new Map(), codes: new Int32Array(size) };
    for (let row = 0; row < size; row++) enter(column, row, valueAt(row, place));
    order = sortedBy(column, order, compare);
  }
  return order;
}

function enter({ values, codes }: Column, row: number, value: Term): void {
  let code = values.get(value);
  charge(1);
  if (code === undefined) values.set(value, (code = values.size));
  codes[row] = code;
}

/** A counting sort, which keeps the order of rows with the same value. */
function sortedBy({ values, codes }: Column, order: Int32Array, compare: typeof compareValues): Int32Array {
  const counts = new Int32Array(values.size);
  for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
  const starts = new Int32Array(values.size);
  let start = 0;
  for (const value of [...values.keys()].sort(compare)) {
    const code = values.get(value)!;
    starts[code] = start;
    start += counts[code];
  }
  const sorted = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) sorted[starts[codes[order[i]]]++] = order[i];
  return sorted;
}

/** The standard order of templates. */
export function compareValues(a: Term, b: Term): number {
  return typeof a === "number" && typeof b === "number" ? a - b : compareTerms(a, b, asIs);
}
