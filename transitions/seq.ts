import { push } from "../machine/state/subgoal.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {GL = (S₁ and S₂) : G}  ⟶  α {GL := S₁ : S₂ : G} */
export const Seq = defineSchema({
  label: "Seq",
  on: ["and"],
  edges: { proving: "proving" },
  describe: (step) => `first ${step.next()}`,
  apply(state, { left, right }, rules) {
    const next = draftOf(state, rules);
    const { barrier } = next.goals;
    next.goals = push(left, push(right, next.rest, barrier), barrier);
    return next.step("Seq");
  },
});
