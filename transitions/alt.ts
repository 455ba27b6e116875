import { push } from "../machine/state/subgoal.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {FL = ⟨(S₁ or S₂) : G, σ, N, B⟩ : F}  ⟶  α {FL := ⟨S₁ : G, σ, N, B⟩ : ⟨S₂ : G, σ, N, B⟩ : F} */
export const Alt = defineSchema({
  label: "Alt",
  on: ["or"],
  edges: { proving: "proving" },
  describe: (step) => `first ${step.next()}`,
  apply(state, { left, right }, rules) {
    const next = draftOf(state, rules);
    const { barrier } = next.goals;
    next.pushChoice(push(right, next.rest, barrier));
    next.goals = push(left, next.rest, barrier);
    return next.step("Alt");
  },
});
