import type { Builtin } from "../builtins/builtin.js";
import { INTERNAL, isCore, libraryClauses } from "../library/library.js";
import { permissionError, unknownProcedure } from "../raised.js";
import { Streams } from "../streams/streams.js";
import { Operators } from "../syntax/operators.js";
import type { Syntax } from "../syntax/reader.js";
import { formatAtom } from "../syntax/writer.js";
import type { Template } from "../terms/template.js";
import { argsOf, nameOf, type Atom, type Term } from "../terms/term.js";
import type { Stored } from "./bucket.js";
import { ClauseTable, type Cursor } from "./clause-table.js";
import type { Clause } from "./clause.js";
import { Flags } from "./flags.js";
import type { Host } from "./host.js";
import type { Layer } from "./layer.js";
import { ByIndicator, Procedure } from "./procedure.js";
import { Reach } from "./reach.js";

/** The paper's D, and everything else that lives outside Γ. */
export class World implements Syntax {
  readonly operators = Operators.standard();
  readonly flags = new Flags();
  readonly streams: Streams;
  /** The values of `nb_setval/2`. */
  readonly globals = new Map<Atom, Template>();
  /** The program's clauses as they were when loading ended. */
  readonly asLoaded = new Map<Procedure, Cursor | undefined>();
  readonly reach = new Reach(this);
  /** False if generated code is forbidden, as by a content security policy. */
  mayCompile = true;
  /** Proves a directive, and gives it as its first answer instantiates it. Whoever drives the machine sets this. */
  prove!: (goal: Template) => Template | undefined;
  private readonly own = new ByIndicator<Procedure>();
  private readonly supplied = new ByIndicator<Procedure>();

  constructor(
    readonly host: Host,
    readonly builtins: ReadonlyMap<string, Builtin>,
    readonly layer?: Layer,
  ) {
    this.streams = new Streams(host);
  }

  get doubleQuotes(): Flags["doubleQuotes"] {
    return this.flags.doubleQuotes;
  }

  /** What a call of this name runs: the program's own procedure, or else the system's. */
  find(name: Atom, arity: number): Procedure | undefined {
    const own = this.own.get(name, arity);
    return own?.defined ? own : this.findSupplied(name, arity);
  }

  /** As `find`, but for an unknown name gives the procedure that a later definition will fill. */
  link(name: Atom, arity: number): Procedure {
    return this.find(name, arity) ?? this.ownProcedure(name, arity);
  }

  /** The procedures that the program and its host have defined. */
  ownProcedures(): Procedure[] {
    return [...this.own.values()].filter(({ defined }) => defined);
  }

  /** The program's own procedure, which is made if need be. Throws if the name is the core's or the host's. */
  define(name: Atom, arity: number): Procedure {
    const found = this.find(name, arity);
    if (found?.origin === "user") return found;
    if (found !== undefined && found.origin !== "library")
      throw permissionError("modify", "static_procedure", found.indicator);
    const procedure = this.ownProcedure(name, arity);
    procedure.defined = true;
    if (found !== undefined) this.forgetCode();
    this.changed(procedure);
    return procedure;
  }

  defineHost(name: Atom, arity: number, builtin: Builtin): void {
    if (isCore(name, arity)) throw new RangeError(`${name}/${arity} is built in, and a host cannot replace it.`);
    this.own.set(name, arity, new Procedure(name, arity, "host", builtin)).defined = true;
  }

  declareDynamic(name: Atom, arity: number): Procedure {
    const procedure = this.define(name, arity);
    if (!procedure.dynamic) this.changed(procedure);
    procedure.dynamic = true;
    return procedure;
  }

  /** Adds to a static or a dynamic procedure alike. `assert` makes its own check first. */
  addClause(clause: Clause, first = false): Stored {
    const procedure = this.define(nameOf(clause.head), argsOf(clause.head).length);
    if (!procedure.dynamic) this.changed(procedure);
    this.reach.meet(clause);
    return procedure.clauses.add(clause, first);
  }

  /** Removes a procedure of the program's, with its clauses and its declarations. */
  abolish(procedure: Procedure): void {
    procedure.clauses = new ClauseTable();
    procedure.defined = procedure.dynamic = false;
    this.changed(procedure);
  }

  /** An actor's goal as the user would write it. */
  shown(goal: Term): Term {
    return this.layer?.unwrap(goal) ?? goal;
  }

  /** Throws, unless the flag `unknown` lets the call fail. */
  meetUnknown(name: Atom, arity: number): void {
    if (this.flags.unknown === "error") throw unknownProcedure(name, arity);
    if (this.flags.unknown === "warning")
      this.streams.warn(`Warning: unknown procedure ${formatAtom(name)}/${arity}\n`);
  }

  private ownProcedure(name: Atom, arity: number): Procedure {
    return this.own.get(name, arity) ?? this.own.set(name, arity, new Procedure(name, arity, "user"));
  }

  /** The system's procedures are set up on first use, so that a program pays only for those that it calls. */
  private findSupplied(name: Atom, arity: number): Procedure | undefined {
    const known = this.supplied.get(name, arity);
    if (known !== undefined) return known;
    if (name.startsWith(INTERNAL)) {
      const meant = this.findSupplied(name.slice(INTERNAL.length), arity);
      return meant && this.supplied.set(name, arity, meant);
    }
    const builtin = this.builtins.get(`${name}/${arity}`) ?? this.layer?.builtins[`${name}/${arity}`];
    const layered =
      this.layer?.clauses.filter(({ head }) => nameOf(head) === name && argsOf(head).length === arity) ?? [];
    const clauses = builtin !== undefined || layered.length > 0 ? layered : libraryClauses(name, arity);
    if (clauses === undefined) return undefined;
    const procedure = new Procedure(name, arity, isCore(name, arity) ? "core" : "library", builtin);
    procedure.defined = true;
    procedure.opaque = layered.length > 0;
    for (const clause of clauses) procedure.clauses.add(clause);
    return this.supplied.set(name, arity, procedure);
  }

  private changed(procedure: Procedure): void {
    this.reach.forget();
    procedure.unlink();
  }

  /** Code that calls a library procedure must learn that the program has taken its name. */
  private forgetCode(): void {
    for (const procedure of this.own.values()) procedure.unlink();
  }
}
