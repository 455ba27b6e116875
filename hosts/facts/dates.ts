// Dates are atoms. Only as `2024-01-31` do they sort, and a spreadsheet saves them in its own country's way.
import { describe, referenceTo, type Grid } from "./grid.js";
import { isPlaceholder } from "./numerals.js";
import { quoted, type TableFile } from "./table-file.js";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const YEAR_FIRST = /^(\d{4})([/.])(\d\d?)\2(\d\d?)$/;
const NAMED_MONTH = new RegExp(`^(\\d\\d?)[ -](${MONTHS.join("|")})[a-z]*[ -](\\d{4})$`, "i");
const ISO = /^\d{4}-\d\d-\d\d(?:$|[T ]\d)/;

export function isDate(cell: string): boolean {
  return ISO.test(cell) || partsOf(cell, "dmy") !== undefined;
}

function partsOf(cell: string, order: "dmy" | "mdy"): [year: number, month: number, day: number] | undefined {
  let match = YEAR_LAST.exec(cell);
  if (match) return order === "dmy" ? [+match[4], +match[3], +match[1]] : [+match[4], +match[1], +match[3]];
  if ((match = YEAR_FIRST.exec(cell))) return [+match[1], +match[3], +match[4]];
  if ((match = NAMED_MONTH.exec(cell))) return [+match[3], MONTHS.indexOf(match[2].toLowerCase()) + 1, +match[1]];
  return undefined;
}

/** If a column holds dates in a local form, rewrites them where the settings say how, and warns where they do not. */
export function settleDates(file: TableFile, grid: Grid, column: number): void {
  const { rows } = grid;
  if (!rows.every(({ [column]: cell }) => typeof cell !== "string" || isDate(cell) || isPlaceholder(cell))) return;
  const { dates } = file.settings;
  for (const [row, cells] of rows.entries()) {
    const cell = cells[column];
    const parts = typeof cell === "string" && partsOf(cell, dates ?? "dmy");
    if (!parts) continue;
    if (dates === undefined)
      return file.warn(
        grid.offsetOf(row, column),
        `the dates of ${describe(grid, column)}, such as ${quoted(cell)}, stay as typed, so they do not sort by time; ` +
          `${file.option("dates", "dmy")} (day first) or ${file.option("dates", "mdy")} rewrites them as year-month-day, ` +
          `and ${file.option("text", [referenceTo(grid, column)])} keeps them`,
      );
    const date = new Date(0);
    date.setUTCFullYear(parts[0], parts[1] - 1, parts[2]);
    if (date.getUTCMonth() !== parts[1] - 1)
      throw file.error(grid.offsetOf(row, column), `${quoted(cell)} is no date under ${file.option("dates", dates)}`);
    cells[column] = date.toISOString().slice(0, "yyyy-mm-dd".length);
  }
}
