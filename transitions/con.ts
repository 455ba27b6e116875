import { acting } from "./rules/narration.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {GL = success},  β {GL = wait(α) : G}  ⟶  β {GL := G} */
export const Con = defineSchema({
  label: "Con",
  on: ["success"],
  edges: { awaitingChild: "proving", awaitingReproof: "restarting" },
  describe: acting("resumes after"),
  apply(state, _, rules) {
    const { actor, invoker } = state.running.proof;
    if (invoker === undefined) return undefined;
    const next = draftOf(state, rules);
    next.passTo(invoker);
    next.goals = next.rest;
    return next.step("Con", actor);
  },
});
