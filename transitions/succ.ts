import { Transition } from "../machine/state/draft.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {GL = restart(∅) : G}  ⟶  α {GL := G} */
export const Succ = defineSchema({
  label: "Succ",
  on: ["restart"],
  edges: { restarting: "proving" },
  describe: ({ after }) => (after.phase === "proven" ? "is proven" : "goes on"),
  apply(state, { actors }, rules) {
    if (actors !== undefined) return undefined;
    const next = draftOf(state, rules);
    next.goals = next.rest;
    next.undergo("Succ");
    if (next.goals.head.kind === "success") next.undergo("succeeded");
    return new Transition("Succ", next.actor, undefined, next.state());
  },
});
