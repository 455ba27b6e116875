import { freeze, share } from "../machine/state/board.js";
import { goalOf } from "../machine/state/body.js";
import { Transition } from "../machine/state/draft.js";
import { cons } from "../machine/state/list.js";
import { END, FAILING, push } from "../machine/state/subgoal.js";
import { isPlain } from "./plain.js";
import { clausesFor, hasClauses, resolve } from "./rec.js";
import { announce, draftOf, type Schema } from "./rules.js";
import { waitFor } from "./wait.js";

/**
 * α {FL = ⟨@M : G, σ, N, B⟩ : F},  V = code(M, σ),  rename(P) = (M′ :- S′),  θ = mgu(V, M′)
 * ⟶  α waits for a new γ, with B := [γ | B],  γ = ⟨γ, V, ⟨α, ⟨S′ : nil, θ, [], []⟩ : nil⟩ : nil⟩
 *
 * If V is no call of a procedure, as in `@(a ; b)`, or is to be proved in one big step,
 * then S′ is V itself and θ is ε.
 */
export const New1: Schema<"actor"> = (state, subgoal, rules) => {
  const next = draftOf(state, rules);
  const parent = next.actor;
  const goal = freeze(next, subgoal.goal);
  const child = next.newActor(goal, next.position);
  announce(next, rules);
  share(next, child);
  const keptNone = next.children === next.built;
  next.built = cons(child, next.built);
  next.children = keptNone ? next.built : cons(child, next.children);
  waitFor(next, child, next.rest);
  next.undergo("New1");

  next.invoke(child, "created");
  const body = goalOf(goal);
  next.goals = push(body, END);
  if (body.kind === "call" && hasClauses(body.goal, rules) && !isPlain(body.goal, next, rules))
    if (!resolve(next, body.goal, clausesFor(next, body.goal, rules), rules)) return state;
  return new Transition("New1", parent, child, next.state());
};

/** α {Subgoal = @M},  no procedure matches code(M, σ)  ⟶  α {GL := fail : nil} */
export const New2: Schema<"actor"> = (state, _, rules) => {
  const next = draftOf(state, rules);
  // As after any child that fails, the actor cannot tell from its reads why it had to go back.
  next.sight = next.sight.advanced();
  next.goals = FAILING;
  return next.step("New2");
};
