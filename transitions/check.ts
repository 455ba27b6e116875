import { prepend } from "../machine/state/list.js";
import { FAILING, push } from "../machine/state/subgoal.js";
import { announce, draftOf, type Schema } from "./rules.js";

/** α {GL = nil},  may_be_neutralized(Γ, NA)  ⟶  α {GL := neutralize(NA) : restart(NA) : success} */
export const Check1: Schema<"check"> = (state, _, rules) => {
  const next = draftOf(state, rules);
  announce(next, rules);
  const conflict = rules.strategy.conflict(next, rules);
  if (conflict === undefined) return state;
  const actors = conflict.preferred.length === 0 ? undefined : prepend(rules.choices.neutralize(conflict));
  next.goals = push({ kind: "neutralize", actors }, push({ kind: "restart", actors }, next.rest));
  return next.step("Check1");
};

/** α {GL = nil},  no NA may be neutralized  ⟶  α {GL := fail : nil} */
export const Check2: Schema<"check"> = (state, _, rules) => {
  const next = draftOf(state, rules);
  next.goals = FAILING;
  return next.step("Check2");
};
