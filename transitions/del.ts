import { Transition } from "../machine/state/draft.js";
import { push } from "../machine/state/subgoal.js";
import { draftOf, type Schema } from "./rules.js";

/** α {GL = del([]) : G}  ⟶  α {GL := G} */
export const Del0: Schema<"del"> = (state, { actors }, rules) => {
  if (actors !== undefined) return state;
  const next = draftOf(state, rules);
  next.goals = next.rest;
  next.undergo("Del0");
  const { kind } = next.goals.head;
  if (kind !== "del") next.undergo(kind === "failure" ? "exhausted" : "restored");
  return new Transition("Del0", next.actor, undefined, next.state());
};

/** α {Subgoal = del([γ | L])}  ⟶  α {Subgoal := del(L)} / γ */
export const Del1: Schema<"del"> = (state, { actors }, rules) => {
  if (actors === undefined) return state;
  const next = draftOf(state, rules);
  next.delete(actors.head);
  next.goals = push({ kind: "del", actors: actors.tail }, next.rest);
  return next.step("Del1", actors.head);
};
