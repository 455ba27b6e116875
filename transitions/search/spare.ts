import { push } from "../../machine/state/subgoal.js";
import { withoutEarliest } from "../../machine/state/suspects.js";
import { earliestStale, reproving } from "../repair/sweep.js";
import { acting } from "../rules/narration.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";

/**
 * α {FL = ⟨sweep : G, σ, N, B⟩ : F},  the sweep has come to γ, which widening has freed if need be
 * ⟶  α {FL := ⟨sweep : G, σ, N, B⟩ : ⟨free(γ) : sweep : G, σ, N, B⟩ : F}
 */
export const Spare = defineSchema({
  label: "Spare",
  on: ["sweep"],
  unless: ["Recall"],
  optional: true,
  keepsReads: true,
  edges: { proving: "proving" },
  describe: acting("spares"),
  apply(state, sweep, rules) {
    // The first attempt frees nobody, and most changes have no other.
    if ((state.memory?.attempt ?? 0) === 0 || state.suspects === undefined) return undefined;
    const next = draftOf(state, rules);
    const cause = earliestStale(next, sweep);
    if (cause?.isSpared !== true) return next.state();
    const { actor } = cause.position;
    next.suspects = withoutEarliest(next.suspects);
    // If a read of its own is next, it is about to be proved again anyway.
    if (earliestStale(next, sweep)?.position.actor !== actor)
      next.pushChoice(push({ kind: "free", actor, cause }, next.goals));
    return next.step("Spare", actor);
  },
});

/** α {GL = free(γ) : G}  ⟶  α {GL := neutralize({γ}) : restart({γ}) : G} */
export const Free = defineSchema({
  label: "Free",
  on: ["free"],
  unless: ["Jump"],
  optional: true,
  edges: { proving: "neutralizing" },
  describe: acting("blames"),
  apply(state, { actor, cause }, rules) {
    const next = draftOf(state, rules);
    // The new proofs cover the old one, so its blame is not needed.
    rules.blaming!.handOn(next);
    next.sight = next.sight.reopened();
    next.goals = reproving(cause, undefined, next.rest);
    return next.step("Free", actor);
  },
});
