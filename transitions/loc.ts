import { backtrackTo, giveUp } from "./rules/backtrack.js";
import { draftOf } from "./rules/rules.js";
import { defineSchema, type Narration } from "./rules/schema.js";

/**
 * α {FL = ⟨S : G, σ, N, B⟩ : ⟨G′, σ′, N′, B′⟩ : F′},  S is `fail` or matches no procedure
 * ⟶  α {FL := ⟨back(N″ + B″) : del(B″) : G′, σ′, N′, B′⟩ : F′},  N″ = N − N′,  B″ = B − B′
 */
export const Loc1 = defineSchema({
  label: "Loc1",
  on: ["fail", "call", "clauses", "unify", "gather", "assign"],
  unless: ["Plain", "Rec", "Gather", "Asg", "Over"],
  edges: { proving: "undoing" },
  describe: (step) => `${failing(step)}takes the next alternative`,
  apply(state, _, rules) {
    const { choices } = state.running;
    if (choices === undefined) return undefined;
    const next = draftOf(state, rules);
    rules.blaming?.failed(next, rules);
    backtrackTo(next, choices, choices.continuation.goals);
    return next.step("Loc1");
  },
});

/**
 * α {FL = ⟨S : G, σ, N, B⟩ : nil},  S is `fail` or matches no procedure
 * ⟶  α {FL := ⟨back(N + B) : del(B) : failure, ε, [], []⟩ : nil}
 */
export const Loc2 = defineSchema({
  label: "Loc2",
  on: ["fail", "call", "clauses", "unify", "gather", "assign"],
  unless: ["Plain", "Rec", "Gather", "Asg", "Over"],
  edges: { proving: "undoing" },
  describe: (step) => `${failing(step)}has no alternative left`,
  apply(state, _, rules) {
    if (state.running.choices !== undefined) return undefined;
    const next = draftOf(state, rules);
    rules.blaming?.failed(next, rules);
    giveUp(next, undefined);
    return next.step("Loc2");
  },
});

function failing(step: Narration): string {
  return step.before.goals.head.kind === "fail" ? "" : `${step.subject()} fails; `;
}
