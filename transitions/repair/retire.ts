import { cons, prepend, toArray } from "../../machine/collections/list.js";
import { unshare } from "../../machine/state/board.js";
import { push } from "../../machine/state/subgoal.js";
import { acting } from "../rules/narration.js";
import { draftOf } from "../rules/rules.js";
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
    const result = next.resultOf(actor);
    next.suspend(actor, "dismissed");
    rules.strategy.retired(next, result);
    unshare(next, actor);
    next.neutralized = cons(actor, next.neutralized);
    next.goals = push({ kind: "retire", actors: prepend(toArray(result.continuation.children), others) }, next.rest);
    return next.step("Retire1", actor);
  },
});
