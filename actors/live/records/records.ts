// The format of a stored goal. Each record is one key with one JSON text.
import { Hash } from "../../../machine/collections/hash.js";
import type { SavedActor } from "../../../machine/state/save.js";
import { StoreError } from "./errors.js";
import { SharedTerms } from "./shared-terms.js";
import type { Row } from "./terms.js";

export const FORMAT = "reprove-goal";
export const VERSION = 2;
/** Version 1 has no `setup`, and no records of shared terms, global variables, tables or sets of rules. */
const OLDEST_VERSION = 1;
/** A goal takes this version when it first stores a string, which an older release would take for a variable. */
export const VERSION_WITH_STRINGS = 3;

/** Texts to put, and `undefined` for each key to delete. */
export type Batch = ReadonlyMap<string, string | undefined>;

/** Under "meta": what the proof is a proof of. */
export interface Meta {
  readonly format: string;
  readonly version: number;
  readonly program: string;
  readonly goal: string;
  readonly strategy: string;
  /** Missing for the default one. */
  readonly dialect?: string;
  /** The dynamic predicates, whose clauses are all among the records. */
  readonly dynamic: readonly (readonly [string, number])[];
  readonly setup?: Setup;
}

/** Digests of what a program's directives did, besides adding clauses. */
export interface Setup {
  /** The operators, the flags, and which predicates are dynamic. */
  readonly settings: string;
  readonly globals: string;
  /** The directives as they are written. */
  readonly directives: string;
  /** The proof was made in version 1, so these digests are only those of the program that first opened it after that. */
  readonly assumed?: true;
}

/** Under "global/NAME": the digest of the value that a proof has read, or `null` if the variable had none. */
export interface GlobalRecord {
  readonly seen: string | null;
}

/** Under "head", written with every batch. */
export interface Head {
  readonly changes: number;
  readonly fresh: number;
  readonly nextActor: number;
  readonly nextFact: number;
  /** Over the other fields, and every other record. */
  readonly checksum: number;
}

/** Under "source/CALL". A number is a row of `terms`, here and below. */
export interface SourceRecord {
  readonly terms: readonly Row[];
  readonly call: number;
  readonly value: number | null;
  /** What `source_status/2` says of the call, if it has been asked, and whether a plain call has read it too. */
  readonly status?: number;
  readonly isAwaited?: boolean;
}

/** Under "rules/NAME". */
export interface RulesRecord {
  readonly text: string;
  /** The serial of each of the text's clauses. A fact that has been retracted has `null`, or a serial with no record. */
  readonly clauses: readonly (number | null)[];
}

/** Under "actor/ID": one committed proof. A variable's row is `["n", name]`, or `["v", id, id of its owner]`. */
export interface ActorRecord extends SavedActor<DependencyRecord> {
  readonly terms: readonly Row[];
}

/** The call of facts, the text of the call of a source, or a table. Version 1 has the first two in place, and not among the `terms`. */
export type DependencyRecord =
  | { readonly facts: number | readonly Row[] }
  | { readonly source: number | string; readonly facet?: string }
  | TableRecord;

/** A tabled call, or an aggregate as `Kind(Template, Goal)`. */
export type TableRecord = { readonly table: number } | { readonly aggregate: number };

type Kind = "actor" | "fact" | "global" | "input" | "rules" | "source" | "term";

/** "input/NAME" and "term/ID" hold a term's rows, and "fact/SERIAL" those of `Head :- Body`. Text in a key is JSON, so it is well-formed Unicode. */
export function keyOf(kind: Kind, name: string | number): string {
  return `${kind}/${JSON.stringify(name)}`;
}

export function damaged(why: string, cause?: unknown): StoreError {
  return new StoreError("damaged", `The stored goal is damaged: ${why}. Restore it from a backup.`, { cause });
}

export function checkVersion(version: number): void {
  if (typeof version !== "number") throw damaged("it does not give its version");
  if ([OLDEST_VERSION, VERSION, VERSION_WITH_STRINGS].includes(version)) return;
  throw new StoreError(
    "version",
    `The goal is stored in format version ${version}, and this release reads up to version ${VERSION_WITH_STRINGS}. Use a newer release.`,
  );
}

const MODULUS = 2 ** 52;

function digest(key: string, text: string): number {
  const hash = new Hash();
  for (const part of [key, "\n", text]) hash.addText(part);
  return (hash.high >>> 12) * 2 ** 32 + hash.low;
}

/** Knows which records exist, and keeps their checksum as they come and go. */
export class Checksums {
  private readonly digests = new Map<string, number>();
  private sum = 0;

  keys(): Iterable<string> {
    return this.digests.keys();
  }

  /** False if the record is so already. */
  enter(key: string, text: string | undefined): boolean {
    const [old, now] = [this.digests.get(key), text === undefined ? undefined : digest(key, text)];
    this.sum = (((this.sum + MODULUS - (old ?? 0)) % MODULUS) + (now ?? 0)) % MODULUS;
    if (now === undefined) this.digests.delete(key);
    else this.digests.set(key, now);
    return old !== now;
  }

  checksum({ changes, fresh, nextActor, nextFact }: Omit<Head, "checksum">): number {
    return (this.sum + digest("head", [changes, fresh, nextActor, nextFact].join())) % MODULUS;
  }
}

/** The records of a goal, once their version and their checksum have been checked. */
export class Records {
  readonly meta: Meta;
  readonly head: Head;

  constructor(
    private readonly texts: ReadonlyMap<string, string>,
    checksums: Checksums,
  ) {
    this.meta = this.parse("meta") as Meta;
    const { format, version } = this.meta;
    if (format !== FORMAT) throw damaged("it does not name its format");
    checkVersion(version);
    this.head = this.parse("head") as Head;
    for (const [key, text] of texts) if (key !== "head") checksums.enter(key, text);
    if (checksums.checksum(this.head) !== this.head.checksum) throw damaged("its records do not match their checksum");
  }

  /** With their names, and in order if those are numbers. One at a time, since they are far larger once parsed. */
  *all<Name extends string | number, Value>(kind: Kind): Generator<[Name, Value]> {
    for (const [name, key] of this.keysOf<Name>(kind)) yield [name, this.parse(key) as Value];
  }

  /** The shared terms, with every reference to them counted. */
  sharedTerms(): SharedTerms {
    const shared = new SharedTerms(this.keysOf<number>("term").map(([id, key]) => [id, this.texts.get(key)!]));
    for (const [key, text] of this.texts) if (!key.startsWith("term/")) shared.enter(key, text);
    return shared;
  }

  private keysOf<Name extends string | number>(kind: Kind): [Name, string][] {
    const keys = [...this.texts.keys()].filter((key) => key.startsWith(`${kind}/`));
    const named = keys.map((key): [Name, string] => [JSON.parse(key.slice(kind.length + 1)) as Name, key]);
    return named.sort(([a], [b]) => (a < b ? -1 : 1));
  }

  private parse(key: string): unknown {
    try {
      const value: unknown = JSON.parse(this.texts.get(key)!);
      if (typeof value === "object" && value !== null) return value;
    } catch {
      // Reported below.
    }
    throw damaged(`its record "${key}" is missing or unreadable`);
  }
}
