// What `Z = X ^ Y`, and the shifts, leave of three domains.
import { integerPower, remainder, shift } from "../../../arithmetic/integers.js";
import { bitLength } from "../../../terms/big-integers.js";
import type { Integer } from "../../../terms/term.js";
import { add, divideDown, greatest, isInfinite, times, type Bound } from "../domains/bounds.js";
import { Domain } from "../domains/domain.js";
import { NO_SOLUTION, either, inCase, narrowProduct, quotientNarrowing, type Narrowed } from "./products.js";

/** A bound of more bits is not worked out: a weaker one stands in for it. */
const MOST_BITS = 2 ** 16;
const UNITS = Domain.of([-1, 1]);

export function narrowPower(x: Domain, y: Domain, z: Domain): Narrowed {
  if (!z.meets(UNITS)) [x, y] = [x.without(1).without(-1), y.between(1, Infinity)];
  if (!z.has(1)) y = y.without(0);
  if (!z.has(0) && !y.has(0)) x = x.without(0);
  if (!x.meets(UNITS)) y = y.between(0, Infinity);
  if (y.max < 0) x = x.intersect(UNITS);
  if (y.size !== 1 || y.min < 1) return inCase(anyExponent, x, y, z);
  if (remainder(y.min, 2) === 0) {
    const [sizes, , powers] = inCase(fixedExponent, x.magnitudes(), y, z.between(0, Infinity));
    return [sizes.withEitherSign(), y, powers];
  }
  const negative = (domain: Domain): Domain => domain.between(-Infinity, -1).negated();
  const [sizes, , powers] = inCase(fixedExponent, negative(x), y, negative(z));
  const positive = inCase(fixedExponent, x.between(0, Infinity), y, z.between(0, Infinity));
  return either(positive, [sizes.negated(), y, powers.negated()]);
}

/** Nothing is negative, and the exponent is not 0. */
function fixedExponent(x: Domain, y: Domain, z: Domain): Narrowed {
  x = x.between(z.min === 0 ? 0 : add(root(add(z.min, -1), y.min), 1), root(z.max, y.min));
  return x.isEmpty ? NO_SOLUTION : [x, y, z.between(power(x.min, y.min) ?? x.min, power(x.max, y.min) ?? Infinity)];
}

function anyExponent(x: Domain, y: Domain, z: Domain): Narrowed {
  const bases = x.magnitudes();
  const reach = Domain.range(
    bases.min === 0 ? 0 : (power(bases.min, greatest(y.min, 0)) ?? bases.min),
    greatest(y.has(0) ? 1 : 0, power(bases.max, greatest(y.max, 0)) ?? Infinity),
  );
  z = z.intersect(x.min >= 0 ? reach : reach.withEitherSign());
  if (z.isEmpty) return NO_SOLUTION;
  const { min, max } = z.magnitudes();
  if (bases.min >= 2) y = y.between(0, logarithm(max, bases.min));
  if (min >= 2 && bases.max >= 2 && bases.isFinite) y = y.between(logarithm(add(min, -1), bases.max) + 1, Infinity);
  if (y.isEmpty) return NO_SOLUTION;
  const largest = y.min >= 1 ? root(max, y.min) : Infinity;
  return [x.between(times(-1, largest), largest), y, z];
}

const narrowFloored = quotientNarrowing(false);

/** To the left, as a product or a quotient, once the direction is known. */
export function narrowShift(x: Domain, y: Domain, z: Domain): Narrowed {
  if (y.min < 0 && y.max > 0) return [x, y, z];
  const { min, max } = y.magnitudes();
  const factors = Domain.range(power(2, min) ?? 1, power(2, max) ?? Infinity);
  const [shifted, , result] = (y.min >= 0 ? narrowProduct : narrowFloored)(x, factors, z);
  return [shifted, y, result];
}

function log2(x: Integer): number {
  const dropped = typeof x === "number" ? 0 : Math.max(0, bitLength(x) - 64);
  return Math.log2(Number(shift(x, -dropped))) + dropped;
}

/** Of numbers that are not negative. `undefined` if it is too large. */
function power(base: Bound, exponent: Bound): Integer | undefined {
  if (exponent === 0) return 1;
  if (base <= 1) return base;
  return isInfinite(base) || Number(exponent) * log2(base) > MOST_BITS ? undefined : integerPower(base, exponent);
}

/** The greatest exponent whose power of `base` is at most `x`, which is positive. */
function logarithm(x: Bound, base: Integer): number {
  if (isInfinite(x)) return Infinity;
  const guess = Math.round(log2(x) / log2(base));
  return integerPower(base, guess)! > x ? guess - 1 : guess;
}

/** The greatest integer whose power is at most `x`, which is not negative. By Newton's method, from above. */
function root(x: Bound, degree: Integer): Bound {
  if (isInfinite(x) || x <= 1 || degree === 1) return x;
  const bits = log2(x) / Number(degree);
  if (bits < 0.5) return 1;
  const dropped = Math.max(0, Math.floor(bits) - 30);
  let guess = shift(Math.ceil(2 ** (bits - dropped) * (1 + 1e-6)), dropped);
  for (const lower = add(degree, -1); ;) {
    const better = divideDown(add(times(lower, guess), divideDown(x, integerPower(guess, lower)!)), degree);
    if (better >= guess) return guess;
    guess = better;
  }
}
