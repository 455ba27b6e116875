import type { Diagnostic } from "../../machine/errors.js";

/** A column's name, or its position from 1. */
export type Column = string | number;

/** What settles a table that can be read in more than one way. */
export interface TableSettings {
  /** The columns that become arguments, in this order. By default, all of them. */
  readonly columns?: readonly Column[];
  /** Columns to keep as atoms, exactly as typed. */
  readonly text?: readonly Column[];
  /** Columns to read as numbers, even if they look like codes or have a unit. */
  readonly number?: readonly Column[];
  readonly decimal?: "point" | "comma";
  /** Rewrites dates as `2024-01-31`, given the order of their day and month. */
  readonly dates?: "dmy" | "mdy";
  readonly separator?: string;
  /** The line that names the columns. */
  readonly header?: number | "none";
  /** Lines to leave out. -1 is the last row, -2 the one before it, and so on. */
  readonly skip?: readonly number[];
  /** What to do with rows that do not look like data: totals, notes, units, and rows with too few cells. */
  readonly odd?: "keep" | "skip";
  /** The key under which a JSON object holds the rows. */
  readonly rows?: string;
}

export interface TableOptions extends TableSettings {
  /** Is told of each reading that may not be the one meant. By default, the console is. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

export type Setting = keyof TableSettings;

interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) > 0;
const isText = (value: unknown): value is string => typeof value === "string" && value !== "";

function oneOf(...words: unknown[]): Rule {
  return { expected: words.join(" or "), accepts: (value) => words.includes(value) };
}

function listOf(what: string, accepts: Rule["accepts"]): Rule {
  return {
    expected: `a list of ${what}`,
    accepts: (value) => Array.isArray(value) && value.length > 0 && value.every(accepts),
  };
}

const COLUMNS = listOf("columns, by name or by position from 1", (each) => isText(each) || isCount(each));

export const SETTINGS: Readonly<Record<Setting, Rule>> = {
  columns: COLUMNS,
  text: COLUMNS,
  number: COLUMNS,
  decimal: oneOf("point", "comma"),
  dates: oneOf("dmy", "mdy"),
  separator: { expected: "text without quotes or line ends", accepts: (each) => isText(each) && !/["\r\n]/.test(each) },
  header: { expected: "a line number or none", accepts: (value) => value === "none" || isCount(value) },
  skip: listOf("line numbers", (each) => typeof each === "number" && isCount(Math.abs(each))),
  odd: oneOf("keep", "skip"),
  rows: { expected: "a key", accepts: isText },
};

export function isSetting(name: string): name is Setting {
  return Object.hasOwn(SETTINGS, name);
}

export function checkSettings(settings: TableSettings): void {
  for (const [name, value] of Object.entries(settings)) {
    if (!isSetting(name))
      throw new TypeError(`A table has no option ${name}. Its options are ${Object.keys(SETTINGS).join(", ")}.`);
    if (value !== undefined && !SETTINGS[name].accepts(value))
      throw new TypeError(`The option ${name} must be ${SETTINGS[name].expected}.`);
  }
}
