// Functions on floats that JavaScript lacks.

/** Below it the series is the more exact, and above it the continued fraction. */
const SERIES_END = 1;
const FRACTION_DEPTH = 240;

function erfSeries(x: number): number {
  let [sum, term] = [0, x];
  for (let n = 1; sum + term !== sum; n++) {
    sum += term;
    term *= (2 * x * x) / (2 * n + 1);
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

function erfcFraction(x: number): number {
  if (x > 28) return 0;
  let denominator = x;
  for (let n = FRACTION_DEPTH; n > 0; n--) denominator = x + n / 2 / denominator;
  // The square of the head is exact, so the exponential does not magnify its rounding.
  const head = Math.fround(x);
  return (Math.exp(-head * head) * Math.exp((head - x) * (head + x))) / Math.sqrt(Math.PI) / denominator;
}

export function erf(x: number): number {
  return Math.abs(x) < SERIES_END ? erfSeries(x) : Math.sign(x) * (1 - erfcFraction(Math.abs(x)));
}

export function erfc(x: number): number {
  return x >= SERIES_END ? erfcFraction(x) : 1 - erf(x);
}

/** The coefficients of Stirling's series, which is exact to a float from `STIRLING_START` on. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_START = 10;

/** The logarithm of the size of Γ(x). */
export function logGamma(x: number): number {
  if (Math.abs(x) === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.round(x))))) - logGamma(1 - x);
  let [raised, product] = [x, 1];
  while (raised < STIRLING_START) product *= raised++;
  if (x < STIRLING_START && Number.isInteger(x)) return Math.log(362880 / product);
  const series = STIRLING.reduceRight((sum, coefficient) => sum / (raised * raised) + coefficient, 0) / raised;
  return (raised - 0.5) * Math.log(raised) - raised + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

export function nextToward(x: number, goal: number): number {
  if (Number.isNaN(x) || Number.isNaN(goal)) return NaN;
  if (x === goal) return goal;
  if (x === 0) return Math.sign(goal) * Number.MIN_VALUE;
  const float = Float64Array.of(x);
  new BigInt64Array(float.buffer)[0] += goal > x === x > 0 ? 1n : -1n;
  return float[0];
}
