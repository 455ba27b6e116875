import type { Draft } from "../machine/state/draft.js";
import { cons } from "../machine/state/list.js";
import { order } from "../machine/state/position.js";
import { Read } from "../machine/state/sight.js";
import { FAILING, push, type SubgoalOf } from "../machine/state/subgoal.js";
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
  if (state.board.get(state.notices.suspects) === undefined) return state;
  const next = draftOf(state, rules);
  let cause = inReach(next, sweep);
  for (; cause !== undefined && !isStale(next, cause); cause = inReach(next, sweep)) dropEarliest(next);
  if (cause === undefined || (sweep.scope === "backward" && isAnchored(next, cause.position.actor)))
    return next.state();
  dropEarliest(next);
  const actors = cons(cause.position.actor, undefined);
  next.goals = push({ kind: "neutralize", actors }, push({ kind: "restart", actors, cause }, next.goals));
  return next.step("Sweep1", cause.position.actor);
};

/** α {GL = sweep : G},  every read holds  ⟶  α {GL := G} */
export const Sweep0: Schema<"sweep"> = (state, sweep, rules) => {
  const next = draftOf(state, rules);
  if (inReach(next, sweep) !== undefined) return state;
  next.goals = next.rest;
  return next.step("Sweep0");
};

/** α {GL = sweep : G},  that γ is active, or an ancestor of an active actor  ⟶  α {GL := fail : nil} */
export const Sweep2: Schema<"sweep"> = (state, sweep, rules) => {
  const next = draftOf(state, rules);
  next.goals = FAILING;
  return next.step("Sweep2", inReach(next, sweep)!.position.actor);
};

function inReach({ board, notices, position }: Draft, { scope }: SubgoalOf<"sweep">): Suspect | undefined {
  const first = earliest(board.get(notices.suspects));
  return first === undefined || scope === "change" || order(board, first.position, position) < 0 ? first : undefined;
}

function isStale(draft: Draft, suspect: Suspect): boolean {
  const { actor, generation } = suspect.position;
  if (draft.sightOf(actor).position.generation !== generation) return false;
  return !(suspect instanceof Read && holds(draft.board, suspect));
}

function dropEarliest(draft: Draft): void {
  draft.post(draft.notices.suspects, withoutEarliest(draft.board.get(draft.notices.suspects)));
}
