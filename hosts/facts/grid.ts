import type { Value } from "../../actors/values.js";
import type { Column } from "./options.js";
import { quoted, type TableFile } from "./table-file.js";

/** A table's rows of data, all of one width. Giving a column its type replaces its cells in place. */
export interface Grid {
  /** One for each column, and empty for a column that has none. */
  readonly names: readonly string[];
  readonly rows: Value[][];
  /** Where a cell is in the text. It may be slow. */
  readonly offsetOf: (row: number, column: number) => number;
  /** Where the names are. */
  readonly start: number;
}

/** The columns that become arguments, and those whose type is given. */
export interface Choice {
  readonly columns: readonly number[];
  readonly text: ReadonlySet<number>;
  readonly number: ReadonlySet<number>;
}

export function chooseColumns(file: TableFile, grid: Grid, all: readonly number[]): Choice {
  const { columns, text = [], number = [] } = file.settings;
  const find = (wanted: readonly Column[]): number[] => wanted.map((column) => indexOf(file, grid, column));
  const choice = { columns: columns ? find(columns) : all, text: new Set(find(text)), number: new Set(find(number)) };
  const both = [...choice.text].find((column) => choice.number.has(column));
  if (both !== undefined) throw file.error(grid.start, `${describe(grid, both)} cannot be both text and numbers`);
  return choice;
}

/** Names that differ only in case or spacing are the same name. */
export function foldName(name: string): string {
  return name.normalize().trim().replace(/\s+/g, " ").toLowerCase();
}

function indexOf(file: TableFile, { names, start }: Grid, column: Column): number {
  const where = (test: (name: string) => boolean): number[] => names.flatMap((name, i) => (test(name) ? [i] : []));
  if (typeof column === "number") {
    if (column <= names.length) return column - 1;
    throw file.error(start, `there is no column ${column}: the table has ${names.length}`);
  }
  const exact = where((name) => name === column);
  const found = exact.length > 0 ? exact : where((name) => foldName(name) === foldName(column));
  if (found.length === 1) return found[0];
  const positions = found.map((i) => i + 1).join(" and ");
  if (found.length > 1) throw file.error(start, `columns ${positions} are named ${quoted(column)}; give a position`);
  const known = names.some(Boolean) ? `the names are ${names.map(quoted).join(", ")}` : "give a position from 1";
  throw file.error(start, `no column is named ${quoted(column)}; ${known}`);
}

/** How an option can name a column: by its name if that is plain and its own, or else by its position. */
export function referenceTo({ names }: Grid, column: number): Column {
  const name = names[column];
  return /^\p{L}[\p{L}\p{N}_-]*$/u.test(name) && names.indexOf(name) === names.lastIndexOf(name) ? name : column + 1;
}

export function describe({ names }: Grid, column: number): string {
  return `column ${names[column] === "" ? column + 1 : quoted(names[column])}`;
}
