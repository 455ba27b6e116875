import { CHECK, push } from "../machine/state/subgoal.js";
import { unify } from "../machine/terms/unify.js";
import { overridesAgain } from "./over.js";
import { draftOf, type Schema } from "./rules.js";
import { View } from "./view.js";

/**
 * α {GL = (X := Y) : G, Subst = σ},  θ = mgu(Xσ, Yσ)  ⟶  α {Subst := σθ}, which checks and then goes on with G
 *
 * An informed actor has seen the others' values already, and has nothing to check.
 */
export const Asg: Schema<"assign"> = (state, { left, right }, rules) => {
  const next = draftOf(state, rules);
  const view = new View(next, rules);
  if (overridesAgain(next, left) || !view.attempt(() => unify(left, right, view))) return state;
  next.goals = rules.strategy.informed ? next.rest : push(CHECK, next.rest);
  return next.step("Asg");
};
