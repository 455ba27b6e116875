import { goalOf } from "../machine/state/body.js";
import { Transition } from "../machine/state/draft.js";
import { cons } from "../machine/state/list.js";
import { END, push } from "../machine/state/subgoal.js";
import { takeOne } from "./choices.js";
import { draftOf, type Schema } from "./rules.js";
import { waitFor } from "./wait.js";

/**
 * α {FL = ⟨restart({γ} ∪ RA′) : G, σ, N, B⟩ : F},  γ = ⟨γ, M, R⟩
 * ⟶  α waits for γ before restart(RA′) : G, with N := [γ | N],  γ {RL := ⟨α, ⟨M : nil, ε, [], []⟩ : nil⟩ : R}
 */
export const Call: Schema<"restart"> = (state, { actors, cause, begun }, rules) => {
  if (actors === undefined) return state;
  const { head: actor, tail: others } = takeOne(actors, rules.choices);
  const next = draftOf(state, rules);
  const invoker = next.actor;
  next.neutralized = cons(actor, next.neutralized);
  waitFor(next, actor, push({ kind: "restart", actors: others }, next.rest));
  next.undergo("Call");
  next.invoke(actor, "called", cause);
  next.goals = push(begun ?? goalOf(actor.goal), END);
  return new Transition("Call", invoker, actor, next.state());
};
