import { prepend } from "../machine/collections/list.js";
import type { Draft } from "../machine/state/draft.js";
import { FAILING, push } from "../machine/state/subgoal.js";
import { chooseSet, type Conflict } from "./rules/choices.js";
import { announce, draftOf, type Rules } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

/** α {GL = nil},  may_be_neutralized(Γ, NA)  ⟶  α {GL := neutralize(NA) : restart(NA) : success} */
export const Check1 = defineSchema({
  label: "Check1",
  on: ["check"],
  unless: ["Settle"],
  edges: { proving: "neutralizing" },
  describe: (step) => {
    const { head } = step.after.continuation.goals;
    return head.kind === "neutralize" && head.actors
      ? `disagrees with ${step.names(head.actors)}`
      : "agrees with the others";
  },
  premise: (state, _, rules) => conflictIn(draftOf(state, rules), rules) !== undefined,
  apply(state, _, rules) {
    const next = draftOf(state, rules);
    const conflict = conflictIn(next, rules);
    if (conflict === undefined) return undefined;
    const actors = prepend(chooseSet(conflict, rules.choices));
    next.goals = push({ kind: "neutralize", actors }, push({ kind: "restart", actors }, next.rest));
    return next.step("Check1");
  },
});

/** α {GL = nil},  no NA may be neutralized  ⟶  α {GL := fail : nil} */
export const Check2 = defineSchema({
  label: "Check2",
  on: ["check"],
  unless: ["Settle", "Check1"],
  edges: { proving: "proving" },
  describe: () => "disagrees with an active actor",
  apply(state, _, rules) {
    const next = draftOf(state, rules);
    next.goals = FAILING;
    return next.step("Check2");
  },
});

function conflictIn(next: Draft, rules: Rules): Conflict | undefined {
  announce(next, rules);
  return rules.strategy.conflict(next, rules);
}
