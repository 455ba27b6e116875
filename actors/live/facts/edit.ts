import type { StoredClause } from "../../../machine/database/bucket.js";
import { AS_WRITTEN } from "../../../machine/database/keys.js";
import { admit } from "../../../machine/database/pattern.js";
import type { ClauseEdit, TableEdits } from "../../../machine/extensions/tables/kept-tables.js";
import { identical } from "../../../machine/terms/identical.js";
import { argsOf, type Term } from "../../../machine/terms/term.js";
import type { LiveDependencies } from "./dependencies.js";
import type { FactCall } from "./fact-call.js";
import type { FactEdit, OwnFacts } from "./own-facts.js";

/** A set of rules under its name. Without a text, the set is to go. */
export interface RulesEdit {
  readonly name: string;
  readonly text: string | undefined;
  readonly clauses: readonly FactEdit[];
}

export type Replacement = readonly [old: FactEdit, fact: FactEdit | undefined, earlier: number];

export interface ClauseChange {
  readonly assert: readonly FactEdit[];
  readonly retract: readonly FactEdit[];
  readonly replace: readonly Replacement[];
  readonly rules: readonly RulesEdit[];
}

/** The facts that a change has added and removed one by one, and not as part of a set of rules. */
export interface FactLog {
  readonly asserted: readonly Term[];
  readonly retracted: readonly Term[];
}

export type ClauseEdits = Omit<TableEdits, "sources"> & FactLog;

/** Edits the facts and the sets of rules provisionally. Removals come first. */
export function editClauses(facts: OwnFacts, { retract, replace, assert, rules }: ClauseChange): ClauseEdits {
  const sets = rules.filter(({ name, text }) => text !== facts.ruleSets.get(name)?.text);
  const oldRules = sets.flatMap(({ name }) => facts.removeRules(name));
  const lost: ClauseEdit[] = [];
  for (const fact of retract) for (const stored of facts.remove(fact)) lost.push({ procedure: fact.procedure, stored });
  const gained = replace.length > 0 ? replaceFacts(facts, replace, lost) : [];
  const newRules = sets.flatMap(({ name, text, clauses }) =>
    text === undefined ? [] : facts.addRules(name, text, clauses),
  );
  for (const fact of assert) gained.push(facts.add(fact));
  return {
    removed: oldRules.concat(lost),
    added: newRules.concat(gained),
    asserted: gained.map(headOf),
    retracted: lost.map(headOf),
  };
}

function headOf({ stored }: ClauseEdit): Term {
  return stored.clause.head;
}

/** Each pair sees what those before it have done. Gives the facts that have come, and adds to `lost` those that have gone. */
function replaceFacts(facts: OwnFacts, pairs: readonly Replacement[], lost: ClauseEdit[]): ClauseEdit[] {
  const gained = new Map<StoredClause, ClauseEdit>();
  for (const [pattern, fact, earlier] of pairs) {
    const old = facts.instanceOf(pattern, earlier);
    if (old !== undefined && fact !== undefined && identical(headOf(old), fact.clause.head)) continue;
    if (old !== undefined && !gained.delete(old.stored)) lost.push(old);
    const added = old === undefined ? fact && facts.add(fact) : facts.replace(old, fact);
    if (added !== undefined) gained.set(added.stored, added);
  }
  return [...gained.values()];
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
  const isNew = new Set(gained);
  const before = [...now.filter((stored) => !isNew.has(stored)), ...lost].sort((a, b) => a.order - b.order);
  return before.every(
    ({ clause }, i) => clause.body === now[i].clause.body && identical(clause.head, now[i].clause.head),
  );
}
