// What one cell may mean as a number. Which meaning counts is decided for its whole column.
import { integer } from "../../machine/terms/term.js";

export type Mark = "point" | "comma";

export interface Numeral {
  /** Its value if the decimal mark is a point, and `undefined` if it is no number then. */
  readonly point: number | bigint | undefined;
  readonly comma: number | bigint | undefined;
  /**
   * A `code` would lose something as a number: `007`, `+4930123456`. The last two are as likely to be codes as numbers:
   * `12E3` is an `exponent`, and `555 123` or `(12)` is `styled`.
   */
  readonly form: "plain" | "code" | "exponent" | "styled";
}

const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d{0,14})\.(?:\d\d?|\d{4,20})$/;
const MAY_BE_NUMERAL = /^[\s(+\-\u2212\u2013\uFF0D.,]*[\d\uFF10-\uFF19][^a-df-z]*$/i;
/** A leading zero, a telephone number, or a network address. */
const CODE = /^[+-]?0\d|^\+\d[\d ]{6,}$|^[12]?\d?\d(?:\.[12]\d\d){3}$/;

/** Groups of two, as in `12,34,567`, are Indian, and have commas. With points they are an address. */
const pattern = (mark: string, group: string): RegExp =>
  new RegExp(
    `^([+-]?)(\\d*|[1-9]\\d{0,2}([${group}'\u2019\\s])\\d{3}(?:\\3\\d{3})*${group === "," ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}" : ""})` +
      `(?:[${mark}](\\d+))?([eE][+-]?\\d+)?$`,
  );
const PATTERNS = { point: pattern(".", ","), comma: pattern(",", ".") };

/** What people and programs write where a number is missing, and the errors of spreadsheets. */
const PLACEHOLDER =
  /^(?:|[-\u2013\u2014?.]+|n\/?a|n\.a\.|nan|null|none|nil|\\N|[+-]?inf(?:inity)?|#[a-z/0]+[!?]|#n\/?[av])$/i;

export function isPlaceholder(cell: string): boolean {
  return PLACEHOLDER.test(cell.trim());
}

export function numeralOf(cell: string): Numeral | undefined {
  if (SHORT_INTEGER.test(cell)) return { point: Number(cell), comma: Number(cell), form: "plain" };
  if (PLAIN_DECIMAL.test(cell)) return { point: Number(cell) || 0, comma: undefined, form: "plain" };
  if (!MAY_BE_NUMERAL.test(cell)) return undefined;
  const typed = cell
    .trim()
    .replace(/[\uFF0B-\uFF19]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2212\u2013]/, "-");
  const text = typed.replace(/^\((.+)\)$|^(.+)-$/, "-$1$2");
  const [point, comma] = [valueOf(text, "point"), valueOf(text, "comma")];
  if (point === undefined && comma === undefined) return undefined;
  if (CODE.test(text)) return { point, comma, form: "code" };
  if (/^\d+e\d+$/i.test(text)) return { point, comma, form: "exponent" };
  return { point, comma, form: point === comma && (text !== typed || text.includes(" ")) ? "styled" : "plain" };
}

/** A whole number is an integer however it is written, since a spreadsheet saves 2 as `2` or `2.00` as it is styled. */
export function valueOf(text: string, mark: Mark): number | bigint | undefined {
  const match = PATTERNS[mark].exec(text);
  if (match === null) return undefined;
  const [, sign, grouped, , fraction = "", exponent = ""] = match;
  const digits = grouped.replace(/\D/g, "");
  if (digits === "" && fraction === "") return undefined;
  if (exponent === "" && !/[1-9]/.test(fraction)) return integer(BigInt(`${sign}0${digits}`));
  const value = Number(`${sign}0${digits}.${fraction}${exponent}`);
  if (value === 0) return /[1-9]/.test(digits + fraction) ? undefined : 0;
  return Number.isFinite(value) ? value : undefined;
}

const CURRENCY_FIRST = /^([-\u2212]?)(\p{Lu}{0,2}\p{Sc} ?|(?:USD|EUR|GBP|CHF) )(.+)$/u;
const UNIT_LAST = /^(.*\d)(?:\s?([%\p{Sc}]|\xB0[CF]?|[km]?g|[kcm]m|ml)|\s(\p{L}{1,5}))$/u;

/** Takes `$4.50` or `12 kg` apart. */
export function splitUnit(cell: string): { readonly amount: string; readonly unit: string } | undefined {
  const first = CURRENCY_FIRST.exec(cell);
  const last = first === null ? UNIT_LAST.exec(cell) : null;
  const split = first
    ? { amount: first[1] + first[3], unit: first[2].trim() }
    : last && { amount: last[1], unit: last[2] ?? last[3] };
  return split && numeralOf(split.amount) ? split : undefined;
}
