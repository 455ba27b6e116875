import { ClauseTable } from "../database/clause-table.js";
import { writtenIndicator } from "../database/qualified.js";
import { UNNAMED, type OwnClause } from "../terms/ball.js";
import type { Atom, Struct, Term } from "../terms/term.js";

/** A predicate written in TypeScript. The engine, which is built on this folder, gives its full type: `Builtin`. */
export interface NativeCode {
  readonly kind: string;
  readonly run: (...args: never[]) => unknown;
  /** What it does besides proving, as the bits in `reach.ts`. */
  readonly features?: number;
}

/** What a call of a procedure runs. */
export type Definition =
  | { readonly kind: "builtin"; readonly code: NativeCode }
  | { readonly kind: "clauses"; readonly mode: "static" | "dynamic" | "opaque" }
  /** The program has clauses for it, but an extension answers its calls. An `@` in those clauses makes no actor. */
  | {
      readonly kind: "custom";
      readonly code: NativeCode;
      /** What `predicate_property/2` calls it. */
      readonly property?: Atom;
      /** The directive that gives a procedure this definition, for `listing/1`. */
      readonly directive?: Term;
      /** The same definition for a dynamic procedure, if it allows one. It may be this one. */
      readonly whenDynamic?: Definition;
    };

export const STATIC: Definition = { kind: "clauses", mode: "static" };
export const DYNAMIC: Definition = { kind: "clauses", mode: "dynamic" };
/** Static clauses that make up their goals as they run, so that nobody can tell what they reach. */
export const OPAQUE: Definition = { kind: "clauses", mode: "opaque" };

export function isDynamic(definition: Definition | undefined): boolean {
  return definition === DYNAMIC || (definition?.kind === "custom" && definition.whenDynamic === definition);
}

/** How compiled code calls a procedure. `from` is the first clause to try. */
export type EntryPoint = <Frame>(
  engine: { call(next: Frame, procedure: Procedure, args: readonly Term[]): Frame | undefined },
  next: Frame,
  from: number,
  ...args: Term[]
) => Frame | undefined;

/** How long a dynamic procedure has gone without an edit. */
export interface Stillness {
  version: number;
  calls: number;
  /** It waits for so many calls, and more by its size. */
  patience: number;
  /** The call at which it gets code, once that is known. */
  due: number;
  hasCode: boolean;
}

export class Procedure {
  clauses = new ClauseTable();
  /** Whether `entry` is generated code. `undefined` until the compiler has been asked. */
  compiled: boolean | undefined = undefined;
  readonly general: EntryPoint = (engine, next, _, ...args) => engine.call(next, this, args);
  entry = this.general;
  /** For a dynamic procedure, whose code is for one version of its clauses. */
  stillness: Stillness | undefined = undefined;
  /** What the engine runs in place of its definition, to the same effect. Small steps use the definition. */
  shortcut: NativeCode | undefined = undefined;
  /** Code that was compiled before that takes it for the program's own still. */
  wasAbolished = false;
  /** It belongs to a library that a program has only by importing it. */
  needsImport = false;

  constructor(
    /** Only `World.rename` changes it. */
    public name: Atom,
    readonly arity: number,
    /** Who supplied it. A program may define its own in place of the library's, but not of the core's. */
    readonly origin: "core" | "library" | "host" | "user",
    /** `undefined` for one that code refers to but nothing has defined, or that has been abolished. */
    public definition: Definition | undefined,
  ) {}

  get dynamic(): boolean {
    return isDynamic(this.definition);
  }

  get indicator(): Struct {
    return writtenIndicator(this.name, this.arity);
  }

  /** Whose goals those of its clause are. The library's are its caller's, unless it makes them up from other clauses. */
  ownerOf(clause: OwnClause): OwnClause | undefined {
    return this.origin === "user" ? clause : this.definition === OPAQUE ? UNNAMED : undefined;
  }

  /** Drops its generated code, which is out of date. */
  unlink(): void {
    this.compiled = this.stillness = undefined;
    this.entry = this.general;
  }
}

interface Entry<T> {
  readonly arity: number;
  value: T;
}

/** A map keyed by name and arity. A name has few arities, so those are searched in turn. */
export class ByIndicator<T> {
  private readonly byName = new Map<Atom, Entry<T>[]>();
  /** A name is often asked for several times in a row, and a comparison is quicker than a look-up. */
  private lastName: Atom | undefined = undefined;
  private lastEntries: Entry<T>[] | undefined = undefined;

  get(name: Atom, arity: number): T | undefined {
    if (name !== this.lastName) this.lastEntries = this.byName.get((this.lastName = name));
    const entries = this.lastEntries;
    if (entries !== undefined)
      for (let i = 0; i < entries.length; i++) if (entries[i].arity === arity) return entries[i].value;
    return undefined;
  }

  set(name: Atom, arity: number, value: T): T {
    this.lastName = undefined;
    const entries = this.byName.get(name);
    const known = entries?.find((entry) => entry.arity === arity);
    if (known !== undefined) known.value = value;
    else if (entries !== undefined) entries.push({ arity, value });
    else this.byName.set(name, [{ arity, value }]);
    return value;
  }

  delete(name: Atom, arity: number): void {
    this.lastName = undefined;
    const others = this.byName.get(name)?.filter((entry) => entry.arity !== arity);
    if (others !== undefined) this.byName.set(name, others);
  }

  *entries(): Generator<readonly [name: Atom, arity: number, value: T]> {
    for (const [name, entries] of this.byName) for (const { arity, value } of entries) yield [name, arity, value];
  }

  *values(): Generator<T> {
    for (const entries of this.byName.values()) for (const { value } of entries) yield value;
  }
}
