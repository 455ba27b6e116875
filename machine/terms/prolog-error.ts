import type { Diagnostic } from "../errors.js";
import type { Term } from "./term.js";
import { unpacked } from "./unpack.js";

type Location = Pick<Diagnostic, "file" | "line" | "column" | "sourceLine">;

/** The clause that was running the goal that threw, and where it starts. One that was asserted has no place. */
export type FailedClause = { readonly predicate: string } & (Location | Partial<Record<keyof Location, undefined>>);

/** The program's own error: a ball that nothing caught, or text that does not load. */
export class PrologError extends Error {
  override readonly name = "PrologError";
  readonly term: Term;

  constructor(
    term: Term,
    /** The message, without the clause. */
    readonly description: string,
    readonly diagnostics: readonly Diagnostic[] = [],
    readonly clause?: FailedClause,
  ) {
    const place = clause?.file === undefined ? "" : ` at ${clause.file}:${clause.line}`;
    super(clause === undefined ? description : `${description} [in ${clause.predicate}${place}]`);
    this.term = unpacked(term);
  }
}
