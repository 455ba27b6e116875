import fc from "fast-check";

/** A failing case may shrink to the first option, so put the simplest there. */
export function weighted<T>(
  ...options: readonly (readonly [weight: number, arbitrary: fc.Arbitrary<T>])[]
): fc.Arbitrary<T> {
  return fc.oneof({ withCrossShrink: true }, ...options.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** Evenly spread. `fc.nat` favours its bounds, which would make most picks the same. */
export function below(limit: number): fc.Arbitrary<number> {
  return fc.noBias(fc.nat(limit - 1));
}
