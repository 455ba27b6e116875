import type { Clause } from "../database/clause.js";
import type { Diagnostic } from "../errors.js";
import type { StreamHost } from "../streams/host.js";

/** All that a program can reach outside itself. What the host leaves out is not there. */
export interface Host extends StreamHost {
  readonly onWarning?: (diagnostic: Diagnostic) => void;
  /** For a debugger: hears each clause that is loaded, with the names that its variables had. */
  readonly onClause?: (clause: Clause, names: readonly (string | undefined)[]) => void;
}
