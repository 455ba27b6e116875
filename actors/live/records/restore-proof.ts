import type { Start } from "../journal.js";
import type { Repairer } from "../repairer.js";
import { type SourceCall } from "../../sources/call.js";
import { sourcePart } from "../../sources/registry.js";
import type { Table } from "../../../machine/extensions/tables/table.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { Restorer } from "../../../machine/state/restore.js";
import type { Dependency } from "../../../machine/state/variable.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { argsOf, nameOf, type Callable, type Struct, type Term } from "../../../machine/terms/term.js";
import { draftOf } from "../../../transitions/rules/rules.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import { rebuildTables } from "./rebuild-tables.js";
import type { ActorRecord, DependencyRecord, Records, TableRecord } from "./records.js";
import type { TermUnpacker } from "./term-unpacker.js";
import type { VariableRow } from "./terms.js";

/** Rebuilds a committed state from its records. */
export function restoreProof(
  repairer: Repairer,
  records: Records,
  unpacker: TermUnpacker,
  sources: ReadonlyMap<string, SourceCall>,
  inputs: Inputs,
): Start {
  const { runtime, dependencies } = repairer;
  const { rules, goal } = repairer.machine;
  const procedureOf = (call: Callable): Procedure => runtime.world.link(nameOf(call), argsOf(call).length);
  const tableOf = (record: TableRecord, terms: readonly Term[]): Table => {
    if ("aggregate" in record) return dependencies.tables.ofGoal(terms[record.aggregate] as Struct);
    const call = terms[record.table] as Callable;
    return dependencies.tables.ofCall(procedureOf(call), argsOf(call));
  };
  const dependencyOf = (record: DependencyRecord, terms: readonly Term[]): Dependency => {
    if ("source" in record) {
      const whole = sources.get(typeof record.source === "number" ? (terms[record.source] as string) : record.source)!;
      return record.facet === undefined ? whole : sourcePart(runtime, whole, record.facet);
    }
    if (!("facts" in record)) return dependencies.dependencyOn(tableOf(record, terms));
    const call = (typeof record.facts === "number" ? terms[record.facts] : unpacker.last(record.facts)) as Callable;
    return dependencies.factCalls.enter(procedureOf(call), argsOf(call), asIs);
  };

  const draft = draftOf(repairer.state, rules);
  const restorer = new Restorer(draft, dependencyOf);
  const variableOf = ([tag, name, owner]: VariableRow): Term =>
    tag === "n" ? goal.variableNamed(name)! : restorer.variable(name as number, owner as number | null);
  const actors = Array.from(records.all<number, ActorRecord>("actor"), ([id, { terms, ...saved }]) => ({
    id,
    saved,
    terms: unpacker.all(terms, variableOf),
  }));
  rules.strategy.restore(draft, inputs, restorer.restore(actors, records.head.nextActor, records.head.fresh), rules);
  return { inputs, state: draft.state(), rebuilding: rebuildTables(repairer) };
}
