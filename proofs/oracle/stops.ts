import { type Term, struct } from "../../machine/terms/term.js";

/** The program uses something that the oracle does not know, so the oracle has no opinion. */
export class OutOfScopeError extends Error {
  override readonly name = "OutOfScopeError";
}

/** The program's own ball. The oracle has no `catch/3`, so a ball ends the search. */
export class Thrown extends Error {
  constructor(readonly ball: Term) {
    super("the program threw a ball");
  }
}

export function programError(formal: Term): Thrown {
  return new Thrown(struct("error", [formal, "oracle"]));
}
