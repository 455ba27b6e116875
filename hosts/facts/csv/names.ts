import { isDate } from "../dates.js";
import { quoted, type TableFile } from "../table-file.js";
import { figureColumns, isFigure } from "./looks.js";
import type { Row } from "./records.js";

const YEAR = /^(?:19|20)\d\d$/;

/** To take a row of data for the header would lose it. */
export function expectNames(file: TableFile, header: Row, below: readonly Row[]): void {
  const isLikeBelow = (i: number): boolean =>
    isFigure(header.cells[i] ?? "") &&
    (below.length === 0 || isDate(header.cells[i]) === below.some(({ cells }) => isDate(cells[i] ?? "")));
  const columns = (below.length === 0 ? [...header.cells.keys()] : figureColumns(below)).filter(isLikeBelow);
  if (columns.length === 0) return;

  const figures = columns.map((i) => header.cells[i]);
  const steps = new Set(figures.slice(1).map((cell, i) => Math.sign(+cell - +figures[i])));
  const areYears = figures.every((cell) => YEAR.test(cell)) && steps.size <= 1 && !steps.has(0);
  const yearsBelow = below.some(({ cells }) => columns.every((i) => YEAR.test(cells[i] ?? "")));
  const [start, none, here] = [
    file.startOf(header.line),
    file.option("header", "none"),
    file.option("header", header.line),
  ];
  if (!areYears || yearsBelow)
    throw file.error(
      start,
      `the header seems to be missing, since ${quoted(figures[0])} looks like data; add ${none} ` +
        `if it is, or else the header's line, as in ${here}`,
    );
  // Years in a series are names, but one alone may as well be an amount.
  if (figures.length === 1)
    file.warn(
      start,
      `${quoted(figures[0])} was taken for a column's name, which ${here} confirms; if it is data, add ${none}`,
    );
}
