import { numeralOf } from "../numerals.js";
import type { TableFile } from "../table-file.js";
import { hasFigure } from "./looks.js";
import { NO_SEPARATOR, sampleRows, type Row } from "./records.js";

const SEPARATORS = ["\t", ",", ";", "|"];
/** Left inside a cell, this shows that another separator is the right one. */
const OPENS_QUOTED_CELL = /[\t,;|]"/;

/** How well a separator cuts the rows to one width. */
interface Fit {
  readonly separator: string;
  /** The rows of that width. */
  readonly even: readonly Row[];
  /** Their number, less that of the other rows below the first of them, and of those with stray quotes. */
  readonly score: number;
}

/** The separator of the rows from `line` on. */
export function findSeparator(file: TableFile, line: number): string {
  const fits = SEPARATORS.flatMap((separator) => fitOf(separator, sampleRows(file, separator, line)) ?? []);
  // Decimal commas cut rows evenly too, but not the header above them.
  const isBelowHeader = ({ even: [top] }: Fit): boolean =>
    hasFigure(top) && fits.some(({ even }) => even[0].line < top.line && !hasFigure(even[0]) && even.length > 1);
  const [best, next] = fits.filter((fit) => !isBelowHeader(fit)).sort((a, b) => b.score - a.score);
  if (best === undefined) return NO_SEPARATOR;
  if (next?.score === best.score && best.separator !== "\t") return breakTie(file, best, next);
  return best.separator === "," && isOneColumn(file, best, line) ? NO_SEPARATOR : best.separator;
}

function fitOf(separator: string, rows: readonly Row[]): Fit | undefined {
  const byWidth = new Map<number, Row[]>();
  for (const row of rows) byWidth.set(row.cells.length, [...(byWidth.get(row.cells.length) ?? []), row]);
  byWidth.delete(1);
  const [even] = [...byWidth.values()].sort((a, b) => b.length - a.length);
  if (even === undefined) return undefined;
  const above = rows.indexOf(even[0]);
  const uneven = rows.length - above - even.length;
  const isTable =
    rows[0].cells.length > 1 || even[0].afterGap || even.length * 2 >= rows.length || (uneven === 0 && even.length > 1);
  const misquoted = rows.filter(({ cells }) => cells.some((cell) => OPENS_QUOTED_CELL.test(cell))).length;
  return isTable ? { separator, even, score: even.length - uneven - misquoted } : undefined;
}

/** The wrong separator leaves numbers stuck to their neighbours, or else cuts them at a decimal comma. */
function breakTie(file: TableFile, one: Fit, other: Fit): string {
  const isTidy = (fit: Fit, rival: Fit): boolean =>
    fit.even.length > 1 &&
    fit.even.slice(1).every(({ cells }) => cells.every((cell) => !cell.includes(rival.separator) || numeralOf(cell)));
  if (isTidy(one, other) !== isTidy(other, one)) return (isTidy(one, other) ? one : other).separator;
  const options = [one, other].map(({ separator }) => file.option("separator", separator));
  throw file.error(
    file.startOf(one.even[0].line),
    `the separator is ambiguous: "${one.separator}" and "${other.separator}" fit equally well; add ${options.join(" or ")}`,
  );
}

/** Under a header with no comma, the commas may belong to the values: `4,5`, or `Smith, Ann`. */
function isOneColumn(file: TableFile, { even }: Fit, line: number): boolean {
  const [top, ...rest] = sampleRows(file, NO_SEPARATOR, line);
  if (rest.length === 0 || even[0].line === top.line || even[0].afterGap || top.cells[0].includes(",")) return false;
  if (rest.every(({ cells }) => numeralOf(cells[0]))) return true;
  if (even.some(hasFigure) || rest.some(({ cells }) => /,\S/.test(cells[0]))) return false;
  const names = file.option("header", even[0].line);
  throw file.error(
    file.startOf(top.line),
    `this line may be a title, or the name of the only column; add ${names} for a title, or else ${file.option("header", top.line)}`,
  );
}
