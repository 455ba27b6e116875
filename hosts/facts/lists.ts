// Digits with commas or points between them may be no number at all: `1,2` a list, and `612.345.678` an identifier.
import type { Grid } from "./grid.js";

/** No list has `0,5`, `1,050` or `1.234,5` in it. */
const PAIR = /^[1-9]\d*,[1-9]\d*$/;
const EVEN_GROUPS = /^[1-9]\d\d(?:[.,][1-9]\d\d)+$/;
const THOUSANDS = /^\d\d?,\d{3}$/;
const CENTS = /,\d\d$/;

/** The first row with three or more groups of three digits, if no cell of the column shows them to be thousands. */
export function firstGroupedCode(grid: Grid, column: number): number | undefined {
  return firstUnlessShown(grid, column, (cell) => EVEN_GROUPS.test(cell), /[.,].*[.,]/);
}

/** The first row with a comma, if every such cell of the column could be a list of two. */
export function firstPair(grid: Grid, column: number): number | undefined {
  if (grid.rows.every(({ [column]: cell }) => cell === "" || CENTS.test(cell as string))) return undefined;
  return firstUnlessShown(grid, column, (cell) => PAIR.test(cell) && !THOUSANDS.test(cell), /,/);
}

function firstUnlessShown(
  { rows }: Grid,
  column: number,
  isInDoubt: (cell: string) => boolean,
  sought: RegExp,
): number | undefined {
  let first: number | undefined;
  for (let row = 0; row < rows.length; row++) {
    const cell = rows[row][column] as string;
    if (!/\d[.,]\d/.test(cell)) continue;
    if (!isInDoubt(cell)) return undefined;
    if (sought.test(cell)) first ??= row;
  }
  return first;
}
