import { USER, qualifiedName, stripModule, writtenCall } from "../database/qualified.js";
import { writeTerm } from "../syntax/writer.js";
import { asIs } from "../terms/rebuild.js";
import { Struct, Var, deref, isStruct, type Term } from "../terms/term.js";
import { nearMatches } from "./near-matches.js";
import { showIndicator } from "./sites.js";
import type { World } from "./world.js";

/** An uncaught ball, in words. */
export function describeBall(ball: Term, world: World): string {
  const show = (term: Term): string =>
    writeTerm(term, {
      abridged: true,
      operators: world.operators,
      quoted: true,
      resolve: (part) => writtenCall(deref(part)),
      maxDepth: 12,
      variableName: () => "_",
    });
  if (!isStruct(ball, "error", 2)) return `Uncaught exception: ${show(ball)}`;
  const [formal, context] = ball.args;
  const [culprit, remark] = isStruct(context, "context", 2) ? context.args : [];
  const where = culprit === undefined || culprit instanceof Var ? "" : ` (in ${show(culprit)})`;
  const why = typeof remark === "string" && remark !== "" ? `: ${remark}` : "";
  return describeFormal(formal, show) + where + why + suggestion(formal, world);
}

function describeFormal(formal: Term, show: (term: Term) => string): string {
  const words = (term: Term): string => {
    if (term === "source_sink") return "file";
    return typeof term === "string" ? term.replaceAll("_", " ") : show(term);
  };
  if (formal === "instantiation_error") return "Instantiation error: an argument is unbound where a value is needed";
  const [a, b, c] = formal instanceof Struct ? formal.args : [];
  if (isStruct(formal, "uninstantiation_error", 1)) return `Expected an unbound variable, found ${show(a)}`;
  if (isStruct(formal, "type_error", 2)) return `Type error: expected ${words(a)}, found ${show(b)}`;
  if (isStruct(formal, "domain_error", 2)) return `Domain error: expected ${words(a)}, found ${show(b)}`;
  if (isStruct(formal, "existence_error", 2)) return `Unknown ${words(a)} ${show(b)}`;
  if (isStruct(formal, "permission_error", 3)) return `No permission to ${words(a)} ${words(b)} ${show(c)}`;
  if (isStruct(formal, "representation_error", 1)) return `Cannot represent: ${words(a)}`;
  if (isStruct(formal, "evaluation_error", 1)) return `Arithmetic error: ${words(a)}`;
  if (isStruct(formal, "resource_error", 1)) return `Not enough ${words(a)}`;
  if (isStruct(formal, "syntax_error", 1)) return `Syntax error: ${words(a)}`;
  if (isStruct(formal, "circular_negation", 1))
    return `A call depends on itself through negation, a cut, a condition, catch/3 or an aggregate: ${show(a)}`;
  return `Error: ${show(formal)}`;
}

function suggestion(formal: Term, world: World): string {
  if (!isStruct(formal, "existence_error", 2)) return "";
  const [kind, culprit] = formal.args;
  const [module, unknown] = stripModule(USER, culprit, asIs);
  if (kind !== "procedure" || !isStruct(unknown, "/", 2)) return "";
  const [name, arity] = unknown.args;
  if (typeof name !== "string" || typeof arity !== "number") return "";
  const stored = module === USER ? name : qualifiedName(module, name);
  const matches = nearMatches(world, stored, arity).map((match) => showIndicator(match.name, match.arity));
  return matches.length === 0 ? "" : `. Did you mean ${matches.join(" or ")}?`;
}
