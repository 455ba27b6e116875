// Decimal notation for `format/2`. It is worked out in integers, so every digit is exact and ties go to even, as in C.
import { chargeWriting, digitsOf, roughBits } from "../../terms/big-integers.js";
import { charge, chargeNewText } from "../../effort.js";
import { Float, type Integer, type Numeric } from "../../terms/term.js";

export type FloatStyle = "e" | "f" | "g";

interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** `~Nd` and `~ND`: the last `decimals` digits go after a point. */
export function formatInteger(value: Integer, decimals: number, grouped: boolean): string {
  return (value < 0 ? "-" : "") + withPoint(digitsOf(value < 0 ? -value : value), decimals, grouped);
}

export function formatReal(number: Numeric, style: FloatStyle, precision: number): string {
  const value = number instanceof Float ? number.value : number;
  const sign = value < 0 || (number instanceof Float && Object.is(value, -0)) ? "-" : "";
  if (typeof value === "number" && !Number.isFinite(value)) return Number.isNaN(value) ? "nan" : `${sign}inf`;
  const magnitude = toFraction(value < 0 ? -value : value);
  if (style === "f") return sign + withPoint(scaledDigits(magnitude, precision), precision);
  if (style === "g") return sign + shortest(magnitude, Math.max(1, precision));
  const { digits, exponent } = significant(magnitude, precision + 1);
  return sign + withPoint(digits, precision) + exponentSuffix(exponent);
}

function withPoint(digits: string, decimals: number, grouped = false): string {
  chargeNewText(digits.length + decimals);
  const padded = digits.padStart(decimals + 1, "0");
  const whole = padded.slice(0, padded.length - decimals);
  return (grouped ? inGroups(whole, 3, ",") : whole) + (decimals > 0 ? `.${padded.slice(whole.length)}` : "");
}

/** The integer may have a sign. */
export function inGroups(integer: string, size: number, separator: string): string {
  const sign = integer.startsWith("-") ? 1 : 0;
  let text = integer.slice(0, sign + ((integer.length - sign) % size || size));
  for (let i = text.length; i < integer.length; i += size) {
    charge(2);
    text += separator + integer.slice(i, i + size);
  }
  return text;
}

function toFraction(value: number | bigint): Fraction {
  let denominator = 1n;
  // Doubling a float is exact.
  for (; typeof value === "number" && !Number.isInteger(value); value *= 2) denominator *= 2n;
  return { numerator: BigInt(value), denominator };
}

function scale({ numerator, denominator }: Fraction, power: number): Fraction {
  chargeWriting(Math.abs(power) * Math.log2(10) + roughBits(numerator));
  const factor = 10n ** BigInt(Math.abs(power));
  return power < 0 ? { numerator, denominator: denominator * factor } : { numerator: numerator * factor, denominator };
}

/** The integer nearest to the fraction times ten to the power. */
function scaledDigits(fraction: Fraction, power: number): string {
  const { numerator, denominator } = scale(fraction, power);
  const floor = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return digitsOf(excess > 0n || (excess === 0n && floor % 2n === 1n) ? floor + 1n : floor);
}

/** The first `count` digits, and the power of ten of the first. */
function significant(fraction: Fraction, count: number): { digits: string; exponent: number } {
  if (fraction.numerator === 0n) return { digits: "0".repeat(count), exponent: 0 };
  let exponent = digitsOf(fraction.numerator).length - String(fraction.denominator).length;
  const { numerator, denominator } = scale(fraction, -exponent);
  if (numerator < denominator) exponent--;
  const digits = scaledDigits(fraction, count - 1 - exponent);
  // Rounding up can add a digit, as from 9.99 to 10.0.
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** C's `%g`. */
function shortest(fraction: Fraction, count: number): string {
  const { digits, exponent } = significant(fraction, count);
  const isFixed = exponent >= -4 && exponent < count;
  let decimals = count - 1 - (isFixed ? exponent : 0);
  let end = digits.length;
  for (; decimals > 0 && digits[end - 1] === "0"; decimals--) end--;
  return withPoint(digits.slice(0, end), decimals) + (isFixed ? "" : exponentSuffix(exponent));
}
