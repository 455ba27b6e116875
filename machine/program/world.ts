import type { Limits } from "../budget.js";
import { Parts } from "../collections/parts.js";
import type { StoredClause } from "../database/bucket.js";
import { ClauseTable, clausesFrom, type Cursor } from "../database/clause-table.js";
import { toClause, underName, unqualified, type Clause } from "../database/clause.js";
import { isQualifiedName, splitName, writtenIndicator } from "../database/qualified.js";
import { Streams } from "../streams/streams.js";
import { Operators } from "../syntax/operators.js";
import type { Dialect, Syntax } from "../syntax/reader.js";
import { existenceError, explained, permissionError, unknownProcedure } from "../terms/raised.js";
import { asIs, type Walk } from "../terms/rebuild.js";
import type { Template } from "../terms/template.js";
import { argsOf, arityOf, callable, nameOf, type Atom, type Term } from "../terms/term.js";
import { isCore } from "./core.js";
import type { Extension, Written } from "./extension.js";
import { Flags } from "./flags.js";
import { standardGoalArguments, type GoalArguments } from "./goal-arguments.js";
import type { Host } from "./host.js";
import { INTERNAL } from "./library.js";
import type { ModuleSystem } from "./module-system.js";
import { ByIndicator, DYNAMIC, Procedure, STATIC, type Definition, type NativeCode } from "./procedure.js";
import { Reach } from "./reach.js";
import { settingsOf, type Settings } from "./settings.js";
import { supply } from "./supply.js";
import { showIndicator, type Sites } from "./sites.js";

/** The paper's D, and everything else that lives outside Γ. */
export class World implements Syntax {
  readonly operators = Operators.standard();
  readonly flags = new Flags();
  readonly streams: Streams;
  /** The values of `nb_setval/2`. */
  readonly globals = new Map<Atom, Template>();
  /** The program's clauses as they were when loading ended. */
  readonly asLoaded = new Map<Procedure, Cursor | undefined>();
  /** How each of those procedures was run then. */
  readonly definitionsAsLoaded = new Map<Procedure, Definition>();
  /** `undefined` until loading has ended. */
  settingsAsLoaded: Settings | undefined = undefined;
  /** The directives that loading met, in order. Those of a later `consult` are left out. */
  readonly directives: Term[] = [];
  /** For a grammar rule with `Module:` in it: its body without that, as stores and certificates from before modules know it. */
  readonly formerBodies = new WeakMap<Clause, Term>();
  readonly sites: Sites = new WeakMap();
  readonly reach = new Reach(this);
  /** What the loader and the extensions keep for this program. */
  readonly parts = new Parts<World>(this);
  /** False if generated code is forbidden, as by a content security policy. */
  mayCompile = true;
  /** Whether a binding may wake a goal, which generated code must then look out for. */
  mayWake = false;
  /** Whether `setarg/3` may change a term, which must then be shared with no clause. */
  mayMutate = false;
  /** Whether two predicates may have one name, so that `M:G` may be another goal than `G`. */
  mayClash = false;
  /** Proves a directive, and gives it as its first answer instantiates it. Whoever drives the machine sets this. */
  prove!: (goal: Template, limits?: Limits) => Template | undefined;
  /** `undefined` until the program names a module, so that one without modules pays nothing for them. */
  modulesInUse: ModuleSystem | undefined = undefined;
  /** The procedures that the host has filled with facts. */
  readonly factTables = new Set<Procedure>();
  private rewriter: Extension["rewriter"] = undefined;
  /** Each `:/2` that passes over the module. Code that is running when a clash comes may still call it. */
  private readonly qualifiedCalls: Procedure[] = [];
  private hasHooks = false;
  private readonly own = new ByIndicator<Procedure>();
  private supplied = new ByIndicator<Procedure>();
  /** Those that the program has so far. Where two supply the same name, the later one counts. */
  readonly extensions: Extension[] = [];

  constructor(
    readonly host: Host,
    /** With those that wait for an import or a dialect. */
    readonly offered: readonly Extension[],
  ) {
    this.streams = new Streams(host);
    for (const extension of offered) if (extension.waitsFor === undefined) this.use(extension);
  }

  get dialect(): Dialect {
    return this.flags.dialect;
  }

  get modules(): ModuleSystem {
    return (this.modulesInUse ??= this.ask((extension) => extension.modules?.(this))!);
  }

  /** With no dialect, a program may declare `(:)/2` dynamic. `a:b` is then a fact of that, and names no module. */
  get hasColonFacts(): boolean {
    return this.dialect === "reprove" && this.findOwn(":", 2)?.dynamic === true;
  }

  /** A clause from outside the program, whose head may name a module. */
  readClause(term: Term): Clause {
    const clause = toClause(term, asIs);
    return this.hasColonFacts ? clause : unqualified(clause);
  }

  /** Gives the program an extension, unless it has it. */
  use(extension: Extension): void {
    if (this.extensions.includes(extension)) return;
    this.extensions.push(extension);
    this.rewriter = extension.rewriter ?? this.rewriter;
    this.forgetCode();
    this.supplied = new ByIndicator();
    this.reach.forget();
    extension.start?.(this);
    this.modulesInUse?.noteExtension();
  }

  expectWakeups(): void {
    if (!this.mayWake) this.forgetAllCode();
    this.mayWake = true;
  }

  expectMutation(): void {
    if (!this.mayMutate) this.forgetAllCode();
    this.mayMutate = true;
  }

  private forgetAllCode(): void {
    for (const procedure of [...this.own.values(), ...this.supplied.values()]) procedure.unlink();
  }

  expectClashes(): void {
    if (this.mayClash) return;
    this.mayClash = true;
    for (const extension of this.offered) if (extension.waitsFor === "clash") this.use(extension);
    for (const stale of this.qualifiedCalls.splice(0)) {
      stale.clauses = this.findSupplied(":", 2)!.clauses;
      stale.unlink();
    }
  }

  /** A program has one dialect, from the moment that it asks for it. */
  speak(dialect: Dialect): void {
    if (dialect === this.dialect) return;
    if (this.dialect !== "reprove")
      throw explained(permissionError("modify", "dialect", dialect), `the program is in the dialect ${this.dialect}`);
    this.flags.dialect = dialect;
    this.expectClashes();
    for (const extension of this.offered) if (extension.waitsFor === dialect) this.use(extension);
  }

  get doubleQuotes(): Flags["doubleQuotes"] {
    return this.flags.doubleQuotes;
  }

  /** Remembers the program as it is now, since queries may go on to change it. */
  finishLoading(): void {
    for (const extension of this.extensions) extension.finish?.(this);
    for (const procedure of this.ownProcedures()) {
      this.asLoaded.set(procedure, procedure.clauses.all());
      this.definitionsAsLoaded.set(procedure, procedure.definition!);
    }
    this.settingsAsLoaded = settingsOf(this);
  }

  /** What a call of this name runs: the program's own procedure, or else the system's. */
  find(name: Atom, arity: number): Procedure | undefined {
    const own = this.own.get(name, arity);
    if (own?.definition !== undefined) return own;
    const parts = splitName(name);
    if (parts !== undefined) return this.modules.find(...parts, arity);
    return this.modulesInUse?.findRenamed(name, arity) ?? this.findSupplied(name, arity);
  }

  /** What `module:name/arity` runs under SWI-Prolog's rules, so never another module's private predicate. */
  findIn(module: Atom, name: Atom, arity: number): Procedure | undefined {
    return this.modulesInUse === undefined
      ? this.find(name, arity)
      : this.modules.find(module, name, arity, "declared");
  }

  /** The procedure that the program or its host has defined under this very name. */
  findOwn(name: Atom, arity: number): Procedure | undefined {
    const own = this.own.get(name, arity);
    return own?.definition === undefined ? undefined : own;
  }

  /** As `find`, but for an unknown name gives the procedure that a later definition will fill. */
  link(name: Atom, arity: number): Procedure {
    return this.find(name, arity) ?? this.ownProcedure(name, arity);
  }

  /** Whether the program's own procedure stands in place of one of the library's. */
  hidesLibrary({ name, arity }: Procedure): boolean {
    return this.findSupplied(name, arity) !== undefined;
  }

  /** The procedures that the program and its host have defined. */
  ownProcedures(): Procedure[] {
    return [...this.own.values()].filter(({ definition }) => definition !== undefined);
  }

  /** Those that the program sees when it asks for all: not the ones in which an extension keeps its data. */
  listedProcedures(): Procedure[] {
    const kept = this.extensions.flatMap(({ keeps = [] }) => keeps);
    return this.ownProcedures().filter(({ name }) => !kept.includes(name));
  }

  /** The program's own procedure, which is made if need be. Throws if the name is the core's or the host's. */
  define(name: Atom, arity: number): Procedure {
    const found = isQualifiedName(name) ? this.findOwn(name, arity) : this.find(name, arity);
    if (found?.origin === "user") return found;
    if (found !== undefined && found.origin !== "library")
      throw permissionError("modify", "static_procedure", found.indicator);
    const procedure = this.ownProcedure(name, arity);
    procedure.definition = STATIC;
    this.hasHooks ||= this.rewriter?.isHook(name) === true;
    if (found !== undefined) this.forgetCode();
    if (found !== undefined) this.expectClashes();
    this.changed(procedure);
    (isQualifiedName(name) ? this.modules : this.modulesInUse)?.noteChange(procedure);
    return procedure;
  }

  /** Stores a procedure and its clauses under another name, which must be free. Its callers must then forget their code. */
  rename(procedure: Procedure, name: Atom): void {
    this.own.delete(procedure.name, procedure.arity);
    this.own.set((procedure.name = name), procedure.arity, procedure);
    for (const clause of clausesFrom(procedure.clauses.all()))
      Object.assign(clause, { head: callable(name, argsOf(clause.head)) });
    this.changed(procedure);
  }

  defineHost(name: Atom, arity: number, code: NativeCode): void {
    if (isCore(name, arity)) throw new RangeError(`${name}/${arity} is built in, and a host cannot replace it.`);
    this.own.set(name, arity, new Procedure(name, arity, "host", { kind: "builtin", code }));
  }

  declareDynamic(name: Atom, arity: number): Procedure {
    const found = this.find(name, arity);
    if (found?.origin === "library" && !isQualifiedName(name)) this.retire(found);
    const { definition } = this.define(name, arity);
    return this.redefine(name, arity, (definition?.kind === "custom" && definition.whenDynamic) || DYNAMIC);
  }

  /** Changes how the program's own procedure is run. It keeps its clauses. */
  redefine(name: Atom, arity: number, definition: Definition): Procedure {
    const procedure = this.define(name, arity);
    if (procedure.definition !== definition) this.changed(procedure);
    procedure.definition = definition;
    return procedure;
  }

  /** Adds to a static or a dynamic procedure alike. `assert` makes its own check first. */
  addClause(
    clause: Clause,
    first = false,
    procedure = this.define(nameOf(clause.head), arityOf(clause.head)),
  ): StoredClause {
    if (!procedure.dynamic) this.changed(procedure);
    this.reach.meet(clause);
    return procedure.clauses.add(underName(clause, procedure.name), first);
  }

  /** Removes a procedure of the program's, with its clauses and its declarations. */
  abolish(procedure: Procedure): void {
    procedure.clauses = new ClauseTable();
    procedure.definition = undefined;
    procedure.wasAbolished = true;
    this.changed(procedure);
    this.modulesInUse?.noteChange(procedure);
  }

  /** A goal as the user would write it. */
  shown(goal: Term, walk: Walk = asIs): Term {
    for (const extension of this.extensions) goal = extension.unwrap?.(goal) ?? goal;
    return this.modulesInUse?.shown(goal, walk) ?? goal;
  }

  /** Whether the program has hooks that expand the text of this module. */
  rewrites(module: Atom): boolean {
    return this.hasHooks && this.rewriter!.isActive(this, module);
  }

  /** What those hooks make of a term. `undefined` if there are none. */
  rewrite(module: Atom, term: Written): Template[] | undefined {
    return this.rewrites(module) ? this.rewriter!.rewrite(this, module, term) : undefined;
  }

  /** The clauses that a term of the program text stands for. */
  expand(term: Term, warn: (message: string) => void): Term[] {
    let terms = [term];
    for (const extension of this.extensions)
      if (extension.expand !== undefined)
        terms = terms.flatMap((each) => extension.expand!(each, warn, this) ?? [each]);
    return terms;
  }

  /** What the last extension that has an answer says. */
  ask<T>(question: (extension: Extension) => T | undefined): T | undefined {
    for (const extension of this.extensions.toReversed()) {
      const answer = question(extension);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  /** Which arguments a predicate of the system's calls. */
  readonly goalArguments = (name: Atom, arity: number): GoalArguments | undefined =>
    standardGoalArguments(name, arity) ?? this.ask(({ calls }) => calls?.[`${name}/${arity}`]);

  /** The names of the predicates that the extensions supply, helpers left out. */
  suppliedNames(): Atom[] {
    const names = this.extensions.flatMap(({ builtins = {}, library }) => [
      ...Object.keys(builtins).map((key) => key.slice(0, key.lastIndexOf("/"))),
      ...(library?.names() ?? []),
    ]);
    return [...new Set(names)].filter((name) => !name.startsWith("$"));
  }

  /** Throws, unless the flag `unknown` lets the call fail. */
  meetUnknown(name: Atom, arity: number): void {
    const module = splitName(name)?.[0];
    const unknown = (module === undefined ? undefined : this.modules.unknownIn(module)) ?? this.flags.unknown;
    if (unknown === "error")
      throw module === undefined
        ? unknownProcedure(name, arity)
        : existenceError("procedure", writtenIndicator(name, arity));
    if (unknown === "warning") this.streams.warn(`Warning: unknown procedure ${showIndicator(name, arity)}\n`);
  }

  private ownProcedure(name: Atom, arity: number): Procedure {
    return this.own.get(name, arity) ?? this.own.set(name, arity, new Procedure(name, arity, "user", undefined));
  }

  /** The system's procedures are set up on first use, so that a program pays only for those that it calls. */
  findSupplied(name: Atom, arity: number): Procedure | undefined {
    const known = this.supplied.get(name, arity);
    if (known !== undefined) return known;
    if (name.startsWith(INTERNAL)) {
      const meant = this.findSupplied(name.slice(INTERNAL.length), arity);
      return meant && this.supplied.set(name, arity, meant);
    }
    const procedure = supply(this, name, arity);
    if (procedure?.name === ":" && !this.mayClash) this.qualifiedCalls.push(procedure);
    return procedure && this.supplied.set(name, arity, procedure);
  }

  /** A clause that is running is linked to the library's procedure, and must now reach the program's. The library gets a new one. */
  private retire(procedure: Procedure): void {
    this.forgetAllCode();
    for (const name of [procedure.name, INTERNAL + procedure.name]) this.supplied.delete(name, procedure.arity);
    procedure.definition = procedure.shortcut = undefined;
  }

  private changed(procedure: Procedure): void {
    this.reach.forget();
    procedure.unlink();
  }

  /** Code that calls a library procedure must learn that the program has taken its name. */
  forgetCode(): void {
    for (const procedure of this.own.values()) procedure.unlink();
  }
}
