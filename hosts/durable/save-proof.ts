import { GoalVariable } from "../../actors/goal.js";
import { FactCall } from "../../actors/live/facts/fact-call.js";
import { SourceCall, SourcePart, callBehind } from "../../actors/sources.js";
import type { Actor } from "../../machine/state/actor.js";
import { ownerOf, saveActor } from "../../machine/state/save.js";
import type { State } from "../../machine/state/state.js";
import type { Dependency, Variable } from "../../machine/state/variable.js";
import type { Commit } from "../../transitions/repair/commit.js";
import { keyOf, type ActorRecord, type DependencyRecord, type SourceRecord } from "./records.js";
import { TermWriter, encodeTerm, type Row } from "./terms.js";

/** The records of actors and source calls that a commit may have altered. `undefined` is one that has gone. */
export function* proofRecords({ state, proved, replaced }: Commit): Generator<[string, object | undefined]> {
  const calls = new Set<SourceCall>();
  for (const { sight } of [...replaced, ...proved])
    for (const { variable } of sight.all()) if (callBehind(variable) !== undefined) calls.add(callBehind(variable)!);
  for (const { proof } of replaced)
    if (state.results.get(proof.actor) === undefined) yield [keyOf("actor", proof.actor.id), undefined];
  for (const { proof } of proved) yield [keyOf("actor", proof.actor.id), actorRecord(state, proof.actor)];
  for (const call of calls) {
    const isRead = [call, ...call.parts.values()].some(
      (dependency) => state.board.get(dependency)!.readers !== undefined,
    );
    yield [keyOf("source", call.text), isRead ? sourceRecord(call) : undefined];
  }
}

function sourceRecord({ call, value }: SourceCall): SourceRecord {
  const writer = new TermWriter();
  return { terms: writer.rows, call: writer.add(call), value: value === undefined ? null : writer.add(value) };
}

function actorRecord(state: State, actor: Actor): ActorRecord {
  const writer = new TermWriter((variable) =>
    variable instanceof GoalVariable ? ["n", variable.name] : ["v", variable.id, ownerOf(state, variable as Variable)],
  );
  return {
    terms: writer.rows,
    ...saveActor(state, actor, { term: (term) => writer.add(term), dependency: dependencyRecord }),
  };
}

function dependencyRecord(dependency: Dependency): DependencyRecord {
  if (dependency instanceof SourceCall) return { source: dependency.text };
  if (dependency instanceof SourcePart) return { source: dependency.whole.text, facet: dependency.key };
  return { facts: encodeTerm((dependency as FactCall).call) as Row[] };
}
