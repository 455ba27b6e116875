import type { StoredClause } from "../../../machine/database/bucket.js";
import { AS_WRITTEN } from "../../../machine/database/keys.js";
import { admit } from "../../../machine/database/pattern.js";
import type { ClauseEdit, TableEdits } from "../../../machine/extensions/tables/kept-tables.js";
import { identical } from "../../../machine/terms/identical.js";
import { argsOf } from "../../../machine/terms/term.js";
import type { LiveDependencies } from "./dependencies.js";
import type { FactCall } from "./fact-call.js";
import type { FactEdit, OwnFacts } from "./own-facts.js";

/** A set of rules under its name. Without a text, the set is to go. */
export interface RulesEdit {
  readonly name: string;
  readonly text: string | undefined;
  readonly clauses: readonly FactEdit[];
}

export interface ClauseChange {
  readonly assert: readonly FactEdit[];
  readonly retract: readonly FactEdit[];
  readonly rules: readonly RulesEdit[];
}

/** Edits the facts and the sets of rules provisionally. Removals come first. */
export function editClauses(facts: OwnFacts, { retract, assert, rules }: ClauseChange): Omit<TableEdits, "sources"> {
  const replaced = rules.filter(({ name, text }) => text !== facts.ruleSets.get(name)?.text);
  const removed = replaced.flatMap(({ name }) => facts.removeRules(name));
  for (const fact of retract)
    for (const stored of facts.remove(fact)) removed.push({ procedure: fact.procedure, stored });
  const added = replaced.flatMap(({ name, text, clauses }) =>
    text === undefined ? [] : facts.addRules(name, text, clauses),
  );
  for (const fact of assert) added.push(facts.add(fact));
  return { removed, added };
}

/** The actors' calls that would now find something else. */
export function disturbedCalls(
  facts: OwnFacts,
  calls: LiveDependencies["factCalls"],
  { removed, added }: TableEdits,
): FactCall[] {
  const edits = new Map<FactCall, { lost: StoredClause[]; gained: StoredClause[] }>();
  const note = ({ procedure, stored }: ClauseEdit, how: "lost" | "gained"): void => {
    for (const call of calls.affectedBy(procedure, argsOf(stored.clause.head))) {
      if (!edits.has(call)) edits.set(call, { lost: [], gained: [] });
      edits.get(call)![how].push(stored);
    }
  };
  for (const edit of removed) note(edit, "lost");
  for (const edit of added) note(edit, "gained");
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
  if (!lost.some(({ clause }) => identical(clause.head, gained[0].clause.head))) return false;
  const now: StoredClause[] = [];
  for (let cursor = facts.tableOf(procedure).select(patterns, AS_WRITTEN); cursor; cursor = cursor.next())
    if (admit(patterns, argsOf(cursor.clause.head))) now.push(cursor.stored);
  const before = [...now.slice(0, -gained.length), ...lost].sort((a, b) => a.order - b.order);
  return before.every(
    ({ clause }, i) => clause.body === now[i].clause.body && identical(clause.head, now[i].clause.head),
  );
}
