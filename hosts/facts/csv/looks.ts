// How names and values tell themselves apart, before the columns have types.
import { isDate } from "../dates.js";
import { isPlaceholder, numeralOf, splitUnit } from "../numerals.js";
import type { Row } from "./records.js";

/** A number, an amount or a date. */
export function isFigure(cell: string): boolean {
  return numeralOf(cell) !== undefined || isDate(cell) || splitUnit(cell) !== undefined;
}

export function hasFigure({ cells }: Row): boolean {
  return cells.some(isFigure);
}

/** The columns in which most of the values are figures. */
export function figureColumns(rows: readonly Row[]): number[] {
  const leads: number[] = [];
  for (const { cells } of rows)
    for (const [i, cell] of cells.entries())
      leads[i] = (leads[i] ?? 0) + (isPlaceholder(cell) ? 0 : isFigure(cell) ? 1 : -1);
  return leads.flatMap((lead, i) => (lead > 0 ? [i] : []));
}

/** The columns, among those given, in which a row with no figures has a word. A code such as A17 is none. */
export function wordsAmong(row: Row, columns: readonly number[]): number[] {
  const words = columns.filter((i) => !isPlaceholder(row.cells[i] ?? "") && !/\d/.test(row.cells[i]));
  return words.length > 0 && hasFigure(row) ? [] : words;
}
