import type { Term } from "../../../machine/terms/term.js";
import { variantKey } from "./steps.js";

/** One firing of a rule. */
export interface RuleGoal {
  readonly id: number;
  readonly consequent: Term;
  readonly place: string;
  readonly since: number;
}

/** One way to meet a goal. All of a goal's plans advance side by side, until one is through. */
export interface Plan {
  readonly goal: RuleGoal;
  readonly steps: Term;
}

/**
 * LPS turns its queue round in each cycle, so the plan that waited last is tried first. Goals of one rule that
 * have the same plans left are one goal, or a rule that fires in each cycle and cannot act would fill the memory.
 */
export function nextQueue(waiting: readonly Plan[]): Plan[] {
  if (waiting.length < 2) return [...waiting];
  const keys = new Map<RuleGoal, Set<string>>(waiting.map(({ goal }) => [goal, new Set()]));
  const queue = waiting.toReversed().filter(({ goal, steps }) => isNew(keys.get(goal)!, variantKey(steps)));
  const signatures = new Set<string>();
  for (const [goal, own] of keys)
    if (!isNew(signatures, [goal.place, ...[...own].sort()].join("\n"))) keys.delete(goal);
  return queue.filter(({ goal }) => keys.has(goal));
}

function isNew(seen: Set<string>, key: string): boolean {
  const { size } = seen;
  return seen.add(key).size > size;
}
