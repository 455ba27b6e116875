// `member(X, L) => p(X)` waits for facts of member/2, where its author most likely meant a call.
import type { Load } from "../../../machine/loader/load.js";
import { directiveIn } from "../../../machine/loader/read.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { conjuncts } from "../../../machine/terms/conjunction.js";
import { Struct, argsOf, isStruct, nameOf, type Callable, type Term } from "../../../machine/terms/term.js";
import { actionsOf, type Rule } from "../rule.js";
import type { Statement } from "../syntax/read-text.js";
import { nameWithArity } from "./types.js";

function indicatorOf(term: Callable): string {
  return nameWithArity({ name: nameOf(term), arity: argsOf(term).length });
}

function declaredDynamic(statement: Statement): string[] {
  const goals = statement.kind === "clause" ? conjuncts(directiveIn(statement.clause.term) ?? "true") : [];
  const pending: Term[] = goals.filter((goal) => isStruct(goal, "dynamic", 1));
  const found: string[] = [];
  for (const term of pending) {
    if (!(term instanceof Struct)) continue;
    const [name, arity] = term.args;
    if (term.name === "/" && typeof name === "string" && typeof arity === "number")
      found.push(nameWithArity({ name, arity }));
    else pending.push(...term.args);
  }
  return found;
}

/** Call before the rules' predicates are declared. Gives the check to make once the facts are there. */
export function watchForHiding(load: Load, chosen: readonly Statement[], rules: readonly Rule[]): () => void {
  const procedureOf = (term: Callable): Procedure | undefined => load.world.find(nameOf(term), argsOf(term).length);
  const suspects = rules.flatMap(({ file, events }) =>
    events.filter(({ term }) => procedureOf(term)?.origin === "library").map((event) => ({ ...event, file })),
  );
  return () => {
    if (suspects.length === 0) return;
    const added = rules.flatMap((rule) => [
      rule.postcondition,
      ...actionsOf(rule).flatMap((action) => (action.kind === "assert" ? [action.fact] : [])),
    ]);
    const meant = new Set([...added.map(({ term }) => indicatorOf(term)), ...chosen.flatMap(declaredDynamic)]);
    for (const { term, ...site } of suspects) {
      const shown = indicatorOf(term);
      if (meant.has(shown) || procedureOf(term)?.clauses.size !== 0) continue;
      const cure = `to call that, put it after |; if facts will arrive, declare :- dynamic(${shown}).`;
      load.warn(site, `${shown} is an event here, and hides the library's predicate; ${cure}`);
    }
  };
}
