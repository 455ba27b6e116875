import { calling } from "../../machine/state/body.js";
import { CUT, FAIL, TRUE, push, type Bag } from "../../machine/state/subgoal.js";
import { NIL } from "../../machine/terms/term.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";

/** α {FL = ⟨! : G, σ, N, B⟩ : F}  ⟶  α {FL := ⟨G, σ, N, B⟩ : F′},  F′ as it was when the cut's clause was called */
export const Cut = defineSchema({
  label: "Cut",
  on: ["cut"],
  edges: { proving: "proving" },
  apply(state, _, rules) {
    const next = draftOf(state, rules);
    next.choices = next.goals.barrier;
    next.goals = next.rest;
    return next.step("Cut");
  },
});

/**
 * α {FL = ⟨(C -> S₁ ; S₂) : G, σ, N, B⟩ : F}  ⟶  α {FL := ⟨C : ! : S₁ : G, σ, N, B⟩ : ⟨S₂ : G, σ, N, B⟩ : F}
 *
 * `\+ C` is `(C -> fail ; true)`. `*->` does not cut: it notes each answer of C, and S₂ runs only if there was none.
 */
export const If = defineSchema({
  label: "If",
  on: ["if", "not"],
  unless: ["Plain"],
  edges: { proving: "proving" },
  describe: (step) => `tests ${step.next()}`,
  apply(state, subgoal, rules) {
    const { condition, left, right, soft } =
      subgoal.kind === "if"
        ? subgoal
        : { condition: calling(subgoal.goal.args[0], subgoal.owner), left: FAIL, right: TRUE, soft: false };
    const next = draftOf(state, rules);
    const { choices, rest } = next;
    const [then, otherwise] = [left, right].map((branch) => push(branch, rest, next.goals.barrier));
    const bag: Bag = { content: undefined };
    next.pushChoice(soft ? push({ kind: "gather", bag, result: NIL }, otherwise) : otherwise);
    next.goals = push(
      condition,
      push(soft ? { kind: "collect", bag, template: NIL } : CUT, then, choices),
      next.choices,
    );
    return next.step("If");
  },
});
