import type { Clause } from "../database/clause.js";
import type { Diagnostic } from "../errors.js";
import type { StreamHost } from "../streams/host.js";
import type { Atom, Term } from "../terms/term.js";
import type { GoalArguments } from "./goal-arguments.js";
import type { Procedure } from "./procedure.js";

/** Says what a call of a name runs. */
export interface Names {
  find(name: Atom, arity: number): Procedure | undefined;
  goalArguments(name: Atom, arity: number): GoalArguments | undefined;
}

/** All that a program can reach outside itself. What the host leaves out is not there. */
export interface Host extends StreamHost {
  readonly onWarning?: (diagnostic: Diagnostic) => void;
  /** For a debugger: hears each clause that is loaded, with the names that its variables had. */
  readonly onClause?: (clause: Clause, names: readonly (string | undefined)[]) => void;
  /** For a tool that reads a program and must not start it: picks the directives to run. A halt or a limit then ends only the directive. */
  readonly runsDirective?: (goal: Term, names: Names) => boolean | "if needed";
  /** Whether the directives that were put off as `"if needed"` must run before this one. */
  readonly needsEarlier?: (goal: Term, names: Names) => boolean;
}
