import { cons, prepend, toArray } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { unshare } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { push } from "../../machine/state/subgoal.js";
import { acting } from "../rules/narration.js";
import { draftOf, type Rules } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";

/** α {GL = retire([]) : G}  ⟶  α {GL := G} */
export const Retire0 = defineSchema({
  label: "Retire0",
  on: ["retire"],
  edges: { proving: "proving" },
  apply(state, { actors }, rules) {
    if (actors !== undefined) return undefined;
    const next = draftOf(state, rules);
    next.goals = next.rest;
    return next.step("Retire0");
  },
});

/**
 * α {Cont = ⟨retire([γ | L]) : G, σ, N, B⟩},  γ {RL = R}
 * ⟶  α {Cont := ⟨retire(γ's children + L) : G, σ, [γ | N], B⟩},  γ {RL := retired : R}
 */
export const Retire1 = defineSchema({
  label: "Retire1",
  on: ["retire"],
  edges: { proving: "proving" },
  describe: acting("retires"),
  apply(state, { actors }, rules) {
    if (actors === undefined) return undefined;
    const { head: actor, tail: others } = actors;
    const next = draftOf(state, rules);
    const children = retire(next, actor, rules);
    next.goals = push({ kind: "retire", actors: prepend(children, others) }, next.rest);
    return next.step("Retire1", actor);
  },
});

/** Takes one proven actor out of the proof, until backtracking reinstates it. Gives its children, which stay. */
export function retire(next: Draft, actor: Actor, rules: Rules): Actor[] {
  const result = next.resultOf(actor);
  next.suspend(actor, "dismissed");
  rules.strategy.retired(next, result);
  unshare(next, actor);
  next.neutralized = cons(actor, next.neutralized);
  return toArray(result.continuation.children);
}
