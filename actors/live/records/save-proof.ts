import { GoalVariable } from "../../goal.js";
import { FactCall } from "../facts/fact-call.js";
import { TableRead } from "../facts/table-read.js";
import { SourceCall, SourcePart } from "../../sources/call.js";
import { members } from "../../../machine/collections/id-set.js";
import type { Actor } from "../../../machine/state/actor.js";
import { ownerOf, saveActor } from "../../../machine/state/save.js";
import type { State } from "../../../machine/state/state.js";
import { Variable, type Dependency } from "../../../machine/state/variable.js";
import type { Commit } from "../../../transitions/repair/commit.js";
import { keyOf, type ActorRecord, type DependencyRecord } from "./records.js";
import type { Packing, TermPacker } from "./term-packer.js";
import { templateRow } from "./terms.js";

/** The records of actors that a commit may have altered. `undefined` is one that has gone. */
export function* proofRecords(
  { state, proved, replaced }: Commit,
  packer: TermPacker,
): Generator<[string, object | undefined]> {
  for (const { proof } of replaced)
    if (state.results.get(proof.actor) === undefined) yield [keyOf("actor", proof.actor.id), undefined];
  for (const { proof } of proved) yield [keyOf("actor", proof.actor.id), actorRecord(state, proof.actor, packer)];
}

/** The state as if one commit had proved all of it. */
export function wholeProof(state: State): Commit {
  return { state, proved: members(state.census.actors).map((actor) => state.results.get(actor)!), replaced: [] };
}

function actorRecord(state: State, actor: Actor, packer: TermPacker): ActorRecord {
  const { rows, add } = packer.packing((variable) => {
    if (variable instanceof GoalVariable) return ["n", variable.name];
    return variable instanceof Variable ? ["v", variable.id, ownerOf(state, variable)] : templateRow(variable);
  });
  return { terms: rows, ...saveActor(state, actor, { term: add, dependency: (each) => dependencyRecord(each, add) }) };
}

function dependencyRecord(dependency: Dependency, add: Packing["add"]): DependencyRecord {
  if (dependency instanceof SourceCall) return { source: add(dependency.text) };
  if (dependency instanceof SourcePart) return { source: add(dependency.whole.text), facet: dependency.key };
  if (dependency instanceof TableRead) {
    const { term, procedure } = dependency.table;
    return procedure === undefined ? { aggregate: add(term) } : { table: add(term) };
  }
  return { facts: add((dependency as FactCall).call) };
}
