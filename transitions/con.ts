import { draftOf, type Schema } from "./rules.js";

/** α {GL = success},  β {GL = wait(α) : G}  ⟶  β {GL := G} */
export const Con: Schema<"success"> = (state, _, rules) => {
  const { actor, invoker } = state.running.proof;
  if (invoker === undefined) return state;
  const next = draftOf(state, rules);
  next.passTo(invoker);
  next.goals = next.rest;
  return next.step("Con", actor);
};
