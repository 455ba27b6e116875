import type fc from "fast-check";
import type { Case, LawOptions } from "./case.js";
import type { Verdict } from "./verdict.js";

export interface NamedLaw {
  readonly name: string;
  readonly statement: string;
  /** The share of its own cases, from 0 to 1, that are inconclusive on the standard machine in a default check. */
  readonly usuallyInconclusive?: number;
  /** Random cases that give the law something to bite on. */
  cases(): fc.Arbitrary<Case>;
  /** Sets its own strategy. On a case that the law does not cover, the verdict is inconclusive. */
  check(sample: Case, options: LawOptions): Verdict;
}
