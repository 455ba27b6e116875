import { Transition, type Draft } from "../machine/state/draft.js";
import { cons } from "../machine/state/list.js";
import { order } from "../machine/state/position.js";
import { Read } from "../machine/state/sight.js";
import { FAILING, push, type Subgoal, type SubgoalOf } from "../machine/state/subgoal.js";
import { earliest, withoutEarliest, type Suspect } from "../machine/state/suspects.js";
import { holds } from "./informed/look.js";
import { isAnchored } from "./informed/standing.js";
import { draftOf, type Schema } from "./rules.js";

/**
 * α {GL = sweep : G},  the earliest read that would now see something else is γ's
 * ⟶  α {GL := neutralize({γ}) : restart({γ}) : sweep : G}
 *
 * ω sweeps the whole proof. Any other actor sweeps only what comes before it.
 */
export const Sweep1: Schema<"sweep"> = (state, sweep, rules) => {
  if (state.suspects === undefined) return state;
  const next = draftOf(state, rules);
  const cause = earliestStale(next, sweep);
  if (cause === undefined) return next.state();
  const { actor } = cause.position;
  if (sweep.scope === "backward" && isAnchored(next, actor)) return next.state();
  neutralizeFor(next, cause, undefined);
  return next.step("Sweep1", actor);
};

export function neutralizeFor(next: Draft, cause: Suspect, begun: Subgoal | undefined): void {
  const actors = cons(cause.position.actor, undefined);
  next.suspects = withoutEarliest(next.suspects);
  next.goals = push({ kind: "neutralize", actors }, push({ kind: "restart", actors, cause, begun }, next.goals));
}

/** α {GL = sweep : G},  every read holds  ⟶  α {GL := G} */
export const Sweep0: Schema<"sweep"> = (state, sweep, rules) => {
  const next = draftOf(state, rules);
  if (inReach(next, sweep) !== undefined) return state;
  next.goals = next.rest;
  next.undergo("Sweep0");
  if (next.goals.head.kind === "success") next.undergo("succeeded");
  return new Transition("Sweep0", next.actor, undefined, next.state());
};

/** α {GL = sweep : G},  that γ is active, or an ancestor of an active actor  ⟶  α {GL := fail : nil} */
export const Sweep2: Schema<"sweep"> = (state, sweep, rules) => {
  const next = draftOf(state, rules);
  next.goals = FAILING;
  return next.step("Sweep2", inReach(next, sweep)!.position.actor);
};

/** Drops the suspects before it, whose reads hold after all. */
export function earliestStale(next: Draft, sweep: SubgoalOf<"sweep">): Suspect | undefined {
  for (;;) {
    const first = inReach(next, sweep);
    if (first === undefined || isStale(next, first)) return first;
    next.suspects = withoutEarliest(next.suspects);
  }
}

function inReach({ board, suspects, position }: Draft, { scope }: SubgoalOf<"sweep">): Suspect | undefined {
  const first = earliest(suspects);
  return first === undefined || scope === "change" || order(board, first.position, position) < 0 ? first : undefined;
}

function isStale(draft: Draft, suspect: Suspect): boolean {
  const { actor, generation } = suspect.position;
  if (draft.sightOf(actor).position.generation !== generation) return false;
  return !(suspect instanceof Read && holds(draft.board, suspect));
}
