import { FAILING, push } from "../machine/state/subgoal.js";
import { acting } from "./rules/narration.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/**
 * α {Result = ⟨β, ⟨failure, ε, [], []⟩ : nil⟩},  β {Subgoal = wait(α)}  ⟶  β {GL := fail : nil}
 *
 * If α ended on an uncaught ball, β throws it instead.
 */
export const Glo = defineSchema({
  label: "Glo",
  on: ["failure"],
  edges: { awaitingChild: "proving", awaitingReproof: "proving" },
  describe: acting("hears of the failure of"),
  apply(state, { ball }, rules) {
    const { actor, invoker } = state.running.proof;
    if (invoker === undefined) return undefined;
    const next = draftOf(state, rules);
    next.passTo(invoker);
    next.goals = ball === undefined ? FAILING : push({ kind: "throw", ball }, next.rest);
    return next.step("Glo", actor);
  },
});
