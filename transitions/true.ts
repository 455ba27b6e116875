import { draftOf, type Schema } from "./rules.js";

/** α {GL = true : G}  ⟶  α {GL := G}. The mark that ends a `catch/3` goes the same way. */
export const True: Schema<"true" | "catching"> = (state, _, rules) => {
  const next = draftOf(state, rules);
  next.goals = next.rest;
  return next.step("True");
};
