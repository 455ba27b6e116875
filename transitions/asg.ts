import { CHECK, push } from "../machine/state/subgoal.js";
import { unify } from "../machine/terms/unify.js";
import { draftOf, type Schema } from "./rules.js";
import { View } from "./view.js";

/** α {GL = (X := Y) : G, Subst = σ},  θ = mgu(Xσ, Yσ)  ⟶  α {Subst := σθ}, which checks and then goes on with G. */
export const Asg: Schema<"assign"> = (state, { left, right }, rules) => {
  const next = draftOf(state, rules);
  const view = new View(next, rules);
  if (!view.attempt(() => unify(left, right, view))) return next.state();
  next.goals = push(CHECK, next.rest);
  return next.step("Asg");
};
