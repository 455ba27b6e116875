// What `Z = X * Y`, and the divisions, leave of three domains. Each is worked out for a positive Y, and mirrored.
import { modulo } from "../../../arithmetic/integers.js";
import {
  add,
  divideDown,
  divideUp,
  greatest,
  isInfinite,
  least,
  subtract,
  times,
  type Bound,
} from "../domains/bounds.js";
import { Domain } from "../domains/domain.js";

/** For the two operands and the result: a set that holds each value of it which is in some solution. */
export type Narrowed = readonly [x: Domain, y: Domain, z: Domain];
export type Narrowing = (x: Domain, y: Domain, z: Domain) => Narrowed;

export const NO_SOLUTION: Narrowed = [Domain.EMPTY, Domain.EMPTY, Domain.EMPTY];

const isEmpty = (domain: Domain): boolean => domain.isEmpty;

/** Narrows one case, in which some domain may be empty, before or after. */
export function inCase(narrowing: Narrowing, x: Domain, y: Domain, z: Domain): Narrowed {
  const narrowed = x.isEmpty || y.isEmpty || z.isEmpty ? NO_SOLUTION : narrowing(x, y, z);
  return narrowed.some(isEmpty) ? NO_SOLUTION : narrowed;
}

export function either(a: Narrowed, b: Narrowed): Narrowed {
  return b === NO_SOLUTION ? a : [a[0].or(b[0]), a[1].or(b[1]), a[2].or(b[2])];
}

export function narrowProduct(x: Domain, y: Domain, z: Domain): Narrowed {
  const corners = [times(x.min, y.min), times(x.min, y.max), times(x.max, y.min), times(x.max, y.max)];
  const products = z.between(corners.reduce(least), corners.reduce(greatest));
  return products.isEmpty ? NO_SOLUTION : [cofactors(products, y), cofactors(products, x), products];
}

function cofactors(products: Domain, factors: Domain): Domain {
  const mayBeZero = products.has(0);
  if (mayBeZero && factors.has(0)) return Domain.ALL;
  const { min, max } = products;
  const over = (by: Domain): Domain =>
    by.isEmpty
      ? by
      : Domain.range(divideUp(min, min < 0 ? by.min : by.max), divideDown(max, max > 0 ? by.min : by.max));
  const all = over(factors.between(1, Infinity)).or(over(factors.between(-Infinity, -1).negated()).negated());
  return mayBeZero ? all : all.without(0);
}

/** For `//` if it truncates, and otherwise for `div`. */
export function quotientNarrowing(truncates: boolean): Narrowing {
  const divide = (x: Bound, y: Bound): Bound => (truncates && x < 0 ? divideUp(x, y) : divideDown(x, y));
  const byPositive: Narrowing = (x, y, z) => {
    z = z.between(divide(x.min, x.min < 0 ? y.min : y.max), divide(x.max, x.max > 0 ? y.min : y.max));
    if (z.isEmpty) return NO_SOLUTION;
    // The dividend lies from `lowSlope * Y + lowOffset` to `highSlope * Y + highOffset`.
    const [lowSlope, lowOffset] = truncates && z.min <= 0 ? [add(z.min, -1), 1] : [z.min, 0];
    const [highSlope, highOffset] = truncates && z.max < 0 ? [z.max, 0] : [add(z.max, 1), -1];
    x = x.between(
      add(times(lowSlope, lowSlope < 0 ? y.max : y.min), lowOffset),
      add(times(highSlope, highSlope > 0 ? y.max : y.min), highOffset),
    );
    if (x.isEmpty) return NO_SOLUTION;
    y = whereAtMost(y, lowSlope, subtract(x.max, lowOffset));
    return [x, whereAtMost(y, times(-1, highSlope), subtract(highOffset, x.min)), z];
  };
  return (x, y, z) => {
    const positive = inCase(byPositive, x, y.between(1, Infinity), z);
    if (y.min >= 0) return positive;
    const [dividends, divisors, quotients] = inCase(byPositive, x.negated(), y.between(-Infinity, -1).negated(), z);
    return either(positive, [dividends.negated(), divisors.negated(), quotients]);
  };
}

/** The members whose multiple by `slope` may be at most `limit`. */
function whereAtMost(domain: Domain, slope: Bound, limit: Bound): Domain {
  if (slope === 0 || isInfinite(slope) || isInfinite(limit)) return domain;
  return slope > 0
    ? domain.between(-Infinity, divideDown(limit, slope))
    : domain.between(divideUp(limit, slope), Infinity);
}

function moduloPositive(x: Domain, y: Domain, z: Domain): Narrowed {
  z = z.between(0, least(add(y.max, -1), x.min >= 0 ? x.max : Infinity));
  if (z.isEmpty) return NO_SOLUTION;
  if (x.min >= 0 && x.max < y.min) return [x.intersect(z), y, z.intersect(x)];
  y = y.between(add(z.min, 1), x.min > z.max ? x.max : Infinity);
  if (y.size !== 1) return [x.min >= 0 ? x.between(z.min, Infinity) : x, y, z];
  const modulus = y.min;
  // Each end moves inwards to the nearest integer whose remainder is within the result's bounds.
  const gap = (from: Bound, to: Bound, end: Bound): Bound => {
    const rest = isInfinite(end) ? z.min : modulo(end, modulus);
    return rest >= z.min && rest <= z.max ? 0 : modulo(subtract(to, from), modulus);
  };
  x = x.between(add(x.min, gap(x.min, z.min, x.min)), subtract(x.max, gap(z.max, x.max, x.max)));
  if (!x.isFinite || divideDown(x.min, modulus) !== divideDown(x.max, modulus)) return [x, y, z];
  const start = times(divideDown(x.min, modulus), modulus);
  return [x.intersect(z.shifted(start)), y, z.intersect(x.shifted(times(-1, start)))];
}

export function narrowModulo(x: Domain, y: Domain, z: Domain): Narrowed {
  const positive = inCase(moduloPositive, x, y.between(1, Infinity), z);
  if (y.min >= 0) return positive;
  const mirrored = inCase(moduloPositive, x.negated(), y.between(-Infinity, -1).negated(), z.negated());
  return either(positive, [mirrored[0].negated(), mirrored[1].negated(), mirrored[2].negated()]);
}

export function narrowRemainder(x: Domain, y: Domain, z: Domain): Narrowed {
  const divisors = y.magnitudes().without(0);
  const mirrored = inCase(moduloPositive, x.between(-Infinity, -1).negated(), divisors, z.negated());
  const [dividends, sizes, rests] = either(inCase(moduloPositive, x.between(0, Infinity), divisors, z), [
    mirrored[0].negated(),
    mirrored[1],
    mirrored[2].negated(),
  ]);
  return [dividends, sizes.withEitherSign(), rests];
}

/** For `rdiv`, which holds only where nothing remains. */
export function narrowExactQuotient(x: Domain, y: Domain, z: Domain): Narrowed {
  const [quotients, divisors, dividends] = inCase(narrowProduct, z, y.without(0), x);
  return [dividends, divisors.without(0), quotients];
}
