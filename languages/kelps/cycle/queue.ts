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

/** The goals of the given plans that are not met, and have no plan left. */
export function failedGoals(given: readonly Plan[], left: readonly Plan[], met: ReadonlySet<RuleGoal>): RuleGoal[] {
  const alive = new Set(left.map(({ goal }) => goal));
  return [...new Set(given.map(({ goal }) => goal))].filter((goal) => !met.has(goal) && !alive.has(goal));
}

/**
 * LPS turns its queue round in each cycle, so the plan that waited last is tried first. Goals of one rule that
 * have the same plans left are one goal, or a rule that fires in each cycle and cannot act would fill the memory.
 */
export function nextQueue(waiting: readonly Plan[]): Plan[] {
  if (waiting.length < 2) return [...waiting];
  const reversed = waiting.toReversed();
  const keys = new Map<RuleGoal, Set<string>>(reversed.map(({ goal }) => [goal, new Set()]));
  const queue = reversed.filter(({ goal, steps }) => isNew(keys.get(goal)!, variantKey(steps)));
  const firsts = new Map<string, RuleGoal>();
  // The first of equal goals keeps its places in the queue, and the oldest is the one to report.
  const oldest = new Map<RuleGoal, RuleGoal>();
  for (const [goal, own] of keys) {
    const signature = [goal.place, ...[...own].sort()].join("\n");
    const first = firsts.get(signature) ?? goal;
    firsts.set(signature, first);
    if (goal.id <= (oldest.get(first) ?? goal).id) oldest.set(first, goal);
  }
  return queue.filter(({ goal }) => oldest.has(goal)).map((plan) => ({ ...plan, goal: oldest.get(plan.goal)! }));
}

function isNew(seen: Set<string>, key: string): boolean {
  const { size } = seen;
  return seen.add(key).size > size;
}
