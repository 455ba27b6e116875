import type { StoredClause } from "../../../machine/database/bucket.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { identical } from "../../../machine/terms/identical.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { argsOf } from "../../../machine/terms/term.js";
import type { LiveDependencies } from "./dependencies.js";
import type { FactCall } from "./fact-call.js";
import type { FactEdit, OwnFacts } from "./own-facts.js";

/** Edits the facts provisionally, and returns the calls that would now find something else. */
export function editFacts(
  facts: OwnFacts,
  dependencies: LiveDependencies,
  retract: readonly FactEdit[],
  assert: readonly FactEdit[],
): FactCall[] {
  const edits = new Map<FactCall, { lost: StoredClause[]; gained: StoredClause[] }>();
  const note = (procedure: Procedure, stored: StoredClause, how: "lost" | "gained"): void => {
    for (const call of dependencies.factCalls.affectedBy(procedure, argsOf(stored.clause.head))) {
      if (!edits.has(call)) edits.set(call, { lost: [], gained: [] });
      edits.get(call)![how].push(stored);
    }
  };
  for (const fact of retract) for (const stored of facts.remove(fact)) note(fact.procedure, stored, "lost");
  for (const fact of assert) note(fact.procedure, facts.add(fact), "gained");
  return [...edits]
    .filter(([call, { lost, gained }]) => !findsTheSame(facts, call, lost, gained))
    .map(([call]) => call);
}

/** A feed that sends its whole table again should disturb only those whose rows differ. */
function findsTheSame(
  facts: OwnFacts,
  { procedure, patterns }: FactCall,
  lost: readonly StoredClause[],
  gained: readonly StoredClause[],
): boolean {
  if (lost.length !== gained.length) return false;
  const now: StoredClause[] = [];
  const args = patterns.map(({ term }) => term);
  for (let cursor = facts.tableOf(procedure).select(args, { walk: asIs }); cursor; cursor = cursor.next()) {
    const head = argsOf(cursor.clause.head);
    if (patterns.every((pattern, i) => pattern.admits(head[i]))) now.push(cursor.stored);
  }
  const before = [...now.slice(0, -gained.length), ...lost].sort((a, b) => a.order - b.order);
  return before.every(
    ({ clause }, i) => clause.body === now[i].clause.body && identical(clause.head, now[i].clause.head),
  );
}
