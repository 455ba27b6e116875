import { cons } from "../machine/collections/list.js";
import { Transition } from "../machine/state/draft.js";
import { resultOf } from "../machine/state/state.js";
import { FAILING } from "../machine/state/subgoal.js";
import { acting } from "./rules/narration.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";
import { waitFor } from "./rules/wait.js";

/** α {GL = redo(γ) : G},  γ has another failure continuation  ⟶  α waits for γ again,  γ {GL := fail : nil} */
export const Redo1 = defineSchema({
  label: "Redo1",
  on: ["redo"],
  unless: ["Jump"],
  edges: { proving: "awaitingChild" },
  describe: acting("asks for another proof of"),
  apply(state, { actor }, rules) {
    const { choices, proof } = resultOf(state, actor)!;
    if (choices === undefined) return undefined;
    const next = draftOf(state, rules);
    const invoker = next.actor;
    const blame = rules.blaming?.handOn(next);
    next.sight = next.sight.reopened();
    waitFor(next, actor, next.rest);
    next.undergo(proof.earlier === undefined ? "Redo1" : "Redo1Call");
    next.passTo(actor);
    next.undergo("redone");
    if (blame !== undefined) next.clues = cons(blame, next.clues);
    next.goals = FAILING;
    return new Transition("Redo1", invoker, actor, next.state());
  },
});

/** α {Subgoal = redo(γ)},  γ has no other failure continuation  ⟶  α {GL := fail : nil} */
export const Redo2 = defineSchema({
  label: "Redo2",
  on: ["redo"],
  edges: { proving: "proving" },
  describe: acting("finds no other proof of"),
  apply(state, { actor }, rules) {
    if (resultOf(state, actor)!.choices !== undefined) return undefined;
    const next = draftOf(state, rules);
    rules.blaming?.exhausted(next, actor, rules);
    next.goals = FAILING;
    return next.step("Redo2", actor);
  },
});
