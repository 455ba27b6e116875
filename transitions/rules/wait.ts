import type { Actor } from "../../machine/state/actor.js";
import type { Draft } from "../../machine/state/draft.js";
import { push, type Goals } from "../../machine/state/subgoal.js";

/** FL := ⟨wait(γ) : G, σ, N, B⟩ : ⟨redo(γ) : G, σ, N, B⟩ : F, with which New1, Redo1 and Call all end. */
export function waitFor(next: Draft, actor: Actor, goals: Goals): void {
  next.pushChoice(push({ kind: "redo", actor }, goals));
  next.goals = push({ kind: "wait", actor }, goals);
}
