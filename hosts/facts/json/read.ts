import { settleDates } from "../dates.js";
import { chooseColumns, describe, referenceTo, type Grid } from "../grid.js";
import { hasDecimals } from "../survey.js";
import { quoted, type TableFile } from "../table-file.js";
import { TextColumn } from "../text-column.js";
import { parseJson } from "./parse.js";
import { findRows, gridOf } from "./rows.js";

const isNumber = (cell: unknown): cell is number | bigint => typeof cell === "number" || typeof cell === "bigint";

/** The table's cells, and the columns that become arguments. JSON has types, which only a setting changes. */
export function readJson(file: TableFile, isLines: boolean): [Grid, readonly number[]] {
  file.refuse(["separator", "skip", "odd"], "JSON");
  const grid = gridOf(file, findRows(file, parseJson(file), isLines));
  const { columns, text, number } = chooseColumns(file, grid, [...grid.names.keys()]);
  for (const index of new Set(columns)) {
    if (text.has(index)) {
      for (const cells of grid.rows) if (isNumber(cells[index])) cells[index] = String(cells[index]);
    } else if (number.has(index)) {
      const column = new TextColumn(file, grid, index);
      column.expectNumbers();
      column.convert(undefined);
    } else {
      for (const cells of grid.rows) if (typeof cells[index] === "string") cells[index] = cells[index].normalize();
      noteQuotedNumbers(file, grid, index);
      settleDates(file, grid, index);
    }
  }
  return [grid, columns];
}

/** Strings of digits alone are taken for identifiers, unless numbers stand beside them. */
function noteQuotedNumbers(file: TableFile, grid: Grid, index: number): void {
  const { survey } = new TextColumn(file, grid, index);
  const { plain: row, code } = survey.first;
  if (row === undefined || code !== undefined || survey.words > 0) return;
  if (!hasDecimals(survey) && !grid.rows.some((cells) => isNumber(cells[index]))) return;
  const [numbers, text] = (["number", "text"] as const).map((type) => file.option(type, [referenceTo(grid, index)]));
  file.warn(
    grid.offsetOf(row, index),
    `${quoted(grid.rows[row][index] as string)} in ${describe(grid, index)} is a string, so it is an atom; ` +
      `${numbers} reads numbers, and ${text} makes the whole column text`,
  );
}
