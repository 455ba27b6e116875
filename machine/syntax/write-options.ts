import type { Term, Var } from "../terms/term.js";
import type { Operators } from "./operators.js";

export interface WriteOptions {
  readonly operators: Operators;
  readonly quoted?: boolean;
  /** Writes operators as plain functors. Lists and `{}` terms keep their notation, except under `iso`. */
  readonly ignoreOps?: boolean;
  /** Writes `{a}` as `{}(a)`. */
  readonly ignoreBraces?: boolean;
  /** Writes `'$VAR'(0)` as `A`, and so on. */
  readonly numberVars?: boolean;
  /** Writes `...` for whatever lies deeper. Each element of a list lies deeper than the last. 0 sets no limit. */
  readonly maxDepth?: number;
  /** Cuts a huge atom, integer or text short, as a message should. */
  readonly abridged?: boolean;
  /** Writes `'$portrayed'(Text)` as that text. */
  readonly portrayed?: boolean;
  /** Brackets a term of higher priority. The default is 1200. */
  readonly priority?: number;
  /** Puts a space after each comma. */
  readonly spacing?: boolean;
  /** The default is `_` and the id. */
  readonly variableName?: (variable: Var) => string;
  /** Applied to every subterm before it is looked at. The default is `deref`. */
  readonly resolve?: (term: Term) => Term;
}
