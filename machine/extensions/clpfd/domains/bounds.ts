// Arithmetic on the ends of intervals. Each operation tries doubles first, and adding 0 turns -0 into 0.
import { flooredQuotient, product, sum } from "../../../arithmetic/integers.js";
import type { Integer } from "../../../terms/term.js";

/** An integer, `Infinity` or `-Infinity`. */
export type Bound = Integer;

const LARGEST = Number.MAX_SAFE_INTEGER;

export function isInfinite(x: Bound): boolean {
  return x === Infinity || x === -Infinity;
}

/** Not for two infinities of opposite signs. */
export function add(x: Bound, y: Bound): Bound {
  if (typeof x === "number" && typeof y === "number" && Math.abs(x + y) <= LARGEST) return x + y;
  return isInfinite(x) ? x : isInfinite(y) ? y : sum(x, y);
}

export function negate(x: Bound): Bound {
  return typeof x === "number" ? 0 - x : -x;
}

export function subtract(x: Bound, y: Bound): Bound {
  return add(x, negate(y));
}

/** Zero times an infinity is zero. */
export function times(x: Bound, y: Bound): Bound {
  if (x === 0 || y === 0) return 0;
  if (typeof x === "number" && typeof y === "number" && Math.abs(x * y) <= LARGEST) return x * y;
  if (isInfinite(x) || isInfinite(y)) return x < 0 === y < 0 ? Infinity : -Infinity;
  return product(x, y);
}

/** An infinite divisor stands for a very large one. */
export function divideDown(x: Bound, y: Bound): Bound {
  if (y === 1) return x;
  if (isInfinite(x)) return times(x, y);
  if (isInfinite(y)) return x === 0 || x < 0 === y < 0 ? 0 : -1;
  return typeof x === "number" && typeof y === "number" ? Math.floor(x / y) + 0 : flooredQuotient(x, y);
}

export function divideUp(x: Bound, y: Bound): Bound {
  return negate(divideDown(negate(x), y));
}

export function least(x: Bound, y: Bound): Bound {
  return x < y ? x : y;
}

export function greatest(x: Bound, y: Bound): Bound {
  return x > y ? x : y;
}

export function compareBounds(x: Bound, y: Bound): number {
  return x < y ? -1 : x > y ? 1 : 0;
}
