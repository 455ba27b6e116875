import { push } from "../machine/state/subgoal.js";
import { draftOf, type Schema } from "./rules.js";

/** α {GL = (S₁ and S₂) : G}  ⟶  α {GL := S₁ : S₂ : G} */
export const Seq: Schema<"and"> = (state, { left, right }, rules) => {
  const next = draftOf(state, rules);
  const { barrier } = next.goals;
  next.goals = push(left, push(right, next.rest, barrier), barrier);
  return next.step("Seq");
};
