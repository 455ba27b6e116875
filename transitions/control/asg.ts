import { Answers } from "../../machine/engine/answers.js";
import { push } from "../../machine/state/subgoal.js";
import { unify } from "../../machine/terms/unify.js";
import { ActorBindings, SilentBindings } from "../rules/bindings.js";
import { solving } from "../rules/narration.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";

/**
 * α {GL = (X := Y) : G, Subst = σ},  θ = mgu(Xσ, Yσ)  ⟶  α {Subst := σθ}, which checks and then goes on with G
 *
 * Whether there is anything to check is the strategy's to say.
 */
export const Asg = defineSchema({
  label: "Asg",
  on: ["assign"],
  edges: { proving: "proving" },
  describe: solving,
  apply(state, { left, right }, rules) {
    const next = draftOf(state, rules);
    if (next.board.get(next.notices.forbidsOverrides)) {
      next.goals = push({ kind: "unify", left, right }, next.rest);
      return next.step("Asg");
    }
    const bindings = new ActorBindings(next, rules);
    if (rules.strategy.mustOverride(next, left) || !bindings.attempt(() => unify(left, right, bindings)))
      return undefined;
    next.goals = rules.strategy.afterAssignment(next.rest);
    const goal = bindings.takeDeferred();
    if (goal !== undefined) {
      // Only the engine can tell whether the constraints allow it.
      const answers = Answers.of(
        goal,
        new SilentBindings(draftOf(next.state(), rules), rules),
        next.fresh,
        rules.runtime,
      );
      if (answers.first()?.kind === "none") return undefined;
      next.goals = push({ kind: "answers", goal, answers }, next.goals);
    }
    return next.step("Asg");
  },
});
