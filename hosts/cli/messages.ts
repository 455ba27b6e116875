import { SourceError } from "../../index.js";
import { HaltError, LimitError, type Diagnostic } from "../../machine/errors.js";
import { PrologError } from "../../machine/terms/prolog-error.js";
import { StoreError } from "../../actors/live/records/errors.js";
import { FileError } from "../node/files.js";
import { paint } from "./colour.js";
import { Status } from "./status.js";
import { writeErr, writeOut } from "./streams.js";

/** The most characters of a source line that are shown. */
const WINDOW = 120;

export function reportDiagnostic(diagnostic: Diagnostic, stream: "stdout" | "stderr" = "stderr"): void {
  const { severity, message, file, line, column, sourceLine } = diagnostic;
  const label = severity === "warning" ? "warning: " : "";
  const { before, after } = windowAround(sourceLine, column);
  // One space per code point, but tabs stay, so that the caret lines up at any tab width.
  const indent = before.replace(/[^\t]/gu, " ");
  const heading = paint(stream, severity, `${file}:${line}:${column}: ${label}${message}`);
  (stream === "stdout" ? writeOut : writeErr)(`${heading}\n  ${before}${after}\n  ${indent}^\n`);
}

/** The line on each side of the caret. Control characters are replaced, since a terminal would obey them. */
function windowAround(sourceLine: string, column: number): { before: string; after: string } {
  let caret = 0;
  for (let i = 1; i < column; i++) caret += (sourceLine.codePointAt(caret) ?? 0) > 0xffff ? 2 : 1;
  const start = Math.max(0, Math.min(caret - WINDOW / 2, sourceLine.length - WINDOW));
  const end = start + WINDOW;
  const shown = (from: number, to: number): string => sourceLine.slice(from, to).replace(/(?!\t)[\p{Cc}\p{Cs}]/gu, "?");
  return {
    before: (start > 0 ? "..." : "") + shown(start, caret),
    after: shown(caret, end) + (end < sourceLine.length ? "..." : ""),
  };
}

/** Shows the clause that was running, if its place is known, with the message or else as a note to an earlier one. */
export function reportClause(error: unknown, asNote = false): boolean {
  if (!(error instanceof PrologError) || error.clause?.file === undefined) return false;
  const { clause, description } = error;
  const message = asNote ? `in this clause of ${clause.predicate}` : `${description} [in ${clause.predicate}]`;
  reportDiagnostic({ ...clause, severity: "error", message });
  return true;
}

/** Its message is written for the user. */
function isExplained(error: unknown): error is Error {
  return [PrologError, LimitError, FileError, SourceError, StoreError].some((kind) => error instanceof kind);
}

/** Explains whatever ended a command, and gives the exit status for it. */
export function reportFailure(error: unknown, prefix = "reprove: "): number {
  // The system keeps only the low byte.
  if (error instanceof HaltError) return error.status & 0xff;
  if (error instanceof PrologError && error.diagnostics.length > 0) {
    for (const diagnostic of error.diagnostics) reportDiagnostic(diagnostic);
  } else if (isExplained(error)) {
    if (!reportClause(error)) writeErr(`${paint("stderr", "error", prefix + error.message)}\n`);
  } else {
    // Left uncaught, this would exit with 1, which means "no".
    writeErr(`reprove: internal error: ${error instanceof Error ? error.stack : String(error)}\n`);
  }
  return error instanceof LimitError ? Status.limit : Status.error;
}
