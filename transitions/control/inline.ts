import { calling } from "../../machine/state/body.js";
import { push } from "../../machine/state/subgoal.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";

/**
 * α {GL = @M : G},  G will commit to what M does  ⟶  α {GL := M : G}
 *
 * What α commits to depends on all that M looks at, so M cannot be re-proved without α.
 */
export const Inline = defineSchema({
  label: "Inline",
  on: ["actor"],
  edges: { proving: "proving" },
  describe: (step) => `${step.subject()} is under a committed choice, so it is no actor`,
  apply(state, { goal, owner }, rules) {
    if (!state.running.continuation.goals.committed) return undefined;
    const next = draftOf(state, rules);
    next.goals = push(calling(goal, owner), next.rest);
    return next.step("Inline");
  },
});
