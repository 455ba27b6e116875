import { draftOf, type Schema } from "./rules.js";

/** α {GL = true : G}  ⟶  α {GL := G} */
export const True: Schema<"true"> = (state, _, rules) => {
  const next = draftOf(state, rules);
  next.goals = next.rest;
  return next.step("True");
};
