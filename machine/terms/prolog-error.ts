import type { Diagnostic } from "../errors.js";
import type { Term } from "./term.js";

/** The program's own error: a ball that nothing caught, or text that does not load. */
export class PrologError extends Error {
  override readonly name = "PrologError";

  constructor(
    readonly term: Term,
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}
