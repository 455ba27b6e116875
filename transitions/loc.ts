import type { Draft } from "../machine/state/draft.js";
import { prepend, toArray } from "../machine/state/list.js";
import { beginning, type Choice, type Continuation } from "../machine/state/state.js";
import { failure, isOwnWay, push, type Goals, type Kind } from "../machine/state/subgoal.js";
import type { Template } from "../machine/terms/template.js";
import { draftOf, type Schema } from "./rules.js";

/**
 * α {FL = ⟨S : G, σ, N, B⟩ : ⟨G′, σ′, N′, B′⟩ : F′},  S is `fail` or matches no procedure
 * ⟶  α {FL := ⟨back(N″ + B″) : del(B″) : G′, σ′, N′, B′⟩ : F′},  N″ = N − N′,  B″ = B − B′
 */
export const Loc1: Schema<Kind> = (state, _, rules) => {
  const { choices } = state.running;
  if (choices === undefined) return state;
  const next = draftOf(state, rules);
  backtrackTo(next, choices, choices.continuation.goals);
  return next.step("Loc1");
};

/**
 * α {FL = ⟨S : G, σ, N, B⟩ : nil},  S is `fail` or matches no procedure
 * ⟶  α {FL := ⟨back(N + B) : del(B) : failure, ε, [], []⟩ : nil}
 */
export const Loc2: Schema<Kind> = (state, _, rules) => {
  if (state.running.choices !== undefined) return state;
  const next = draftOf(state, rules);
  giveUp(next, undefined);
  return next.step("Loc2");
};

export function backtrackTo(next: Draft, choice: Choice, goals: Goals): void {
  unwind(next, choice.continuation, goals);
  next.sight = next.sight.rewound(choice.slot, isOwnWay(goals));
  next.board = choice.board;
  next.suspects = choice.suspects;
  next.choices = choice.below;
}

export function giveUp(next: Draft, ball: Template | undefined): void {
  const goals = failure(ball);
  unwind(next, beginning(goals), goals);
  next.choices = undefined;
}

function unwind(next: Draft, older: Continuation, goals: Goals): void {
  const neutralized = toArray(next.neutralized, older.neutralized);
  const built = prepend(toArray(next.built, older.built));
  next.adopt(older);
  next.goals = push({ kind: "back", actors: prepend(neutralized, built) }, push({ kind: "del", actors: built }, goals));
}
