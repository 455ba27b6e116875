import { cons } from "../machine/collections/list.js";
import { push } from "../machine/state/subgoal.js";
import { takeOne } from "./rules/choices.js";
import { acting } from "./rules/narration.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {GL = neutralize(∅) : G}  ⟶  α {GL := G} */
export const Neut0 = defineSchema({
  label: "Neut0",
  on: ["neutralize"],
  edges: { neutralizing: "restarting" },
  apply(state, { actors }, rules) {
    if (actors !== undefined) return undefined;
    const next = draftOf(state, rules);
    next.goals = next.rest;
    return next.step("Neut0");
  },
});

/**
 * α {Cont = ⟨neutralize({γ} ∪ NA′) : G, σ, N, B⟩},  γ {RL = R}
 * ⟶  α {Cont := ⟨neutralize(NA′) : G, σ, [γ | N], B⟩},  γ {RL := neutral : R}
 */
export const Neut1 = defineSchema({
  label: "Neut1",
  on: ["neutralize"],
  edges: { neutralizing: "neutralizing" },
  describe: acting("neutralizes"),
  apply(state, { actors }, rules) {
    if (actors === undefined) return undefined;
    const { head: actor, tail: others } = takeOne(actors, rules.choices);
    const next = draftOf(state, rules);
    const cancelled = next.resultOf(actor);
    next.suspend(actor, "neutralized");
    rules.strategy.neutralized(next, cancelled);
    next.neutralized = cons(actor, next.neutralized);
    next.goals = push({ kind: "neutralize", actors: others }, next.rest);
    return next.step("Neut1", actor);
  },
});
