import type { Operators } from "./syntax/operators.js";
import { writeTerm } from "./syntax/writer.js";
import { Struct, isStruct, type Term } from "./terms/term.js";

/** An uncaught ball, in words. */
export function describeBall(ball: Term, operators: Operators): string {
  const show = (term: Term): string => writeTerm(term, { operators, quoted: true, maxDepth: 12 });
  if (!isStruct(ball, "error", 2)) return `Uncaught exception: ${show(ball)}`;
  const [formal, context] = ball.args;
  const culprit = isStruct(context, "/", 2) ? ` (in ${show(context)})` : "";
  return describeFormal(formal, show) + culprit;
}

function describeFormal(formal: Term, show: (term: Term) => string): string {
  const words = (term: Term): string => (typeof term === "string" ? term.replaceAll("_", " ") : show(term));
  if (formal === "instantiation_error") return "Instantiation error: an argument is unbound where a value is needed";
  const [a, b, c] = formal instanceof Struct ? formal.args : [];
  if (isStruct(formal, "type_error", 2)) return `Type error: expected ${words(a)}, found ${show(b)}`;
  if (isStruct(formal, "domain_error", 2)) return `Domain error: expected ${words(a)}, found ${show(b)}`;
  if (isStruct(formal, "existence_error", 2)) return `Unknown ${words(a)} ${show(b)}`;
  if (isStruct(formal, "permission_error", 3)) return `No permission to ${words(a)} ${words(b)} ${show(c)}`;
  if (isStruct(formal, "representation_error", 1)) return `Cannot represent: ${words(a)}`;
  if (isStruct(formal, "evaluation_error", 1)) return `Arithmetic error: ${words(a)}`;
  if (isStruct(formal, "syntax_error", 1)) return `Syntax error: ${words(a)}`;
  return `Error: ${show(formal)}`;
}
