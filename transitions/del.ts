import { Transition } from "../machine/state/draft.js";
import { push } from "../machine/state/subgoal.js";
import { acting } from "./rules/narration.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {GL = del([]) : G}  ⟶  α {GL := G} */
export const Del0 = defineSchema({
  label: "Del0",
  on: ["del"],
  edges: { undoing: "undoing" },
  apply(state, { actors }, rules) {
    if (actors !== undefined) return undefined;
    const next = draftOf(state, rules);
    next.goals = next.rest;
    next.undergo("Del0");
    const { kind } = next.goals.head;
    if (kind !== "del") next.undergo(kind === "failure" ? "exhausted" : "restored");
    return new Transition("Del0", next.actor, undefined, next.state());
  },
});

/** α {Subgoal = del([γ | L])}  ⟶  α {Subgoal := del(L)} / γ */
export const Del1 = defineSchema({
  label: "Del1",
  on: ["del"],
  edges: { undoing: "undoing" },
  describe: acting("deletes"),
  apply(state, { actors }, rules) {
    if (actors === undefined) return undefined;
    const next = draftOf(state, rules);
    next.delete(actors.head);
    next.goals = push({ kind: "del", actors: actors.tail }, next.rest);
    return next.step("Del1", actors.head);
  },
});
