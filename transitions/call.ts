import { cons } from "../machine/collections/list.js";
import { goalOf } from "../machine/state/body.js";
import { Transition } from "../machine/state/draft.js";
import { END, push } from "../machine/state/subgoal.js";
import { takeOne } from "./rules/choices.js";
import { acting } from "./rules/narration.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";
import { waitFor } from "./rules/wait.js";

/**
 * α {FL = ⟨restart({γ} ∪ RA′) : G, σ, N, B⟩ : F},  γ = ⟨γ, M, R⟩
 * ⟶  α waits for γ before restart(RA′) : G, with N := [γ | N],  γ {RL := ⟨α, ⟨M : nil, ε, [], []⟩ : nil⟩ : R}
 */
export const Call = defineSchema({
  label: "Call",
  on: ["restart"],
  edges: { restarting: "awaitingReproof" },
  describe: acting("re-proves"),
  apply(state, { actors, cause, begun }, rules) {
    if (actors === undefined) return undefined;
    const { head: actor, tail: others } = takeOne(actors, rules.choices);
    const next = draftOf(state, rules);
    const invoker = next.actor;
    next.neutralized = cons(actor, next.neutralized);
    waitFor(next, actor, push({ kind: "restart", actors: others }, next.rest));
    next.undergo("Call");
    next.invoke(actor, "called", cause);
    next.goals = push(begun ?? goalOf(actor.goal, actor.ownerOn(next.board)), END);
    return new Transition("Call", invoker, actor, next.state());
  },
});
