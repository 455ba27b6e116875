import { CsvError, parse, type Options } from "csv-parse/sync";
import type { TableFile } from "../table-file.js";

/** A row of the file with something in it. */
export interface Row {
  readonly cells: string[];
  /** The line on which it starts. */
  readonly line: number;
  /** An empty row comes just before it. */
  readonly afterGap: boolean;
}

/** No text holds it, so each line is one cell. */
export const NO_SEPARATOR = "\uFFFF";

/** Enough of the top of a file to see its layout. */
const SAMPLE = { rows: 200, characters: 1 << 20 };

/** The first rows from a line on, as far as they can be read with this separator. */
export function sampleRows(file: TableFile, separator: string, line: number): Row[] {
  const start = file.startOf(line);
  const rows: Row[] = [];
  try {
    // A title may well go on after a closing quote, which `rtrim` would refuse.
    collect(rows, file.text.slice(start, start + SAMPLE.characters), line, { delimiter: separator, to: SAMPLE.rows });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return rows.map((row) => ({ ...row, cells: row.cells.map((cell) => cell.trim()) }));
}

/** Whether, with this separator, the first rows have quotes only round whole cells. */
export function isWellQuoted(file: TableFile, separator: string, line: number): boolean {
  const start = file.startOf(line);
  const options = { delimiter: separator, to_line: SAMPLE.rows, trim: true, relax_column_count: true };
  try {
    parse(file.text.slice(start, start + SAMPLE.characters), options);
    return true;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The sample may end inside a cell.
    return error.code === "CSV_QUOTE_NOT_CLOSED";
  }
}

export function readRows(file: TableFile, separator: string, line: number): Row[] {
  const rows: Row[] = [];
  try {
    collect(rows, file.text.slice(file.startOf(line)), line, { delimiter: separator, rtrim: true });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser tells where it gave up, which may be far below the row at fault.
    const last = rows.at(-1);
    const after = file.startOf(last === undefined ? line : last.line + breaksIn(last.cells) + 1);
    const faulty = file.places.line(file.text.indexOf('"', after));
    const cause =
      error.code === "CSV_QUOTE_NOT_CLOSED"
        ? "this quote is never closed"
        : "this cell goes on after its closing quote";
    throw file.error(
      offsetOfCell(file, separator, faulty, Number(error.index)),
      `${cause}; put the whole cell in quotes, and write each quote inside it twice`,
    );
  }
}

function collect(rows: Row[], text: string, firstLine: number, options: Options): void {
  let previousEnd = 0;
  parse(text, {
    ...options,
    record_delimiter: "\n",
    ltrim: true,
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
    on_record(cells: string[], { lines }) {
      if (cells.every((cell) => cell.trim() === "")) return null;
      const start = lines - breaksIn(cells);
      // The copy is no longer than it need be, which the parser's growing array is.
      rows.push({ cells: cells.slice(), line: firstLine - 1 + start, afterGap: start > previousEnd + 1 });
      previousEnd = lines;
      return null;
    },
  });
}

function breaksIn(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) for (let at = cell.indexOf("\n"); at >= 0; at = cell.indexOf("\n", at + 1)) count++;
  return count;
}

/** Where a message should point. If the row has no such cell, that is its end. */
export function offsetOfCell(file: TableFile, separator: string, line: number, column: number): number {
  const { text } = file;
  let offset = file.startOf(line);
  for (let passed = 0, start = offset, quoting = false; passed < column && offset < text.length;) {
    if (!quoting && text[offset] === "\n") break;
    if (!quoting && text.startsWith(separator, offset)) {
      start = offset += separator.length;
      passed++;
      continue;
    }
    if (text[offset] === '"' && text.slice(start, offset + 1).trimStart()[0] === '"') quoting = !quoting;
    offset++;
  }
  return offset;
}

export function filledCount({ cells }: Row): number {
  return cells.filter((cell) => cell !== "").length;
}

/** The number of cells, up to the last that is not empty. */
export function extentOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}
