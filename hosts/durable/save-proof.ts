import { GoalVariable } from "../../actors/goal.js";
import { CallTopic } from "../../actors/live/topics.js";
import { Facet, SourceCall, callBehind } from "../../actors/sources.js";
import type { Actor } from "../../machine/state/actor.js";
import { find } from "../../machine/state/id-set.js";
import { toArray } from "../../machine/state/list.js";
import type { Read, Sight } from "../../machine/state/sight.js";
import type { State } from "../../machine/state/state.js";
import type { Binding, Variable } from "../../machine/state/variable.js";
import type { Commit } from "../../transitions/change.js";
import { keyOf, type ActorRecord, type BindingRecord, type ReadRecord, type SourceRecord } from "./records.js";
import { TermWriter, encodeTerm, type Row } from "./terms.js";

/** The records of actors and source calls that a commit may have altered. `undefined` is one that has gone. */
export function* proofRecords({ state, proved, replaced }: Commit): Generator<[string, object | undefined]> {
  const calls = new Set<SourceCall>();
  for (const { sight } of [...replaced, ...proved])
    for (const { variable } of readsOf(sight)) if (callBehind(variable) !== undefined) calls.add(callBehind(variable)!);
  for (const { proof } of replaced)
    if (state.results.get(proof.actor) === undefined) yield [keyOf("actor", proof.actor.id), undefined];
  for (const { proof } of proved) yield [keyOf("actor", proof.actor.id), actorRecord(state, proof.actor)];
  for (const call of calls) {
    const isRead = [call, ...call.facets.values()].some((topic) => state.board.get(topic)!.readers !== undefined);
    yield [keyOf("source", call.text), isRead ? sourceRecord(call) : undefined];
  }
}

function readsOf({ latest }: Sight): Read[] {
  const reads: Read[] = [];
  for (let read = latest; read !== undefined; read = read.previous) reads.push(read);
  return reads.reverse();
}

function sourceRecord({ call, value }: SourceCall): SourceRecord {
  const writer = new TermWriter();
  return { terms: writer.rows, call: writer.add(call), value: value === undefined ? null : writer.add(value) };
}

function actorRecord({ board, results }: State, actor: Actor): ActorRecord {
  const { continuation, sight } = results.get(actor)!;
  const writer = new TermWriter((variable) =>
    variable instanceof GoalVariable
      ? ["n", variable.name]
      : ["v", variable.id, board.get(variable as Variable)?.home?.actor.id ?? null],
  );
  const binding = ({ id, variable, value, position, imposed }: Binding): BindingRecord => {
    const final = find(board.get(variable)!.bindings, id)?.final;
    return {
      id,
      slot: position.slot,
      variable: writer.add(variable),
      value: writer.add(value),
      ...(imposed && { imposed }),
      ...(final && { final: [writer.add(final.value), final.from.slot] as const }),
    };
  };
  const read = ({ variable, seen, position: { slot } }: Read): ReadRecord => {
    if (variable instanceof SourceCall) return { slot, source: variable.text };
    if (variable instanceof Facet) return { slot, source: variable.whole.text, facet: variable.key };
    if (variable instanceof CallTopic) return { slot, facts: encodeTerm(variable.call) as Row[] };
    return { slot, variable: writer.add(variable), seen: writer.add(seen) };
  };
  const place = board.get(actor.place)!;
  return {
    terms: writer.rows,
    goal: writer.add(actor.goal),
    place: [place.actor.id, place.generation, place.slot],
    generation: sight.position.generation,
    chose: sight.chose,
    children: toArray(continuation.children)
      .reverse()
      .map((child) => [child.id, board.get(child.place)!.slot]),
    made: toArray(continuation.made).reverse().map(binding),
    reads: readsOf(sight).map(read),
  };
}
