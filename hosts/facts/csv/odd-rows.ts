// Rows below the header that may not be data. Each would make a wrong fact, or turn a column of numbers into text.
import { isPlaceholder, numeralOf, splitUnit, type Mark } from "../numerals.js";
import { quoted, type TableFile } from "../table-file.js";
import { figureColumns, hasFigure, isFigure, wordsAmong } from "./looks.js";
import { extentOf, filledCount, offsetOfCell, type Row } from "./records.js";

const TOTAL = new RegExp(
  "^(?:(?:grand |sub-? ?)?total(?:s|e|es)?|totaal|totalt|sum|summe|suma|somme|(?:gesamt|zwischen)(?:summe)?|insgesamt|" +
    "average|razem|итого|всего|合计|总计|合計)\\s*:?$",
  "i",
);
/** Enough rows to see which columns hold figures. */
const SAMPLE = 200;

/** The rows that are data, each `width` cells long. */
export function dataRows(file: TableFile, separator: string, all: readonly Row[], width: number): Row[] {
  const { odd } = file.settings;
  const rows = withoutSkipped(file, all);
  const figures = figureColumns(rows.slice(0, SAMPLE));
  const notesStart = startOfNotes(rows, width);

  const oddityOf = (row: Row, at: number): string | undefined => {
    if (at >= notesStart) return "looks like a note below the table";
    if (isLabelledTotal(row) || (at === notesStart - 1 && isSum(row, rows.slice(0, at)))) return "looks like a total";
    if (row.cells.length < width) return `has ${row.cells.length} of the table's ${width} cells`;
    if (at === 0 && row.cells[0] === "" && row.cells.every(isPlaceholder)) return "has no values, like a row of units";
    const words = wordsAmong(row, figures);
    if (words.length > 1 || (words.length === 1 && (at === 0 || row.afterGap) && row.cells[0] === ""))
      return `looks like units or another header, with ${quoted(row.cells[words[0]])} among numbers`;
    return undefined;
  };

  return rows.filter((row, at) => {
    const skip = (): string => file.option("skip", [...(file.settings.skip ?? []), row.line]);
    if (row.cells.length > width && extentOf(row) > width)
      throw file.error(
        offsetOfCell(file, separator, row.line, width),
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

function isLabelledTotal({ cells }: Row): boolean {
  const label = cells.find((cell) => cell !== "")!;
  if (!TOTAL.test(label)) return false;
  const rest = cells.filter((cell) => cell !== "" && cell !== label);
  return rest.length > 0 && rest.every(isFigure);
}

/** One column may add up by chance, as 1, 2, 3 does, so it counts only with another sign. */
function isSum({ cells }: Row, above: readonly Row[]): boolean {
  const addsUp = (column: number, mark: Mark): boolean => {
    const amount = (cell = ""): number => Number(numeralOf(splitUnit(cell)?.amount ?? cell)?.[mark] ?? 0);
    const total = amount(cells[column]);
    if (total === 0) return false;
    let [sum, parts] = [0, 0];
    for (const row of above) {
      const part = amount(row.cells[column]);
      sum += part;
      if (part !== 0) parts++;
      // Most last rows are data, and are soon outgrown.
      if (parts > SAMPLE && Math.abs(sum) > 100 * Math.abs(total)) return false;
    }
    return parts > 1 && Math.abs(sum - total) <= 1e-9 * Math.abs(total);
  };
  const sums = cells.filter((_, column) => addsUp(column, "point") || addsUp(column, "comma")).length;
  const isMarked = cells[0] === "" || cells[0].split(/\s/).some((word) => TOTAL.test(word));
  return isMarked ? sums > 0 : sums > 1 && above.length > 2 && !isFigure(cells[0]);
}
