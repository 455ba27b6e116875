// A word alone makes no total, since `average` is a rating too. Nor does a sum alone, since 1, 2, 3 adds up.
import { numeralOf, splitUnit, type Mark } from "../numerals.js";
import { isFigure } from "./looks.js";
import type { Row } from "./records.js";

const TOTAL = new RegExp(
  "^(?:(?:grand |sub-? ?)?total(?:s|e|es)?|totaal|totalt|sum|summe|suma|somme|(?:gesamt|zwischen)(?:summe)?|insgesamt|" +
    "average|razem|итого|всего|合计|总计|合計)\\s*:?$",
  "i",
);
/** Below this many rows, two columns may well add up by chance. */
const BEYOND_CHANCE = 5;

/** The totals among the rows, each with whether it surely is one. */
export function findTotals(rows: readonly Row[]): Map<Row, boolean> {
  const totals = new Map<Row, boolean>();
  let groupStart = 0;
  for (const [at, row] of rows.entries()) {
    if (!isLabelled(row)) continue;
    const isSetOff = row.afterGap && (rows[at + 1]?.afterGap ?? true) && !rows[at - 1]?.afterGap;
    if (isSetOff || row.cells.includes("") || sumsIn(row, rows.slice(groupStart, at), 1) > 0) totals.set(row, true);
    groupStart = at + 1;
  }

  const last = rows.at(-1);
  if (last === undefined || totals.has(last)) return totals;
  const above = rows.slice(0, -1).filter((row) => !totals.has(row));
  const [label] = last.cells;
  const isMarked = label === "" || label.split(/\s/).some((word) => TOTAL.test(word));
  if (isMarked && sumsIn(last, above, 2) > 0) totals.set(last, true);
  else if (isLabelled(last) && above.length > 1) totals.set(last, false);
  else if (!isFigure(label) && sumsIn(last, above, BEYOND_CHANCE) > 1) totals.set(last, false);
  return totals;
}

function isLabelled({ cells }: Row): boolean {
  const label = cells.find((cell) => cell !== "")!;
  if (!TOTAL.test(label)) return false;
  const rest = cells.filter((cell) => cell !== "" && cell !== label);
  return rest.length > 0 && rest.every(isFigure);
}

/** The number of cells that are the sum of at least `fewest` amounts above them. */
function sumsIn({ cells }: Row, above: readonly Row[], fewest: number): number {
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
      if (parts > 200 && Math.abs(sum) > 100 * Math.abs(total)) return false;
    }
    return parts >= fewest && Math.abs(sum - total) <= 1e-9 * Math.abs(total);
  };
  return cells.filter((_, column) => addsUp(column, "point") || addsUp(column, "comma")).length;
}
