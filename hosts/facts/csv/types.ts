import { settleDates } from "../dates.js";
import { describe, referenceTo, type Choice, type Grid } from "../grid.js";
import { firstPair } from "../lists.js";
import { isPlaceholder } from "../numerals.js";
import type { TableFile } from "../table-file.js";
import { TextColumn } from "../text-column.js";

/** How an export keeps a spreadsheet from taking a code for a number. */
const GUARDED = /^="(.*)"$/;
const TRUTH = /^(?:true|false)$/i;
/** A file with decimal commas has semicolons as a rule. Between these, a comma may as well part a list. */
const BESIDE_LISTS = [",", "\t", "|"];

/** Makes each chosen column one of numbers, or one of atoms. */
export function typeColumns(file: TableFile, grid: Grid, choice: Choice, separator: string): void {
  const isMarkKnown = file.settings.decimal !== undefined;
  const numeric: TextColumn[] = [];
  for (const index of new Set(choice.columns)) {
    if (choice.text.has(index)) continue;
    const column = new TextColumn(file, grid, index);
    if (choice.number.has(index)) column.expectNumbers();
    if (choice.number.has(index) || column.holdsNumbers()) numeric.push(column);
    else tidyText(file, grid, index);
  }
  const [point, comma] = (["point", "comma"] as const).map((mark) => numeric.find((column) => column.mark === mark));
  const shared = point && comma ? undefined : (point ?? comma)?.mark;
  if (point && comma && !isMarkKnown)
    file.warn(
      grid.offsetOf(comma.survey.first.comma!, comma.index),
      `${describe(grid, comma.index)} was read with decimal commas, though ${describe(grid, point.index)} has points; ` +
        `if it holds lists, add ${file.option("text", [referenceTo(grid, comma.index)])}`,
    );
  // One column that surely has decimal commas vouches for the others.
  const mayHaveLists =
    !isMarkKnown &&
    BESIDE_LISTS.includes(separator) &&
    !numeric.some(({ mark, index }) => mark === "comma" && firstPair(grid, index) === undefined);
  for (const column of numeric) {
    const pair = mayHaveLists && !choice.number.has(column.index) ? firstPair(grid, column.index) : undefined;
    // Where commas part the cells, a point is a decimal point unless the file shows otherwise.
    const { either } = column.survey.first;
    const hasComma = (): boolean => grid.rows.some((cells) => (cells[column.index] as string).includes(","));
    column.convert(shared ?? (separator === "," && either !== undefined && !hasComma() ? "point" : undefined));
    if (pair !== undefined) column.noteList(pair);
  }
}

function tidy(cell: string): string {
  // Exports of a fixed width pad their cells with NULs.
  return cell.normalize().replaceAll("\xA0", " ").replaceAll("\0", "").replace(GUARDED, "$1");
}

/** Evens out what no reader of the file can see, and the capitals that a spreadsheet gives to `true` and `false`. */
function tidyText(file: TableFile, grid: Grid, column: number): void {
  const isTruth = grid.rows.every(({ [column]: cell }) => TRUTH.test(cell as string) || isPlaceholder(cell as string));
  for (const cells of grid.rows) {
    const cell = cells[column] as string;
    cells[column] = isTruth && TRUTH.test(cell) ? cell.toLowerCase() : tidy(cell);
  }
  settleDates(file, grid, column);
}
