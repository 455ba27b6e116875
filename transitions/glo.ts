import { FAILING, push } from "../machine/state/subgoal.js";
import { draftOf, type Schema } from "./rules.js";

/**
 * α {Result = ⟨β, ⟨failure, ε, [], []⟩ : nil⟩},  β {Subgoal = wait(α)}  ⟶  β {GL := fail : nil}
 *
 * If α ended on an uncaught ball, β throws it instead.
 */
export const Glo: Schema<"failure"> = (state, { ball }, rules) => {
  const { actor, invoker } = state.running.proof;
  if (invoker === undefined) return state;
  const next = draftOf(state, rules);
  next.passTo(invoker);
  next.goals = ball === undefined ? FAILING : push({ kind: "throw", ball }, next.rest);
  return next.step("Glo", actor);
};
