import { informed } from "../../transitions/informed/strategy.js";
import type { LawOptions } from "../laws/case.js";

export interface BrokenVariant {
  readonly name: string;
  readonly description: string;
  readonly options: LawOptions;
  /** The name of a law that it violates. */
  readonly caughtBy: string;
}

export const brokenVariants: readonly BrokenVariant[] = [
  {
    name: "no-widening",
    description: "A change is refused as soon as the first attempt at it fails.",
    options: { strategy: { ...informed, widen: () => new Set() } },
    caughtBy: "informed-contract",
  },
];
