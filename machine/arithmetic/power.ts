// JavaScript's `**` may miss the nearest float, as it does for 10 ** -4. A whole power is worked out in twice the precision.

/** `(high + low) * 2 ** scale`, with `high` from 1/2 to 2, so that no step overflows. */
interface Wide {
  readonly high: number;
  readonly low: number;
  readonly scale: number;
}

/** Splits a float into two halves whose products are exact, after Veltkamp and Dekker. */
const SPLITTER = 2 ** 27 + 1;

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  const rough = base ** exponent;
  if (!Number.isSafeInteger(exponent) || exponent === 0 || rough === 0 || !Number.isFinite(rough)) return rough;
  const scale = Math.floor(Math.log2(Math.abs(base)));
  let square: Wide = { high: scaled(Math.abs(base), -scale), low: 0, scale };
  let result: Wide = { high: 1, low: 0, scale: 0 };
  for (let left = Math.abs(exponent); left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = product(result, square);
    if (left > 1) square = product(square, square);
  }
  const magnitude = exponent > 0 ? scaled(result.high, result.scale) : scaled(reciprocal(result), -result.scale);
  return Math.sign(rough) * magnitude;
}

function product(a: Wide, b: Wide): Wide {
  const first = a.high * b.high;
  const rest = errorOfProduct(a.high, b.high) + (a.high * b.low + a.low * b.high);
  const high = first + rest;
  const shift = high >= 2 ? 1 : high < 0.5 ? -1 : 0;
  const factor = 2 ** -shift;
  return { high: high * factor, low: (rest - (high - first)) * factor, scale: a.scale + b.scale + shift };
}

function reciprocal({ high, low }: Wide): number {
  const guess = 1 / high;
  return guess + guess * (1 - guess * high - errorOfProduct(guess, high) - guess * low);
}

/** What rounding has taken from `a * b`. */
function errorOfProduct(a: number, b: number): number {
  const [aHigh, bHigh] = [upperHalf(a), upperHalf(b)];
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(x: number): number {
  const spread = SPLITTER * x;
  return spread - (spread - x);
}

/** In two steps, since the factor itself may be out of range. */
function scaled(x: number, scale: number): number {
  const half = scale >> 1;
  return x * 2 ** half * 2 ** (scale - half);
}
