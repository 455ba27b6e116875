import type { Term } from "../terms/term.js";
import type { Result } from "./state.js";
import type { Cell } from "./store.js";

/** The fixed part of ⟨α, M, R⟩. The list of results R changes, so the actor is its key in Γ. */
export class Actor implements Cell<Result | undefined> {
  content: Result | undefined = undefined;

  /** Older actors have lower ids, and the target of a query has 0. */
  constructor(
    readonly id: number,
    readonly goal: Term,
    readonly parent: Actor | undefined,
  ) {}

  get name(): string {
    if (this.parent !== undefined) return `α${this.id}`;
    return this.id === 0 ? "τ" : `τ${this.id}`;
  }
}
