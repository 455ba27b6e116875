import type { Builtin } from "../builtins/builtin.js";
import type { Engine } from "../engine/engine.js";
import type { Frame, Next } from "../engine/frames.js";
import { indicator, type Atom, type Struct, type Term } from "../terms/term.js";
import { ClauseTable } from "./clause-table.js";

/** How compiled code calls a procedure. `from` is the first clause to try. */
export type Entry = (engine: Engine, next: Frame, from: number, ...args: Term[]) => Next;

export class Procedure {
  clauses = new ClauseTable();
  /** False for one that code refers to but nothing has defined, or that has been abolished. */
  defined = false;
  dynamic = false;
  /** Whether it makes up its goals as it runs, so that nobody can tell what it reaches. */
  opaque = false;
  /** Whether `entry` is generated code. `undefined` until the compiler has been asked. */
  compiled: boolean | undefined = undefined;
  private readonly general: Entry = (engine, next, _, ...args) => engine.call(next, this, args);
  entry = this.general;

  constructor(
    readonly name: Atom,
    readonly arity: number,
    /** Who supplied it. A program may define its own in place of the library's, but not of the core's. */
    readonly origin: "core" | "library" | "host" | "user",
    readonly builtin?: Builtin,
  ) {}

  get indicator(): Struct {
    return indicator(this.name, this.arity);
  }

  /** Drops its generated code, which is out of date. */
  unlink(): void {
    this.compiled = undefined;
    this.entry = this.general;
  }
}

/** A map keyed by name and arity. */
export class ByIndicator<T> {
  private readonly byName = new Map<Atom, Map<number, T>>();

  get(name: Atom, arity: number): T | undefined {
    return this.byName.get(name)?.get(arity);
  }

  set(name: Atom, arity: number, value: T): T {
    this.byName.set(name, (this.byName.get(name) ?? new Map<number, T>()).set(arity, value));
    return value;
  }

  *values(): Generator<T> {
    for (const byArity of this.byName.values()) yield* byArity.values();
  }
}
