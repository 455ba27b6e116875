import { writeq } from "../../actors/answer.js";
import type { Repairer } from "../../actors/live/repairer.js";
import { sourceCall, sourceOf, sourcePart, type SourceCall } from "../../actors/sources.js";
import type { Runtime } from "../../machine/engine/runtime.js";
import { Restorer } from "../../machine/state/restore.js";
import type { State } from "../../machine/state/state.js";
import type { Dependency } from "../../machine/state/variable.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { argsOf, indicator, nameOf, type Callable, type Struct, type Term } from "../../machine/terms/term.js";
import { draftOf } from "../../transitions/rules/rules.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import { StoreError } from "./errors.js";
import type { ActorRecord, DependencyRecord, Records, SourceRecord } from "./records.js";
import type { TermUnpacker } from "./term-unpacker.js";
import type { VariableRow } from "./terms.js";

/** Rebuilds a committed state from its records. */
export function restoreProof(repairer: Repairer, records: Records, unpacker: TermUnpacker, inputs: Inputs): State {
  const { runtime, dependencies } = repairer;
  const { rules, goal } = repairer.machine;
  const stored = records.all<string, SourceRecord>("source");
  const sources = new Map(stored.map(([text, record]) => [text, restoreSource(runtime, record, unpacker)]));
  const dependencyOf = (record: DependencyRecord, terms: readonly Term[]): Dependency => {
    if ("source" in record) {
      const whole = sources.get(typeof record.source === "number" ? (terms[record.source] as string) : record.source)!;
      return record.facet === undefined ? whole : sourcePart(runtime, whole, record.facet);
    }
    const call = (typeof record.facts === "number" ? terms[record.facts] : unpacker.last(record.facts)) as Callable;
    return dependencies.factCalls.enter(runtime.world.link(nameOf(call), argsOf(call).length), argsOf(call), asIs);
  };

  const draft = draftOf(repairer.state, rules);
  const restorer = new Restorer(draft, dependencyOf);
  const variableOf = ([tag, name, owner]: VariableRow): Term =>
    tag === "n" ? goal.names.get(name as string)! : restorer.variable(name as number, owner as number | null);
  const actors = records
    .all<number, ActorRecord>("actor")
    .map(([id, saved]) => ({ id, saved, terms: unpacker.all(saved.terms, variableOf) }));
  rules.strategy.restore(draft, inputs, restorer.restore(actors, records.head.nextActor, records.head.fresh), rules);
  return draft.state();
}

function restoreSource(runtime: Runtime, record: SourceRecord, unpacker: TermUnpacker): SourceCall {
  const terms = unpacker.all(record.terms);
  const { name, args } = terms[record.call] as Struct;
  const source = sourceOf(runtime.world.find(name, args.length));
  if (source === undefined) {
    const shown = writeq(indicator(name, args.length), runtime.world.operators);
    throw new StoreError("changed", `The stored goal reads the source ${shown}, which this program lacks.`);
  }
  const [call] = sourceCall(runtime, name, args.slice(0, -1), source);
  call.value = record.value === null ? undefined : terms[record.value];
  return call;
}
