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
  apply(state, subgoal, rules) {
    const { left, right } = subgoal;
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
      const surroundings = new SilentBindings(draftOf(next.state(), rules), rules);
      const answers = subgoal.answers ?? Answers.of(goal, surroundings, next.fresh, rules.runtime);
      const outcome = answers.first();
      if (outcome?.kind === "none") return undefined;
      if (outcome === undefined) {
        const paused = draftOf(state, rules);
        paused.goals = push({ ...subgoal, answers }, paused.rest);
        return paused.step("Asg");
      }
      next.goals = push({ kind: "answers", goal, answers }, next.goals);
    }
    return next.step("Asg");
  },
});
