// Keeping track of failures takes time that no step counts. This bounds it by a multiple of the search's own work.
import { charge } from "../../machine/effort.js";
import type { Draft } from "../../machine/state/draft.js";

/** In tokens, and in variables looked up. */
const FIRST_ALLOWANCE = 2 ** 21;
/** For each variable, binding and proof that the attempt has made. */
const ALLOWANCE_FOR_AN_ID = 32;

export function hasAllowance(draft: Draft): boolean {
  const { overhead, firstId } = draft.memory!;
  return overhead < FIRST_ALLOWANCE + ALLOWANCE_FOR_AN_ID * (draft.fresh - firstId);
}

/** Stores the memory, with the cost of some work, or what it has saved. */
export function spend(draft: Draft, cost: number, memory = draft.memory!): void {
  charge(Math.max(cost, 0));
  draft.memory = { ...memory, overhead: memory.overhead + cost };
}
