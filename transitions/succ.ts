import { Transition } from "../machine/state/draft.js";
import { draftOf, type Schema } from "./rules.js";

/** α {GL = restart(∅) : G}  ⟶  α {GL := G} */
export const Succ: Schema<"restart"> = (state, { actors }, rules) => {
  if (actors !== undefined) return state;
  const next = draftOf(state, rules);
  next.goals = next.rest;
  next.undergo("Succ");
  if (next.goals.head.kind === "success") next.undergo("succeeded");
  return new Transition("Succ", next.actor, undefined, next.state());
};
