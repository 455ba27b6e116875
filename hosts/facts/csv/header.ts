import { isDate } from "../dates.js";
import { quoted, type TableFile } from "../table-file.js";
import { figureColumns, hasFigure, isFigure, wordsAmong } from "./looks.js";
import { extentOf, filledCount, type Row } from "./records.js";

/** The most rows that are taken for a title block if they are as wide as the table. */
const MOST_DETAILS = 12;

/** The row that names the columns, below any title. */
export function findHeader(file: TableFile, rows: readonly Row[]): Row {
  const at = headerIndex(file, rows);
  const header = rows[at];
  expectNames(file, header, rows.slice(at + 1));
  const doubtful = rows.slice(0, at).find((row) => filledCount(row) >= filledCount(header));
  if (doubtful !== undefined)
    file.warn(
      file.startOf(doubtful.line),
      `this row was left out as a title, since line ${header.line} looks like the header; ` +
        `${file.option("header", header.line)} confirms that`,
    );
  return header;
}

function headerIndex(file: TableFile, rows: readonly Row[]): number {
  const fullest = Math.max(...rows.map(filledCount));
  const headsFigures = (at: number): boolean => wordsAmong(rows[at], figureColumns(rows.slice(at + 1))).length > 0;
  const full = rows.findIndex((row) => filledCount(row) === fullest);

  // In a narrow table, details such as `Exported by,Ann` are as full as the header. A gap sets them apart.
  const second = rows.findIndex((row, i) => i > full && row.afterGap);
  if (second > 0 && second <= MOST_DETAILS && filledCount(rows[second]) === fullest && headsFigures(second)) {
    const block = rows.slice(full + 1, second);
    if (fullest <= 2 && figureColumns(block).length === 0) return second;
  }
  if (fullest === 1 && rows[1]?.afterGap && rows.length > 2 && !rows[2].afterGap && !hasFigure(rows[1])) return 1;

  const isTitle = (row: Row): boolean => filledCount(row) === 1 && (extentOf(row) === 1 || fullest > 2);
  const top = rows.findIndex((row, i) => i === full || !isTitle(row));
  if (top === full || headsFigures(full)) return full;
  if (!hasFigure(rows[full]) && rows[full].afterGap) return full;
  // A header may leave a column without a name, as data frames do their first.
  const lacksOnlyFirst = rows[top].cells[0] === "" && filledCount(rows[top]) === fullest - 1;
  if (hasFigure(rows[full]) || lacksOnlyFirst || full > top + 1) return top;
  const options = [top, full].map((at) => file.option("header", rows[at].line));
  throw file.error(
    file.startOf(rows[top].line),
    `the header is ambiguous: this row has fewer names than line ${rows[full].line} has cells; add ${options.join(" or ")}`,
  );
}

/** To take a row of data for the header would lose it. */
function expectNames(file: TableFile, header: Row, below: readonly Row[]): void {
  const columns = below.length === 0 ? [...header.cells.keys()] : figureColumns(below);
  const isLikeBelow = (cell: string, i: number): boolean =>
    isFigure(cell) && (below.length === 0 || isDate(cell) === below.some(({ cells }) => isDate(cells[i] ?? "")));
  const figures = header.cells.filter((cell, i) => columns.includes(i) && isLikeBelow(cell, i));
  const areYears = figures.every(
    (cell, i) => /^(?:19|20)\d\d$/.test(cell) && (i === 0 || +cell === +figures[i - 1] + 1),
  );
  const yearsBelow = below.some(({ cells }) => columns.every((i) => /^(?:19|20)\d\d$/.test(cells[i] ?? "")));
  if (figures.length === 0 || (figures.length > 1 && areYears && !yearsBelow)) return;
  throw file.error(
    file.startOf(header.line),
    `the header seems to be missing, since ${quoted(figures[0])} looks like data; add ${file.option("header", "none")} ` +
      `if it is, or else the header's line, as in ${file.option("header", header.line)}`,
  );
}
