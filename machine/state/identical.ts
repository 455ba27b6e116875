import { compareTerms } from "../terms/compare.js";
import { asIs } from "../terms/rebuild.js";
import type { Term } from "../terms/term.js";

/** `==`, for terms as they stand on the board: no variable is followed. */
export function identical(a: Term, b: Term): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && compareTerms(a, b, asIs) === 0);
}
