// Keeping track of failures takes time that no step counts. This bounds it by a multiple of the search's own work.
import { charge } from "../../machine/effort.js";
import type { Draft } from "../../machine/state/draft.js";
import type { Memory } from "../../machine/state/memory.js";

/** In tokens, and in variables looked up. */
const FIRST_ALLOWANCE = 2 ** 21;
/** For each variable, binding and proof that the attempt has made. */
const EARNINGS = 32;

export function memoryOf({ results, notices }: Draft): Memory {
  return results.get(notices.memory)!;
}

export function isSolvent(draft: Draft): boolean {
  const { debt, firstId } = memoryOf(draft);
  return debt < FIRST_ALLOWANCE + EARNINGS * (draft.fresh - firstId);
}

/** Stores the memory, with the cost of some work, or what it has saved. */
export function pay(draft: Draft, cost: number, memory = memoryOf(draft)): void {
  charge(Math.max(cost, 0));
  draft.results = draft.results.set(draft.notices.memory, { ...memory, debt: memory.debt + cost });
}
