import { cons } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { FailurePoint, VAGUE } from "../../machine/state/blame.js";
import { Transition, type Draft } from "../../machine/state/draft.js";
import { order } from "../../machine/state/position.js";
import { Read } from "../../machine/state/read-log.js";
import { FAILING, push, type Goals, type Subgoal, type SubgoalOf } from "../../machine/state/subgoal.js";
import { earliest, withoutEarliest, type Suspect } from "../../machine/state/suspects.js";
import { acting } from "../rules/narration.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";
import { OccursCheck } from "./cycles.js";
import { holds } from "./look.js";
import { isAnchored } from "./standing.js";

/**
 * α {GL = sweep : G},  the earliest read that would now see something else is γ's
 * ⟶  α {GL := neutralize({γ}) : restart({γ}) : sweep : G}
 *
 * ω sweeps the whole proof. Any other actor sweeps only what comes before it.
 */
export const Sweep1 = defineSchema({
  label: "Sweep1",
  on: ["sweep"],
  unless: ["Recall", "Spare", "Renew"],
  keepsReads: true,
  edges: { proving: "neutralizing" },
  describe: acting("finds a reason to re-prove"),
  apply(state, sweep, rules) {
    if (state.suspects === undefined) return undefined;
    const next = draftOf(state, rules);
    const cause = earliestStale(next, sweep);
    if (cause === undefined) return next.state();
    const { actor } = cause.position;
    if (isOutOfBounds(next, sweep, actor)) return next.state();
    neutralizeFor(next, cause, undefined);
    return next.step("Sweep1", actor);
  },
});

export function neutralizeFor(next: Draft, cause: Suspect, begun: Subgoal | undefined): void {
  next.suspects = withoutEarliest(next.suspects);
  next.goals = reproving(cause, begun, next.goals);
}

export function reproving(cause: Suspect, begun: Subgoal | undefined, rest: Goals): Goals {
  const actors = cons(cause.position.actor, undefined);
  return push({ kind: "neutralize", actors }, push({ kind: "restart", actors, cause, begun }, rest));
}

/** α {GL = sweep : G},  every read holds  ⟶  α {GL := G} */
export const Sweep0 = defineSchema({
  label: "Sweep0",
  on: ["sweep"],
  unless: ["Recall", "Spare", "Sweep1"],
  edges: { proving: "proving" },
  describe: () => "finds that every read holds",
  apply(state, sweep, rules) {
    const next = draftOf(state, rules);
    if (earliestStale(next, sweep) !== undefined) return undefined;
    if (
      sweep.scope === "kept" &&
      rules.blaming !== undefined &&
      next.choices?.continuation.goals.head.kind !== "afresh"
    )
      next.clues = cons(new FailurePoint(next.position, next.board), next.clues);
    next.goals = next.rest;
    next.undergo("Sweep0");
    if (next.goals.head.kind === "success") next.undergo("succeeded");
    return new Transition("Sweep0", next.actor, undefined, next.state());
  },
});

/** α {GL = sweep : G},  that γ is active, or an ancestor of an active actor  ⟶  α {GL := fail : nil} */
export const Sweep2 = defineSchema({
  label: "Sweep2",
  on: ["sweep"],
  unless: ["Recall", "Spare", "Sweep1"],
  edges: { proving: "proving" },
  describe: acting("may not neutralize"),
  apply(state, sweep, rules) {
    const next = draftOf(state, rules);
    const actor = earliestStale(next, sweep)?.position.actor;
    if (actor === undefined || !isOutOfBounds(next, sweep, actor)) return undefined;
    if (rules.blaming !== undefined) next.clues = cons(VAGUE, next.clues);
    next.goals = FAILING;
    return next.step("Sweep2", actor);
  },
});

function isOutOfBounds(draft: Draft, { scope }: SubgoalOf<"sweep">, reader: Actor): boolean {
  return scope === "backward" && isAnchored(draft, reader);
}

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
  if (draft.generationOf(actor) !== generation) return false;
  if (suspect instanceof OccursCheck) return !suspect.holds(draft.board);
  return !(suspect instanceof Read && holds(draft.board, suspect));
}
