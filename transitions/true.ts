import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {GL = true : G}  ⟶  α {GL := G}. The mark that ends a `catch/3` goes the same way. */
export const True = defineSchema({
  label: "True",
  on: ["true", "catching"],
  edges: { proving: "proving" },
  apply(state, _, rules) {
    const next = draftOf(state, rules);
    next.goals = next.rest;
    return next.step("True");
  },
});
