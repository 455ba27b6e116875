import { chooseColumns, foldName, type Grid } from "../grid.js";
import type { TableFile } from "../table-file.js";
import { findHeader } from "./header.js";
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
  const line = sample.length === 0 ? top : findHeader(file, sample).line;

  const all = readRows(file, separator, line);
  if (typeof given === "number" && all[0]?.line !== given)
    throw file.error(file.startOf(given), `${file.option("header", given)} names a line with nothing on it`);
  if (all.length === 0) throw file.error(0, "the file is empty: it has no header and no rows");
  const header = given === "none" ? undefined : all[0];
  const body = header === undefined ? all : all.slice(1).filter((row) => !repeats(header, row));
  const width = widthOf(header, body);
  const rows = dataRows(file, separator, body, width);

  const grid: Grid = {
    names: Array.from({ length: width }, (_, i) => header?.cells[i]?.trim() ?? ""),
    rows: rows.map(({ cells }) => cells),
    offsetOf: (row, column) => offsetOfCell(file, separator, rows[row].line, column),
    start: file.startOf(line),
  };
  // A margin or a spacer in a spreadsheet is no column.
  const isUsed = (i: number): boolean => !header || grid.names[i] !== "" || rows.some(({ cells }) => cells[i] !== "");
  const choice = chooseColumns(file, grid, [...grid.names.keys()].filter(isUsed));
  typeColumns(file, grid, choice, separator);
  return [grid, choice.columns];
}

/** Files that were joined, and reports in pages, have their header again further down. */
function repeats({ cells: names }: Row, { cells }: Row): boolean {
  const isSame = (name: string, i: number): boolean =>
    name.length === cells[i]?.length && foldName(name) === foldName(cells[i]);
  return names.length > 1 && names.every(isSame);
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
