import { FAILING } from "../../machine/state/subgoal.js";
import { resultOf } from "../../machine/state/state.js";
import { acting } from "../rules/narration.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";
import { isToBlame, passOver } from "./blaming.js";

/**
 * α {GL = redo(γ) : G},  γ has another failure continuation,  γ could bind no variable that G's failure is blamed on
 * ⟶  α {GL := fail : nil}
 *
 * The same goes for the offer to prove a kept or a spared actor afresh.
 */
export const Jump = defineSchema({
  label: "Jump",
  on: ["redo", "afresh", "free"],
  optional: true,
  edges: { proving: "proving" },
  describe: acting("does not blame"),
  apply(state, offer, rules) {
    if (rules.blaming === undefined) return undefined;
    if (offer.kind === "redo" && resultOf(state, offer.actor)!.choices === undefined) return undefined;
    const next = draftOf(state, rules);
    if (isToBlame(next, offer, rules)) return undefined;
    // As after any child that fails, the actor cannot tell from its reads why it had to go back.
    if (offer.kind === "afresh") next.sight = next.sight.advanced();
    else passOver(next, offer.actor);
    next.goals = FAILING;
    return next.step("Jump", offer.actor);
  },
});
