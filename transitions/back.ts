import { prepend, toArray } from "../machine/collections/list.js";
import type { LifeEvent, Phase } from "../machine/state/phase.js";
import { resultOf } from "../machine/state/state.js";
import { push } from "../machine/state/subgoal.js";
import { acting } from "./rules/narration.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {GL = back([]) : G}  ⟶  α {GL := G} */
export const Back0 = defineSchema({
  label: "Back0",
  on: ["back"],
  edges: { undoing: "undoing" },
  apply(state, { actors }, rules) {
    if (actors !== undefined) return undefined;
    const next = draftOf(state, rules);
    next.goals = next.rest;
    return next.step("Back0");
  },
});

/**
 * α {GL = back([γ | L]) : G},  γ {RL = ⟨β, ⟨Gγ, σγ, Nγ, Bγ⟩ : Fγ⟩ : Rγ}
 * ⟶  α {GL := back(Nγ + Bγ + L) : del(Bγ) : G},  γ {RL := Rγ}
 */
export const Back1 = defineSchema({
  label: "Back1",
  on: ["back"],
  edges: { undoing: "undoing" },
  describe: acting("undoes the last proof of"),
  apply(state, { actors }, rules) {
    if (actors === undefined) return undefined;
    const { phase, proof, continuation } = resultOf(state, actors.head)!;
    if (isSuspended(phase)) return undefined;
    const { neutralized, built } = continuation;
    const next = draftOf(state, rules);
    next.pop(actors.head, undoing(proof.earlier?.phase));
    const remaining = prepend(toArray(neutralized), prepend(toArray(built), actors.tail));
    next.goals = push({ kind: "back", actors: remaining }, push({ kind: "del", actors: built }, next.rest));
    return next.step("Back1", actors.head);
  },
});

/** α {GL = back([γ | L]) : G},  γ {RL = neutral : Rγ}  ⟶  α {GL := back(L) : G},  γ {RL := Rγ} */
export const Back2 = defineSchema({
  label: "Back2",
  on: ["back"],
  edges: { undoing: "undoing" },
  describe: acting("undoes the neutralization of"),
  apply(state, { actors }, rules) {
    if (actors === undefined || !isSuspended(resultOf(state, actors.head)!.phase)) return undefined;
    const next = draftOf(state, rules);
    next.pop(actors.head, "reinstated");
    next.goals = push({ kind: "back", actors: actors.tail }, next.rest);
    return next.step("Back2", actors.head);
  },
});

/** A retired actor waits for the commit under a result with no proof, just as a neutral one does. */
function isSuspended(phase: Phase): boolean {
  return phase === "neutral" || phase === "retired";
}

function undoing(beneath: Phase | undefined): LifeEvent {
  return beneath === undefined ? "proofUndone" : beneath === "neutral" ? "reproofUndone" : "renewalUndone";
}
