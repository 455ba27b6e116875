import { writeq } from "../../answer.js";
import type { Repairer } from "../repairer.js";
import { sourceOf } from "../../sources/builtins.js";
import { callBehind, UNFETCHED, type SourceCall, type Standing } from "../../sources/call.js";
import { sourceCall } from "../../sources/registry.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import type { Dependency } from "../../../machine/state/variable.js";
import { indicator, type Struct } from "../../../machine/terms/term.js";
import type { Commit } from "../../../transitions/repair/commit.js";
import { StoreError } from "./errors.js";
import { keyOf, type Records, type SourceRecord } from "./records.js";
import type { TermPacker } from "./term-packer.js";
import type { TermUnpacker } from "./term-unpacker.js";

/** Keeps a record of the value of each source call that an actor reads, itself or through a table. */
export class StoredSources {
  /** What the records hold, by the text of the call. */
  private readonly values = new Map<string, Standing>();
  /** Whether some records may be there only for a table's sake. */
  private servesTables = true;

  constructor(private readonly repairer: Repairer) {}

  /** Gives the runtime the stored calls, by their text. Those that nobody reads are dropped when the goal has opened. */
  restore(records: Records, unpacker: TermUnpacker): Map<string, SourceCall> {
    const calls = new Map<string, SourceCall>();
    for (const [text, record] of records.all<string, SourceRecord>("source")) {
      calls.set(text, restoreSource(this.repairer.runtime, record, unpacker));
      this.values.set(text, calls.get(text)!.standing);
    }
    return calls;
  }

  /** For a batch that replaces all the records. */
  forget(): void {
    this.values.clear();
  }

  /** All the calls, those of views too. A change under way may have added some, which do no harm. */
  *committed(packer: TermPacker): Generator<[string, SourceRecord]> {
    this.forget();
    for (const call of this.repairer.dependencies.sourceCalls.values()) {
      const standing = call.committed;
      if (standing === UNFETCHED) continue;
      this.values.set(call.text, standing);
      yield [keyOf("source", call.text), sourceRecord(call, standing, packer)];
    }
  }

  /** Tables drop what they no longer read only after the commit, so such a record goes with the next batch. */
  *edited({ state, proved, replaced }: Commit, packer: TermPacker): Generator<[string, SourceRecord | undefined]> {
    const { values } = this;
    const { sourceCalls, tableReads, tables } = this.repairer.dependencies;
    const hasReaders = (dependency: Dependency): boolean => state.board.get(dependency)!.readers !== undefined;
    const readsTables = some(tableReads.values(), hasReaders);
    const isRead = (each: Dependency): boolean => hasReaders(each) || (readsTables && tables.reads(each));

    const texts = new Set(readsTables ? this.outdated() : this.servesTables ? values.keys() : []);
    this.servesTables = readsTables;
    for (const { sight } of [...replaced, ...proved])
      for (const { variable } of sight.all()) if (callBehind(variable)) texts.add(callBehind(variable)!.text);
    for (const text of texts) {
      const call = sourceCalls.get(text);
      if (call === undefined || !(isRead(call) || some(call.parts.values(), isRead))) {
        if (values.delete(text)) yield [keyOf("source", text), undefined];
      } else if (values.get(text) !== call.standing) {
        values.set(text, call.standing);
        yield [keyOf("source", text), sourceRecord(call, call.standing, packer)];
      }
    }
  }

  /** A commit does not say which calls the tables have made, refreshed or dropped, so all are compared. */
  private outdated(): string[] {
    const { values } = this;
    const { sourceCalls } = this.repairer.dependencies;
    const texts: string[] = [];
    let known = 0;
    for (const { text, standing } of sourceCalls.values()) {
      const stored = values.get(text);
      if (stored !== undefined) known++;
      if (stored !== standing) texts.push(text);
    }
    if (known < values.size) for (const text of values.keys()) if (!sourceCalls.has(text)) texts.push(text);
    return texts;
  }
}

function some<T>(items: Iterable<T>, holds: (item: T) => boolean): boolean {
  for (const item of items) if (holds(item)) return true;
  return false;
}

function sourceRecord({ call }: SourceCall, { value, status, isAwaited }: Standing, packer: TermPacker): SourceRecord {
  const { rows, add } = packer.packing();
  const record = { terms: rows, call: add(call), value: value === undefined ? null : add(value) };
  return status === undefined ? record : { ...record, status: add(status), isAwaited };
}

function restoreSource(runtime: Runtime, record: SourceRecord, unpacker: TermUnpacker): SourceCall {
  const terms = unpacker.all(record.terms);
  const { name, args } = terms[record.call] as Struct;
  const source = sourceOf(runtime.world.find(name, args.length));
  if (source === undefined) {
    const shown = writeq(indicator(name, args.length), runtime.world.operators);
    throw new StoreError("changed", `The stored goal reads the source ${shown}, which this program lacks.`);
  }
  const call = sourceCall(runtime, name, args.slice(0, -1), source);
  call.standing = {
    value: record.value === null ? undefined : terms[record.value],
    status: record.status === undefined ? undefined : terms[record.status],
    isAwaited: record.isAwaited ?? true,
  };
  return call;
}
