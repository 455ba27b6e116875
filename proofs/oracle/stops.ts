import { type Term, struct } from "../../machine/terms/term.js";

/** The program uses something that the oracle does not know, so the oracle has no opinion. */
export class OutOfScopeError extends Error {
  override readonly name = "OutOfScopeError";
}

/** A call depends on itself through negation or the like, so the program may have no least model. */
export class CircleError extends OutOfScopeError {}

/** The program's own ball. If no `catch/3` takes it, it ends the search. */
export class Thrown extends Error {
  constructor(readonly ball: Term) {
    super("the program threw a ball");
  }
}

/** A call that may well be an error, though the oracle cannot tell which. Nothing catches it, and it ends the search. */
export class Undecided extends Thrown {
  constructor() {
    super(struct("error", ["undecided", CONTEXT]));
  }
}

/** Stands for the second argument of `error/2`, which each Prolog fills in its own way. */
export const CONTEXT = "$context";

export function programError(formal: Term): Thrown {
  return new Thrown(struct("error", [formal, CONTEXT]));
}

export function contextObserved(): OutOfScopeError {
  return new OutOfScopeError("the oracle does not know the context of an error, the second argument of error/2");
}
