import type { Diagnostic } from "../errors.js";
import type { Place } from "../syntax/reader.js";
import { PrologError } from "../terms/prolog-error.js";
import { struct } from "../terms/term.js";

export function errorAt(file: string, { line, column, sourceLine }: Place, message: string): Diagnostic {
  return { severity: "error", message, file, line, column, sourceLine };
}

export function loadError(diagnostics: readonly Diagnostic[]): PrologError {
  const lines = diagnostics.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
  const term = struct("error", [struct("syntax_error", [diagnostics[0].message]), "load"]);
  return new PrologError(term, lines.join("\n"), diagnostics);
}
