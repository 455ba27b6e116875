// Each operation tries doubles first. Adding 0 to a result turns JavaScript's -0, which is no integer, into 0.
import { bitLength, chargeLinear, chargeProduct, chargeQuotient, roughBits } from "../terms/big-integers.js";
import { charge } from "../effort.js";
import { LimitError } from "../errors.js";
import { domainError, evaluationError, typeError } from "../terms/raised.js";
import { Float, integer, type Integer, type Numeric } from "../terms/term.js";

/** 80 million digits. One operation cannot be interrupted, so a larger result is refused before it is begun. */
const MOST_BITS = 2 ** 28;

function checkBits(bits: number): void {
  if (bits > MOST_BITS) throw new LimitError("memory", `An integer would have more than ${MOST_BITS} bits.`);
}

export function asInteger(x: Numeric): Integer {
  if (x instanceof Float) throw typeError("integer", x);
  return x;
}

export function asPositive(x: Numeric): Integer {
  const value = asInteger(x);
  if (value < 1) throw domainError("not_less_than_one", value);
  return value;
}

export function magnitude(x: Integer): Integer {
  if (typeof x === "bigint") chargeLinear(x);
  return x < 0 ? -x : x;
}

export function sum(x: Integer, y: Integer): Integer {
  if (typeof x === "number" && typeof y === "number" && Number.isSafeInteger(x + y)) return x + y;
  chargeLinear(x, y);
  return integer(BigInt(x) + BigInt(y));
}

export function difference(x: Integer, y: Integer): Integer {
  if (typeof x === "number" && typeof y === "number" && Number.isSafeInteger(x - y)) return x - y;
  chargeLinear(x, y);
  return integer(BigInt(x) - BigInt(y));
}

export function product(x: Integer, y: Integer): Integer {
  if (typeof x === "number" && typeof y === "number" && Number.isSafeInteger(x * y)) return x * y + 0;
  chargeProduct(roughBits(x), roughBits(y));
  return integer(BigInt(x) * BigInt(y));
}

export function remainder(x: Integer, y: Integer): Integer {
  if (y === 0) throw evaluationError("zero_divisor");
  if (typeof x === "number" && typeof y === "number") return (x % y) + 0;
  chargeQuotient(x, y);
  return integer(BigInt(x) % BigInt(y));
}

export function modulo(x: Integer, y: Integer): Integer {
  const rest = remainder(x, y);
  return rest !== 0 && rest < 0 !== y < 0 ? sum(rest, y) : rest;
}

export function truncatedQuotient(x: Integer, y: Integer): Integer {
  if (y === 0) throw evaluationError("zero_divisor");
  if (typeof x === "number" && typeof y === "number") return Math.trunc(x / y) + 0;
  chargeQuotient(x, y);
  return integer(BigInt(x) / BigInt(y));
}

export function flooredQuotient(x: Integer, y: Integer): Integer {
  const quotient = truncatedQuotient(x, y);
  return x < 0 !== y < 0 && remainder(x, y) !== 0 ? difference(quotient, 1) : quotient;
}

/** The quotient as a double, even of integers that are too large to be doubles themselves. */
export function ratio(x: Integer, y: Integer): number {
  if (typeof x === "number" && typeof y === "number") return x / y;
  const scale = 64 + bitLength(y) - bitLength(x);
  const dividend = BigInt(magnitude(x)) << BigInt(Math.max(scale, 0));
  const divisor = BigInt(magnitude(y)) << BigInt(Math.max(-scale, 0));
  // The lowest bit records that something was cut off, so that a near tie rounds the right way.
  const scaled = Number((dividend / divisor) | (dividend % divisor === 0n ? 0n : 1n));
  // In two steps, because the whole factor may be out of range where the result is not.
  const half = scale >> 1;
  return (x < 0 !== y < 0 ? -scaled : scaled) * 2 ** -half * 2 ** (half - scale);
}

export function gcd(x: Integer, y: Integer): Integer {
  while (y !== 0) [x, y] = [y, remainder(x, y)];
  return magnitude(x);
}

export function lcm(x: Integer, y: Integer): Integer {
  return x === 0 || y === 0 ? 0 : magnitude(product(truncatedQuotient(x, gcd(x, y)), y));
}

/** Gives `undefined` where the power is a fraction. */
export function integerPower(base: Integer, exponent: Integer): Integer | undefined {
  if (base === 1 || exponent === 0) return 1;
  if (base === -1) return remainder(exponent, 2) === 0 ? 1 : -1;
  if (base === 0 && exponent < 0) throw evaluationError("zero_divisor");
  if (base === 0) return 0;
  if (exponent < 0) return undefined;
  const bits = Number(exponent) * (typeof base === "number" ? Math.log2(Math.abs(base)) : bitLength(base));
  checkBits(bits);
  if (bits > 52) {
    // JavaScript takes a power of two by a shift, and any other by squaring.
    if (base === 2 || base === -2) chargeLinear(0, 0, bits);
    else chargeProduct(bits / 2, bits / 2, 2);
    return integer(BigInt(base) ** BigInt(exponent));
  }
  // JavaScript does not promise that `**` on doubles is exact.
  let power = 1;
  for (let i = 0; i < exponent; i++) power *= Number(base);
  return power;
}

function isInt32(x: Integer): x is number {
  return typeof x === "number" && (x | 0) === x;
}

/** To the left, or to the right if `places` is negative. */
export function shift(x: Integer, places: Integer): Integer {
  if (x === 0) return 0;
  if (isInt32(x) && isInt32(places) && places <= 21) return places < 0 ? x >> Math.min(-places, 31) : x * (1 << places);
  checkBits(Number(places));
  chargeLinear(x, 0, Math.max(0, Number(places)));
  return integer(BigInt(x) << BigInt(places));
}

export function bitAnd(x: Integer, y: Integer): Integer {
  if (isInt32(x) && isInt32(y)) return x & y;
  chargeLinear(x, y);
  return integer(BigInt(x) & BigInt(y));
}

export function bitOr(x: Integer, y: Integer): Integer {
  if (isInt32(x) && isInt32(y)) return x | y;
  chargeLinear(x, y);
  return integer(BigInt(x) | BigInt(y));
}

export function bitXor(x: Integer, y: Integer): Integer {
  if (isInt32(x) && isInt32(y)) return x ^ y;
  chargeLinear(x, y);
  return integer(BigInt(x) ^ BigInt(y));
}

/** Uniform from 0 up to, but not including, a positive bound. Not for secrets. */
export function randomBelow(bound: Integer): Integer {
  if (isInt32(bound)) return Math.floor(Math.random() * bound);
  const bits = bitLength(bound);
  for (;;) {
    let digits = "0x";
    for (let i = 0; i < bits; i += 4) {
      charge(2);
      digits += Math.floor(Math.random() * 16).toString(16);
    }
    const drawn = BigInt.asUintN(bits, BigInt(digits));
    if (drawn < bound) return integer(drawn);
  }
}
