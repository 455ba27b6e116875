import { numeralOf } from "../numerals.js";
import type { TableFile } from "../table-file.js";
import { hasFigure } from "./looks.js";
import { isWellQuoted, NO_SEPARATOR, sampleRows, type Row } from "./records.js";

const SEPARATORS = ["\t", ",", ";", "|"];

/** How well a separator cuts the rows to one width. */
interface Fit {
  readonly separator: string;
  /** The rows of that width. */
  readonly even: readonly Row[];
  /** Counts the other rows. To count the even ones would favour a separator that cuts up cells of several lines. */
  readonly faults: number;
}

/** The separator of the rows from `line` on. */
export function findSeparator(file: TableFile, line: number): string {
  // Quotes stand next to the separator, so the wrong one leaves them in the middle of cells.
  const strict = SEPARATORS.filter((separator) => isWellQuoted(file, separator, line));
  const fits = (strict.length > 0 ? strict : SEPARATORS).flatMap((separator) => fitOf(file, separator, line) ?? []);
  // Decimal commas cut rows evenly too, but not the header above them.
  const isBelowHeader = ({ even: [top] }: Fit): boolean =>
    hasFigure(top) && fits.some(({ even }) => even[0].line < top.line && !hasFigure(even[0]) && even.length > 1);
  const [best, next] = fits.filter((fit) => !isBelowHeader(fit)).sort((a, b) => a.faults - b.faults);
  if (best === undefined) return NO_SEPARATOR;
  if (next?.faults === best.faults && best.separator !== "\t") return breakTie(file, best, next);
  return best.separator === "," && isColumnOfNumbers(file, line) ? NO_SEPARATOR : best.separator;
}

function fitOf(file: TableFile, separator: string, line: number): Fit | undefined {
  const rows = sampleRows(file, separator, line);
  const byWidth = new Map<number, Row[]>();
  for (const row of rows) byWidth.set(row.cells.length, [...(byWidth.get(row.cells.length) ?? []), row]);
  byWidth.delete(1);
  const [even] = [...byWidth.values()].sort((a, b) => b.length - a.length);
  if (even === undefined) return undefined;
  const above = rows.indexOf(even[0]);
  const uneven = rows.length - above - even.length;
  const isUnderTitle =
    file.settings.header === undefined &&
    (even[0].afterGap || even.length * 2 >= rows.length || (uneven === 0 && even.length > 1));
  // A row above the table may be a title, which is less of a fault than an uneven row inside it.
  return rows[0].cells.length > 1 || isUnderTitle ? { separator, even, faults: above + 2 * uneven } : undefined;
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

/** Under a header with no comma, the commas may be decimal marks. */
function isColumnOfNumbers(file: TableFile, line: number): boolean {
  const [top, ...rest] = sampleRows(file, NO_SEPARATOR, line);
  return rest.length > 0 && !top.cells[0].includes(",") && rest.every(({ cells }) => numeralOf(cells[0]));
}
