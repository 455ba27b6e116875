// How atoms and numbers are spelt, so that they read back as themselves.
import { digitsOf } from "../terms/big-integers.js";
import { charge, chargeText } from "../effort.js";
import { Float, NIL, isInteger, type Numeric, type Term } from "../terms/term.js";
import { classOf, codeAt, endOfAlphanumerics, endOfSymbols } from "./characters.js";
import type { Dialect } from "./operators.js";

/** The atom, quoted where that is needed. */
export function formatAtom(name: string, dialect?: Dialect): string {
  chargeText(name.length);
  if (!needsQuotes(name)) return name;
  // Plain ASCII other than the quote and the backslash needs no second look.
  return `'${name.replace(/[^ -&(-[\]-~]/gu, dialect === "iso" ? escapeInLowerCase : escapeInQuotes)}'`;
}

export function formatString(text: string): string {
  chargeText(text.length);
  return `"${text.replace(/[^ !#-[\]-~]/gu, escapeInQuotes)}"`;
}

function needsQuotes(name: string): boolean {
  switch (classOf(codeAt(name, 0))) {
    case "lower":
      return endOfAlphanumerics(name, 0) < name.length;
    case "symbol":
      return endOfSymbols(name, 0) < name.length || name === "." || name.startsWith("/*");
    default:
      return name !== NIL && name !== "{}" && name !== "!" && name !== ";";
  }
}

function escapeInQuotes(character: string): string {
  charge(8);
  const named = "\x07\b\t\n\v\f\r\\'\"".indexOf(character);
  if (named >= 0) return `\\${"abtnvfr\\'\""[named]}`;
  const isInvisible = /[\p{C}\p{Z}]/u.test(character);
  return isInvisible ? `\\x${codeAt(character, 0).toString(16).toUpperCase()}\\` : character;
}

function escapeInLowerCase(character: string): string {
  const escaped = escapeInQuotes(character);
  return escaped === character ? character : escaped.toLowerCase();
}

export function formatNumber(number: Numeric): string {
  return number instanceof Float ? formatFloat(number.value) : digitsOf(number);
}

/** The fewest digits that read back as the same float, and always a fraction. */
function formatFloat(value: number): string {
  if (Number.isNaN(value)) return "1.5NaN";
  if (!Number.isFinite(value)) return value > 0 ? "1.0Inf" : "-1.0Inf";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const magnitude = Math.abs(value);
  const text = magnitude >= 1e-4 && magnitude < 1e15 ? String(value) : value.toExponential();
  return text.includes(".") ? text : text.replace(/(?=e)|$/, ".0");
}

export function hasMinusSign(number: Numeric): boolean {
  return number instanceof Float ? number.value < 0 || Object.is(number.value, -0) : number < 0;
}

/** The name that `'$VAR'(Label)` stands for, if any: A to Z, then A1 to Z1, and so on. */
export function numberedVariable(label: Term, dialect: Dialect): string | undefined {
  if (isInteger(label) && label >= 0) {
    const round = BigInt(label) / 26n;
    return String.fromCharCode(0x41 + Number(BigInt(label) % 26n)) + (round === 0n ? "" : String(round));
  }
  if (dialect !== "swi") return undefined;
  if (isInteger(label)) return `S_${-label}`;
  if (typeof label !== "string" || classOf(codeAt(label, 0)) !== "upper") return undefined;
  return endOfAlphanumerics(label, 0) === label.length ? label : undefined;
}
