// What a change does before any actor is proved again. All of it is provisional.
import { BlownFuse } from "../../machine/budget.js";
import type { Runtime } from "../../machine/engine/runtime.js";
import type { KeptTables, TableEdits } from "../../machine/extensions/tables/kept-tables.js";
import type { Table } from "../../machine/extensions/tables/table.js";
import type { Dependency } from "../../machine/state/variable.js";
import { identical } from "../../machine/terms/identical.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import type { GoalVariable } from "../goal.js";
import type { CheckedChange } from "./change.js";
import type { LiveDependencies } from "./facts/dependencies.js";
import { disturbedCalls, editClauses, type FactLog } from "./facts/edit.js";
import type { OwnFacts } from "./facts/own-facts.js";
import type { Refresh } from "./sources/refresh.js";
import { searching, type Work } from "./work.js";

const NONE: readonly never[] = [];

/** Leaves out the inputs that stay as they are. */
export function differing(inputs: Inputs): Inputs {
  return inputs.every(differs) ? inputs : inputs.filter(differs);
}

function differs([variable, value]: Inputs[number]): boolean {
  return !identical((variable as GoalVariable).input, value);
}

/** Applies the facts, the rules and the fetched values. `undefined` if none of them changes. */
export function applyEdits(
  facts: OwnFacts,
  change: CheckedChange,
  refresh: Refresh | undefined,
): (TableEdits & FactLog) | undefined {
  const sources = refresh?.apply() ?? NONE;
  const { assert, retract, replace, rules } = change;
  if (sources.length + assert.length + retract.length + replace.length + rules.length === 0) return undefined;
  const edits = editClauses(facts, change);
  return sources.length + edits.removed.length + edits.added.length === 0 ? undefined : { ...edits, sources };
}

/** Gives the tables whose readers must look again. */
export function* repairTables(tables: KeptTables, edits: TableEdits, runtime: Runtime): Work<readonly Table[]> {
  if (tables.worth.meetRules(edits.removed, edits.added)) return tables.startAfresh();
  const search = tables.repair(edits);
  if (search === undefined) return NONE;
  try {
    yield searching(search, runtime);
    return tables.changed();
  } catch (error) {
    if (!(error instanceof BlownFuse)) throw error;
    runtime.giveUp();
    return tables.startAfresh();
  } finally {
    runtime.budget.fuse = Infinity;
  }
}

/** The actors' calls of facts, tables and sources whose outcome may now differ. */
export function disturbed(
  facts: OwnFacts,
  { factCalls, tableReads }: LiveDependencies,
  edits: TableEdits,
  tables: readonly Table[],
): Dependency[] {
  const dependencies: Dependency[] = disturbedCalls(facts, factCalls, edits);
  for (const table of tables) if (tableReads.has(table)) dependencies.push(tableReads.get(table)!);
  for (const source of edits.sources) dependencies.push(source as Dependency);
  return dependencies;
}
