// Rows below the header that may not be data. Each would make a wrong fact, or turn a column of numbers into text.
import { isPlaceholder } from "../numerals.js";
import { quoted, type TableFile } from "../table-file.js";
import { figureColumns, hasFigure, wordsAmong } from "./looks.js";
import { extentOf, filledCount, offsetOfCell, type Row } from "./records.js";
import { findTotals } from "./totals.js";

/** Enough rows to see which columns hold figures. */
const SAMPLE = 200;

/** The rows that are data, each at least `width` cells long. None may have a value beyond `most` cells. */
export function dataRows(file: TableFile, separator: string, all: readonly Row[], width: number, most: number): Row[] {
  const { odd } = file.settings;
  const rows = withoutSkipped(file, all);
  const figures = figureColumns(rows.slice(0, SAMPLE));
  const notesStart = startOfNotes(rows, width);
  const totals = findTotals(odd === "keep" ? [] : rows.slice(0, notesStart));

  const oddityOf = (row: Row, at: number): string | undefined => {
    if (at >= notesStart) return "looks like a note below the table";
    if (totals.get(row)) return "looks like a total";
    if (row.cells.length < width) return `has ${row.cells.length} of the table's ${width} cells`;
    if (at === 0 && row.cells[0] === "" && row.cells.every(isPlaceholder)) return "has no values, like a row of units";
    const words = wordsAmong(row, figures);
    if ((at === 0 || row.afterGap) && words.length > (row.cells[0] === "" ? 0 : 1))
      return `looks like units or another header, with ${quoted(row.cells[words[0]])} among numbers`;
    return undefined;
  };

  return rows.filter((row, at) => {
    const skip = (): string => file.option("skip", [...(file.settings.skip ?? []), row.line]);
    if (row.cells.length > most && extentOf(row) > most)
      throw file.error(
        offsetOfCell(file, separator, row.line, most),
        `this row has ${extentOf(row)} cells, and the table has ${width} columns; ` +
          `put quotes round a cell that holds the separator, or leave the row out with ${skip()}`,
      );
    const oddity = odd === "keep" ? undefined : oddityOf(row, at);
    if (oddity !== undefined && odd === undefined)
      throw file.error(
        file.startOf(row.line),
        `this row ${oddity}; ${skip()} leaves it out, ${file.option("odd", "skip")} leaves out all such rows, ` +
          `and ${file.option("odd", "keep")} makes facts of them`,
      );
    if (oddity === undefined && totals.has(row)) {
      if (odd === "skip") return false;
      const remedy = `${skip()} leaves it out, and ${file.option("odd", "keep")} confirms the fact`;
      file.warn(file.startOf(row.line), `this row became a fact, though it may be a total; ${remedy}`);
    }
    while (row.cells.length < width) row.cells.push("");
    return oddity === undefined;
  });
}

function withoutSkipped(file: TableFile, rows: readonly Row[]): readonly Row[] {
  const { skip } = file.settings;
  if (skip === undefined) return rows;
  const lines = new Set(skip);
  const kept = rows.filter(({ line }, at) => ![lines.delete(line), lines.delete(at - rows.length)].includes(true));
  const [missing] = lines;
  if (missing === undefined) return kept;
  throw file.error(file.startOf(missing), `${file.option("skip", [missing])} names no row below the header`);
}

/** Notes have one cell each, and a gap above them. */
function startOfNotes(rows: readonly Row[], width: number): number {
  const last = rows.findLastIndex((row) => filledCount(row) > 1 || hasFigure(row));
  const start = width === 1 || last < 0 ? -1 : rows.findIndex((row, at) => at > last && row.afterGap);
  return start < 0 ? rows.length : start;
}
