// Comparing two answers follows many pointers, so a large table is sorted a column at a time, with one look at each.
import { compareTerms } from "../../terms/compare.js";
import { asIs } from "../../terms/rebuild.js";
import { Struct, type Term } from "../../terms/term.js";
import { sameFunctor } from "../../terms/unify.js";

/** The argument of each row, as an index into its distinct values. */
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
  places ??= [...first.args.keys()];
  const columns = places.map((): Column => ({ values: new Map(), codes: new Int32Array(rows.length) }));
  let order: Int32Array = new Int32Array(rows.length);
  for (let row = 0; row < rows.length; row++) {
    const { term } = rows[row];
    if (!sameFunctor(first, term)) return undefined;
    for (let i = 0; i < places.length; i++) if (!enter(columns[i], row, term.args[places[i]])) return undefined;
    order[row] = row;
  }
  for (const column of columns.reverse()) order = sortedBy(column, order);
  return rows.map((_, i) => rows[order[i]]);
}

function enter({ values, codes }: Column, row: number, value: Term): boolean {
  if (typeof value !== "number" && typeof value !== "string") return false;
  let code = values.get(value);
  if (code === undefined) values.set(value, (code = values.size));
  codes[row] = code;
  return true;
}

/** A counting sort, which keeps the order of rows with the same value. */
function sortedBy({ values, codes }: Column, order: Int32Array): Int32Array {
  const counts = new Int32Array(values.size);
  for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
  const starts = new Int32Array(values.size);
  let start = 0;
  for (const value of [...values.keys()].sort(compareValues)) {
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
