import { Float, type Numeric } from "../terms/term.js";

/** Negative, zero or positive by exact value, with no rounding of an integer to a float. NaN if either is NaN. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  const x = a instanceof Float ? a.value : a;
  const y = b instanceof Float ? b.value : b;
  return x < y ? -1 : x > y ? 1 : x >= y ? 0 : NaN;
}
