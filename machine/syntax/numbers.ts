import { chargeReading, chargeLinear, chargeProduct } from "../terms/big-integers.js";
import { Float, integer, type Integer, type Numeric } from "../terms/term.js";
import { classOf, codeAt, endOfDigits, endOfLayout, isLineEnd, widthOf } from "./characters.js";
import type { Dialect } from "./operators.js";
import { scanEscape } from "./quoted.js";
import { faultToken, unfinishedToken, type FaultToken, type NumberToken } from "./tokens.js";

/** Scans an unsigned number from the digit at `start`. */
export function scanNumber(text: string, start: number, dialect: Dialect): NumberToken | FaultToken {
  if (text[start] === "0") {
    const marker = text[start + 1];
    if (marker === "'") return scanCharacterCode(text, start, dialect);
    const radix = marker === "x" ? 16 : marker === "o" ? 8 : marker === "b" ? 2 : undefined;
    const prefixed = radix === undefined ? undefined : scanInteger(text, start, start + 2, radix, dialect);
    if (prefixed) return prefixed;
  }
  const end = endOfGroups(text, start, 10, dialect);
  const value = integerValue(text.slice(start, end), 10, dialect);
  if (text[end] === "'" && value >= 2 && value <= 36 && dialect !== "iso") {
    return scanInteger(text, start, end + 1, Number(value), dialect) ?? numberToken(value, start, end);
  }
  if (dialect === "swi" && text[end] === "r" && isDigitAt(text, end + 1))
    return faultToken("rational numbers such as 1r3 are not supported", start, endOfDigits(text, end + 1, 10));
  return scanFloat(text, start, end, dialect) ?? numberToken(value, start, end);
}

export function negate(value: Numeric): Numeric {
  if (value instanceof Float) return new Float(-value.value);
  if (typeof value === "bigint") chargeLinear(value);
  // JavaScript's -0 is no integer.
  return value === 0 ? 0 : -value;
}

function numberToken(value: Numeric, start: number, end: number): NumberToken {
  return { kind: "number", value, start, end };
}

function isDigitAt(text: string, offset: number): boolean {
  return classOf(codeAt(text, offset)) === "digit";
}

function scanInteger(
  text: string,
  start: number,
  digits: number,
  radix: number,
  dialect: Dialect,
): NumberToken | undefined {
  const end = endOfGroups(text, digits, radix, dialect);
  return end === digits ? undefined : numberToken(integerValue(text.slice(digits, end), radix, dialect), start, end);
}

/** Digits, in groups joined by `_`. SWI-Prolog allows layout after that, or one space in its place. */
function endOfGroups(text: string, start: number, radix: number, dialect: Dialect): number {
  let end = endOfDigits(text, start, radix);
  while (
    end > start &&
    (text[end] === "_" ? dialect !== "iso" : dialect === "swi" && text[end] === " " && radix <= 10)
  ) {
    const group = dialect === "swi" && text[end] === "_" ? endOfLayout(text, end + 1) : end + 1;
    const groupEnd = endOfDigits(text, group, radix);
    if (groupEnd === group) break;
    end = groupEnd;
  }
  return end;
}

function ungrouped(groups: string, dialect: Dialect): string {
  return dialect === "swi" || groups.includes("_") ? groups.replace(/[_\s\u0085]/g, "") : groups;
}

/** Ten digits of any radix up to 36 are a safe integer. */
const SAFE_DIGITS = 10;

function integerValue(groups: string, radix: number, dialect: Dialect): Integer {
  const digits = ungrouped(groups, dialect);
  if (digits.length <= SAFE_DIGITS) return parseInt(digits, radix);
  if (radix !== 16) chargeReading(digits.length * Math.log2(radix));
  if (radix === 10) return integer(BigInt(digits));
  if (radix === 16) return integer(BigInt(`0x${digits}`));
  let value = 0n;
  for (let i = 0; i < digits.length; i += SAFE_DIGITS) {
    chargeProduct(i * Math.log2(radix), 64);
    const chunk = digits.slice(i, i + SAFE_DIGITS);
    value = value * BigInt(radix) ** BigInt(chunk.length) + BigInt(parseInt(chunk, radix));
  }
  return integer(value);
}

function scanFloat(
  text: string,
  start: number,
  wholeEnd: number,
  dialect: Dialect,
): NumberToken | FaultToken | undefined {
  let end = wholeEnd;
  if (text[end] === "." && isDigitAt(text, end + 1)) {
    end = endOfDigits(text, end + 1, 10);
    if (dialect !== "iso" && text.startsWith("1.0Inf", start)) return numberToken(new Float(Infinity), start, end + 3);
    if (dialect !== "iso" && text.startsWith("1.5NaN", start)) return numberToken(new Float(NaN), start, end + 3);
  } else if (dialect === "iso") return undefined;
  if (text[end] === "e" || text[end] === "E") {
    const exponent = text[end + 1] === "+" || text[end + 1] === "-" ? end + 2 : end + 1;
    if (isDigitAt(text, exponent)) end = endOfDigits(text, exponent, 10);
  }
  if (end === wholeEnd) return undefined;
  const value = Number(ungrouped(text.slice(start, end), dialect));
  if (value === Infinity) return faultToken("this number is too large for a float", start, end);
  return numberToken(new Float(value), start, end);
}

function scanCharacterCode(text: string, start: number, dialect: Dialect): NumberToken | FaultToken {
  const missing = "0' needs a character after it, as in 0'a or 0'\\n";
  const offset = start + 2;
  const code = codeAt(text, offset);
  if (code < 0) return unfinishedToken(missing, start, offset);
  if (dialect === "iso" ? code < 0x20 : dialect === "reprove" && isLineEnd(code))
    return faultToken(missing, start, offset);
  // To ISO, a quote that starts no character code starts an atom, which follows the number 0.
  if (text[offset] === "\\") {
    const escape = scanEscape(text, offset, dialect);
    if (escape.kind !== "escape") return escape;
    if (escape.value !== "") return numberToken(codeAt(escape.value, 0), start, escape.end);
    return dialect === "iso" ? numberToken(0, start, start + 1) : faultToken(missing, start, escape.end);
  }
  // ISO doubles the quote in 0'''. SWI-Prolog also takes 0''.
  if (text.startsWith("''", offset)) return numberToken(code, start, offset + 2);
  if (dialect === "iso" && text[offset] === "'") return numberToken(0, start, start + 1);
  return numberToken(code, start, offset + widthOf(code));
}
