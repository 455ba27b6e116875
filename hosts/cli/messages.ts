import { type Diagnostic, LimitError, PrologError } from "../../machine/errors.js";
import { Status } from "./status.js";
import { writeErr } from "./streams.js";

/** A mistake in how the command was called, such as naming a file that is not there. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

export function reportDiagnostic({ severity, message, file, line, column, sourceLine }: Diagnostic): void {
  const label = severity === "warning" ? "warning: " : "";
  // One space per code point, but tabs stay, so that the caret lines up at any tab width.
  const indent = sourceLine
    .replace(/[^\t]/gu, " ")
    .slice(0, column - 1)
    .padEnd(column - 1);
  writeErr(`${file}:${line}:${column}: ${label}${message}\n  ${sourceLine}\n  ${indent}^\n`);
}

/** Explains whatever ended a command, and gives the exit status for it. */
export function reportFailure(error: unknown): Status {
  if (error instanceof PrologError && error.diagnostics.length > 0) {
    for (const diagnostic of error.diagnostics) reportDiagnostic(diagnostic);
  } else if (error instanceof PrologError || error instanceof LimitError || error instanceof UsageError) {
    writeErr(`reprove: ${error.message}\n`);
  } else {
    // Left uncaught, this would exit with 1, which means "no".
    writeErr(`reprove: internal error: ${error instanceof Error ? error.stack : String(error)}\n`);
  }
  return error instanceof LimitError ? Status.limit : Status.error;
}
