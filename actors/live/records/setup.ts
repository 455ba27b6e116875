// Whether a stored proof still fits what the program's directives have left behind.
import type { Runtime } from "../../../machine/engine/runtime.js";
import { Hash } from "../../../machine/collections/hash.js";
import { GlobalsRead } from "../../../machine/program/globals-read.js";
import { isDynamic } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import type { Template } from "../../../machine/terms/template.js";
import { list, struct, type Term } from "../../../machine/terms/term.js";
import { keyOf, type GlobalRecord, type Records, type Setup } from "./records.js";
import { TermWriter } from "./terms.js";

export function setupOf(world: World): Setup {
  const { operators, flags, globals } = world.settingsAsLoaded!;
  const dynamic = [...world.definitionsAsLoaded].filter(([, definition]) => isDynamic(definition));
  return {
    settings: digestOfSet([
      ...operators.map(({ priority, type, name }) => struct("op", [priority, type, name])),
      ...flags.map((flag) => struct("flag", flag)),
      ...dynamic.map(([{ indicator }]) => indicator),
    ]),
    globals: digestOfSet(globals.map(([name, { term }]) => struct("=", [name, term]))),
    directives: digestOf(list(world.directives)),
  };
}

/** Says what differs, if anything does. */
export function changeOfSetup(records: Records, now: Setup, world: World): string | undefined {
  const { setup, dynamic } = records.meta;
  if (setup === undefined) {
    const wasDynamic = new Set(dynamic.map(([name, arity]) => world.find(name, arity)));
    const differs = [...world.asLoaded.keys()].some((each) => each.dynamic !== wasDynamic.has(each));
    return differs ? "a dynamic declaration" : undefined;
  }
  if (setup.settings !== now.settings) return "an operator, a flag or a dynamic declaration";
  // The same directives may well set another value each time, such as the clock's.
  if (setup.globals !== now.globals && setup.directives !== now.directives) return "a global variable";
  return undefined;
}

/** Whether the proof read a global variable that has another value now, though the program is the same. */
export function hasStaleGlobal(records: Records, world: World): boolean {
  const read = [...records.all<string, GlobalRecord>("global")];
  return read.some(([name, { seen }]) => seen !== globalRecord(world.globals.get(name)).seen);
}

/** Whether the program has settings, and nobody knows if the proof was made with the same. */
export function isSetupInDoubt({ meta: { setup } }: Records, world: World): boolean {
  const { operators, flags, globals } = world.settingsAsLoaded!;
  return (setup === undefined || setup.assumed === true) && operators.length + flags.length + globals.length > 0;
}

/** A part of a live goal's runtime: the record of each global variable that it has read, from the time that it is made. */
export class GlobalRecords {
  readonly byName = new Map<string, GlobalRecord>();
  private readonly reads: GlobalsRead;

  constructor(runtime: Runtime) {
    this.reads = runtime.parts.get(GlobalsRead);
    this.reads.take();
  }

  update(): void {
    for (const [name, value] of this.reads.take()) {
      const [earlier, now] = [this.byName.get(name), globalRecord(value)];
      if (earlier?.seen !== now.seen) this.byName.set(name, earlier === undefined ? now : MIXED);
    }
  }
}

/** Hands out a record for each global variable that the goal reads, and another if it reads a second value. */
export class StoredGlobals {
  private readonly recorded = new Map<string, GlobalRecord>();
  private readonly records: GlobalRecords;

  constructor(runtime: Runtime) {
    this.records = runtime.parts.get(GlobalRecords);
  }

  /** For a batch that replaces all the records, all of them. */
  *unrecorded(isFirst: boolean): Generator<[string, GlobalRecord]> {
    this.records.update();
    for (const [name, record] of this.records.byName) {
      if (!isFirst && this.recorded.get(name) === record) continue;
      this.recorded.set(name, record);
      yield [keyOf("global", name), record];
    }
  }

  /** The proof that is being restored read these. */
  restore(records: Records): void {
    for (const [name, record] of records.all<string, GlobalRecord>("global"))
      for (const map of [this.recorded, this.records.byName]) map.set(name, record);
  }
}

/** Matches no value. */
const MIXED: GlobalRecord = { seen: "several" };

function globalRecord(value: Template | undefined): GlobalRecord {
  return { seen: value === undefined ? null : digestOf(value.term) };
}

function digestOfSet(terms: readonly Term[]): string {
  return digestOf(list(terms.map(digestOf).sort()));
}

/** It visits a shared subterm once, and does not depend on which are shared. */
function digestOf(term: Term): string {
  const writer = new TermWriter();
  writer.add(term);
  const digests: string[] = [];
  for (const row of writer.rows) {
    const isCompound = Array.isArray(row) && row[0] === "s";
    const hash = new Hash();
    hash.addText(JSON.stringify(isCompound ? row.map((part: number, i) => (i < 2 ? part : digests[part])) : row));
    digests.push(`${hash.high.toString(36)}.${hash.low.toString(36)}`);
  }
  return digests.at(-1)!;
}
