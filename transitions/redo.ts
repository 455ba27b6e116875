import { Transition } from "../machine/state/draft.js";
import { resultOf } from "../machine/state/state.js";
import { FAILING } from "../machine/state/subgoal.js";
import { draftOf, type Schema } from "./rules.js";
import { waitFor } from "./wait.js";

/** α {GL = redo(γ) : G},  γ has another failure continuation  ⟶  α waits for γ again,  γ {GL := fail : nil} */
export const Redo1: Schema<"redo"> = (state, { actor }, rules) => {
  const { choices, proof } = resultOf(state, actor)!;
  if (choices === undefined) return state;
  const next = draftOf(state, rules);
  const invoker = next.actor;
  next.sight = next.sight.reopened();
  waitFor(next, actor, next.rest);
  next.undergo(proof.earlier === undefined ? "Redo1" : "Redo1Call");
  next.passTo(actor);
  next.undergo("redone");
  next.goals = FAILING;
  return new Transition("Redo1", invoker, actor, next.state());
};

/** α {Subgoal = redo(γ)},  γ has no other failure continuation  ⟶  α {GL := fail : nil} */
export const Redo2: Schema<"redo"> = (state, { actor }, rules) => {
  if (resultOf(state, actor)!.choices !== undefined) return state;
  const next = draftOf(state, rules);
  next.goals = FAILING;
  return next.step("Redo2", actor);
};
