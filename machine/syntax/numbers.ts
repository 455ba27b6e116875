import { chargeReading, chargeLinear, chargeProduct } from "../terms/big-integers.js";
import { Float, integer, type Integer, type Numeric } from "../terms/term.js";
import { classOf, codeAt, endOfDigits, isLineEnd, widthOf } from "./characters.js";
import { scanEscape } from "./quoted.js";
import { faultToken, unfinishedToken, type FaultToken, type NumberToken } from "./tokens.js";

/** Scans an unsigned number from the digit at `start`. */
export function scanNumber(text: string, start: number): NumberToken | FaultToken {
  if (text[start] === "0") {
    const marker = text[start + 1];
    if (marker === "'") return scanCharacterCode(text, start);
    const radix = marker === "x" ? 16 : marker === "o" ? 8 : marker === "b" ? 2 : undefined;
    const prefixed = radix === undefined ? undefined : scanInteger(text, start, start + 2, radix);
    if (prefixed) return prefixed;
  }
  const end = endOfGroups(text, start, 10);
  const value = integerValue(text.slice(start, end), 10);
  if (text[end] === "'" && value >= 2 && value <= 36) {
    return scanInteger(text, start, end + 1, Number(value)) ?? numberToken(value, start, end);
  }
  return scanFloat(text, start, end) ?? numberToken(value, start, end);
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

function scanInteger(text: string, start: number, digits: number, radix: number): NumberToken | undefined {
  const end = endOfGroups(text, digits, radix);
  return end === digits ? undefined : numberToken(integerValue(text.slice(digits, end), radix), start, end);
}

/** Digits, in groups joined by `_`. */
function endOfGroups(text: string, start: number, radix: number): number {
  let end = endOfDigits(text, start, radix);
  while (end > start && text[end] === "_") {
    const groupEnd = endOfDigits(text, end + 1, radix);
    if (groupEnd === end + 1) break;
    end = groupEnd;
  }
  return end;
}

/** Ten digits of any radix up to 36 are a safe integer. */
const SAFE_DIGITS = 10;

function integerValue(groups: string, radix: number): Integer {
  const digits = groups.includes("_") ? groups.replaceAll("_", "") : groups;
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

function scanFloat(text: string, start: number, wholeEnd: number): NumberToken | FaultToken | undefined {
  let end = wholeEnd;
  if (text[end] === "." && classOf(codeAt(text, end + 1)) === "digit") {
    end = endOfDigits(text, end + 1, 10);
    if (text.startsWith("1.0Inf", start)) return numberToken(new Float(Infinity), start, end + 3);
    if (text.startsWith("1.5NaN", start)) return numberToken(new Float(NaN), start, end + 3);
  }
  if (text[end] === "e" || text[end] === "E") {
    const exponent = text[end + 1] === "+" || text[end + 1] === "-" ? end + 2 : end + 1;
    if (classOf(codeAt(text, exponent)) === "digit") end = endOfDigits(text, exponent, 10);
  }
  if (end === wholeEnd) return undefined;
  const value = Number(text.slice(start, end).replaceAll("_", ""));
  if (value === Infinity) return faultToken("this number is too large for a float", start, end);
  return numberToken(new Float(value), start, end);
}

function scanCharacterCode(text: string, start: number): NumberToken | FaultToken {
  const missing = "0' needs a character after it, as in 0'a or 0'\\n";
  const offset = start + 2;
  const code = codeAt(text, offset);
  if (code < 0) return unfinishedToken(missing, start, offset);
  if (isLineEnd(code)) return faultToken(missing, start, offset);
  if (text[offset] === "\\") {
    const escape = scanEscape(text, offset);
    if (escape.kind !== "escape") return escape;
    if (escape.value === "") return faultToken(missing, start, escape.end);
    return numberToken(codeAt(escape.value, 0), start, escape.end);
  }
  // ISO doubles the quote in 0'''. SWI-Prolog also takes 0''.
  return numberToken(code, start, offset + (text.startsWith("''", offset) ? 2 : widthOf(code)));
}
