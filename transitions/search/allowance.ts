// Keeping track of failures takes time that no step counts. This bounds it by a multiple of the search's own work.
import { charge } from "../../machine/effort.js";
import type { Draft } from "../../machine/state/draft.js";

/** In tokens, and in variables looked up. */
const FIRST_ALLOWANCE = 2 ** 21;
/** For each variable, binding and proof that the attempt has made. */
const EARNINGS = 32;

export function isSolvent(draft: Draft): boolean {
  const { debt, firstId } = draft.memory!;
  return debt < FIRST_ALLOWANCE + EARNINGS * (draft.fresh - firstId);
}

/** Stores the memory, with the cost of some work, or what it has saved. */
export function pay(draft: Draft, cost: number, memory = draft.memory!): void {
  charge(Math.max(cost, 0));
  draft.memory = { ...memory, debt: memory.debt + cost };
}
