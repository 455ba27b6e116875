// Step 4: settle on a set of events that the constraints allow, and that loses as few goals as it can.
import type { Resumable } from "../../../actors/resumable.js";
import { FactSet, type FluentOrEvent } from "../facts.js";
import { forbidder } from "./effects.js";
import type { Consent, Pass } from "./pass.js";
import type { Plan } from "./queue.js";
import type { Context } from "./steps.js";

/** Bounds on the search, which would otherwise be exponential in the number of actions. */
const MOST_REORDERINGS = 8;
const MOST_RETREATS = 256;

export interface Choice {
  readonly pass: Pass;
  /** The place of the constraint for which the external events were rejected. */
  readonly rejectedBy?: string;
}

export function* choose(
  context: Context,
  plans: readonly Plan[],
  observed: readonly FluentOrEvent[],
): Resumable<Choice> {
  let rejectedBy = yield* forbidderOfAny(context, observed);
  if (rejectedBy === undefined) {
    const pass = yield* search(context, plans, observed);
    rejectedBy = observed.length > 0 ? yield* pass.spoiler() : undefined;
    if (rejectedBy === undefined) return { pass: pass.adopt() };
  }
  return { pass: (yield* search(context, plans, [])).adopt(), rejectedBy };
}

function* forbidderOfAny(context: Context, observed: readonly FluentOrEvent[]): Resumable<string | undefined> {
  context.state.happening = FactSet.of(observed);
  for (const event of observed) {
    const place = yield* forbidder(context, event);
    if (place !== undefined) return place;
  }
  return undefined;
}

function* search(context: Context, plans: readonly Plan[], observed: readonly FluentOrEvent[]): Resumable<Pass> {
  const eager = yield* urgentFirst(context, plans, observed, () => true);
  if ((yield* eager.spoiler()) === undefined) return eager;
  // Backtrack: give up the latest action that was taken, and decide afresh about those after it.
  let decisions: boolean[] = [];
  for (let tries = 0; tries < MOST_RETREATS; tries++) {
    let asked = 0;
    const pass = yield* context.order.pass(context, eager.given, observed, () => (decisions[asked++] ??= true)).run();
    if (pass.failed.length <= eager.failed.length && (yield* pass.spoiler()) === undefined) return pass;
    const last = decisions.lastIndexOf(true);
    if (last < 0) break;
    decisions = [...decisions.slice(0, last), false];
  }
  return yield* urgentFirst(context, plans, observed, () => "if nothing is spoiled");
}

/** A goal that would be lost to a conflict goes first, if the goals that it displaces can wait or do otherwise. */
function* urgentFirst(
  context: Context,
  plans: readonly Plan[],
  observed: readonly FluentOrEvent[],
  consent: Consent,
): Resumable<Pass> {
  let best = yield* context.order.pass(context, plans, observed, consent).run();
  for (let pass = best, round = 0; round < MOST_REORDERINGS; round++) {
    const { failed, hindered, given, actions } = pass;
    const urgent = new Set(failed.filter((goal) => hindered.has(goal)));
    if (urgent.size === 0 || actions.length === 0) break;
    const reordered = [
      ...given.filter(({ goal }) => urgent.has(goal)),
      ...given.filter(({ goal }) => !urgent.has(goal)),
    ];
    if (reordered.every((plan, i) => plan === given[i])) break;
    pass = yield* context.order.pass(context, reordered, observed, consent).run();
    if (pass.failed.length < best.failed.length) best = pass;
  }
  return best;
}
