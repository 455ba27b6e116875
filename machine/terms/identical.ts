import { compareTerms } from "./compare.js";
import { asIs } from "./rebuild.js";
import type { Term } from "./term.js";

/** `==`, for terms as they stand on the board: no variable is followed. Either may be absent. */
export function identical(a: Term | undefined, b: Term | undefined): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && compareTerms(a, b, asIs) === 0);
}
