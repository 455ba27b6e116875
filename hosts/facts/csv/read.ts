import { chooseColumns, referenceTo, type Grid } from "../grid.js";
import { quoted, type TableFile } from "../table-file.js";
import { findHeader } from "./header.js";
import { figureColumns } from "./looks.js";
import { dataRows } from "./odd-rows.js";
import { extentOf, offsetOfCell, readRows, sampleRows, type Row } from "./records.js";
import { findSeparator } from "./separator.js";
import { typeColumns } from "./types.js";

/** A first line by which Excel learns the separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*\n/i;

/** The table's cells with their types, and the columns that become arguments. */
export function readCsv(file: TableFile): [Grid, readonly number[]] {
  file.refuse(["rows"], "a CSV file");
  const { header: given } = file.settings;
  const declared = SEPARATOR_LINE.exec(file.text)?.[1];
  const top = typeof given === "number" ? given : declared === undefined ? 1 : 2;
  const separator = file.settings.separator ?? declared ?? findSeparator(file, top);
  const sample = given === undefined ? sampleRows(file, separator, top) : [];
  const line = sample.length === 0 ? top : findHeader(file, separator, sample).line;

  const all = readRows(file, separator, line);
  if (typeof given === "number" && all[0]?.line !== given)
    throw file.error(file.startOf(given), `${file.option("header", given)} names a line with nothing on it`);
  if (all.length === 0) throw file.error(0, "the file is empty: it has no header and no rows");
  const header = given === "none" ? undefined : all[0];
  const body = header === undefined ? all : withoutRepeats(file, header, all.slice(1));
  const width = widthOf(header, body);
  // Where all rows are as long as the header, a value beyond the names is a remark, not a cell that was cut in two.
  const most = header && body.every(({ cells }) => cells.length === header.cells.length) ? header.cells.length : width;
  const rows = dataRows(file, separator, body, width, most);

  const grid: Grid = {
    names: Array.from({ length: most }, (_, i) => header?.cells[i]?.trim() ?? ""),
    rows: rows.map(({ cells }) => cells),
    offsetOf: (row, column) => offsetOfCell(file, separator, rows[row].line, column),
    start: file.startOf(line),
  };
  // A margin or a spacer in a spreadsheet is no column.
  const isUsed = (i: number): boolean => !header || grid.names[i] !== "" || rows.some(({ cells }) => cells[i] !== "");
  const choice = chooseColumns(file, grid, [...grid.names.keys()].slice(0, width).filter(isUsed));
  if (file.settings.columns === undefined) noteRemarks(file, grid, width, choice.columns);
  typeColumns(file, grid, choice, separator);
  return [grid, choice.columns];
}

/** Files that were joined, and reports in pages, have their header again further down. */
function withoutRepeats(file: TableFile, { cells: names }: Row, rows: Row[]): Row[] {
  const repeats = ({ cells }: Row): boolean => names.length > 1 && names.every((name, i) => name === cells[i]);
  const first = rows.find(repeats);
  if (first === undefined) return rows;
  const rest = rows.filter((row) => !repeats(row));
  // Only figures show that the names are no data.
  if (figureColumns(rest).length > 0 || file.settings.odd === "skip") return rest;
  if (file.settings.odd === "keep") return rows;
  file.warn(
    file.startOf(first.line),
    `this row was left out, since it repeats the header; ${file.option("odd", "skip")} confirms that, ` +
      `and ${file.option("odd", "keep")} makes a fact of it`,
  );
  return rest;
}

function noteRemarks(file: TableFile, grid: Grid, width: number, columns: readonly number[]): void {
  const isRemark = (cell: unknown, i: number): boolean => i >= width && cell !== "";
  const row = grid.names.length > width ? grid.rows.findIndex((cells) => cells.some(isRemark)) : -1;
  if (row < 0) return;
  const column = grid.rows[row].findIndex(isRemark);
  const named = columns.map((i) => referenceTo(grid, i));
  file.warn(
    grid.offsetOf(row, column),
    `${quoted(grid.rows[row][column] as string)} was left out, since its column has no name; ` +
      `${file.option("columns", named)} confirms that, and ${file.option("columns", [...named, column + 1])} takes it`,
  );
}

/** Separators at the ends of the lines make no column. A last column with no name counts if most rows use it. */
function widthOf(header: Row | undefined, body: readonly Row[]): number {
  const most = (header ?? body[0]).cells.length;
  if (header === undefined) return body.reduce((width, row) => Math.max(width, Math.min(extentOf(row), most)), 0);
  let width = most;
  const isUsed = (column: number): boolean => body.filter(({ cells }) => cells[column]).length * 2 > body.length;
  while (width > extentOf(header) && !isUsed(width - 1)) width--;
  return width;
}
