import type { Grid } from "./grid.js";
import { isPlaceholder, numeralOf, splitUnit, type Numeral } from "./numerals.js";

/** The kinds of cell. `point` and `comma` are numbers only with that decimal mark, and `either` differs with it. */
type Kind = Numeral["form"] | "word" | "point" | "comma" | "either" | "unit";

/** What the text cells of a column look like. Empty cells and placeholders do not count. */
export interface Survey {
  /** The first row with a cell of each kind. A number is of several. */
  readonly first: Partial<Record<Kind, number>>;
  readonly numerals: number;
  readonly words: number;
  /** The first that a number has. A number with another unit counts as a word. */
  readonly unit: string | undefined;
}

export function surveyOf({ rows }: Grid, column: number): Survey {
  const first: Survey["first"] = {};
  let [numerals, words] = [0, 0];
  let unit: string | undefined;
  for (let row = 0; row < rows.length; row++) {
    const cell = rows[row][column];
    if (typeof cell !== "string") continue;
    let numeral = numeralOf(cell);
    if (numeral === undefined) {
      if (isPlaceholder(cell)) continue;
      const split = splitUnit(cell);
      if (split === undefined || split.unit !== (unit ??= split.unit)) {
        first.word ??= row;
        // No later cell could make numbers the greater part.
        if (++words > rows.length / 2) break;
        continue;
      }
      first.unit ??= row;
      numeral = numeralOf(split.amount)!;
    }
    numerals++;
    first[numeral.form] ??= row;
    // The points of a code, such as a network address, say nothing of the decimal mark.
    if (numeral.form === "code" && cell.indexOf(".") !== cell.lastIndexOf(".")) continue;
    if (numeral.comma === undefined) first.point ??= row;
    else if (numeral.point === undefined) first.comma ??= row;
    else if (numeral.point !== numeral.comma) first.either ??= row;
  }
  return { first, numerals, words, unit };
}

export function hasDecimals({ first }: Survey): boolean {
  return (first.point ?? first.comma) !== undefined;
}
