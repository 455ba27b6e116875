import type { Callable, Term } from "../terms/term.js";

/** A template: its variables are numbered below `size`. */
export interface Clause {
  readonly head: Callable;
  readonly body: Term;
  readonly size: number;
}
