// The clauses of modules. Each is resolved as it loads, and again whenever a name in it comes to mean something else.
import { ClauseTable, clausesFrom } from "../../database/clause-table.js";
import { toBody, type Clause } from "../../database/clause.js";
import { INTERNAL } from "../../program/library.js";
import type { Procedure } from "../../program/procedure.js";
import { asIs, someVariable } from "../../terms/rebuild.js";
import { Var, argsOf, arityOf, callable, isStruct, nameOf, struct, type Atom } from "../../terms/term.js";
import { isSensitive } from "./arguments.js";
import type { Module } from "./module.js";
import type { Names } from "./names.js";
import { Resolver } from "./resolver.js";

export const QUALIFY = `${INTERNAL}$qualified`;

interface Source {
  /** The world's clause, which is changed in place, so that all who know it still do. */
  readonly clause: Clause;
  readonly written: Clause;
  /** That of its body. */
  readonly module: Module;
  /** For the copy of a transparent predicate. */
  readonly caller: Module | undefined;
  qualifiesArguments: boolean;
}

export class Code {
  /** Differs whenever a name may mean something else. */
  version = 0;
  private isApart = false;
  private readonly sources = new WeakMap<Clause, Source>();
  /** Those that have been left as they were written. */
  private readonly unresolved: Source[] = [];
  private readonly mentions = new Map<Atom, Map<Module, Set<Source>>>();
  private readonly mentioned = new Map<Module, Set<Atom>>();
  private readonly stale = new Set<Source>();
  private hasRenamed = false;

  constructor(private readonly names: Names) {}

  /** Until two modules share a name, or one asks which it is, their clauses can run just as they are written. */
  get resolves(): boolean {
    return this.isApart || this.names.isStrict;
  }

  keepApart(): void {
    this.isApart = true;
    this.names.world.expectClashes();
  }

  /** Takes a clause that is in the world. It is ready to run after `settle`. */
  add(clause: Clause, module: Module, caller?: Module): void {
    if (this.sources.has(clause)) return void this.stale.add(this.sources.get(clause)!);
    const source = { clause, written: { ...clause }, module, caller, qualifiesArguments: false };
    this.sources.set(clause, source);
    this.stale.add(source);
  }

  writtenOf(clause: Clause): Pick<Source, "written" | "module"> | undefined {
    return this.sources.get(clause);
  }

  /** The name has changed its meaning in a module, or in any. */
  touch(module: Module | undefined, name: Atom): void {
    this.version++;
    const byModule = this.mentions.get(name);
    for (const each of module === undefined ? [...(byModule?.keys() ?? [])] : [module]) {
      for (const source of byModule?.get(each) ?? []) this.stale.add(source);
      byModule?.delete(each);
    }
  }

  /** Any name in the module, or in any, may have changed its meaning. */
  touchAll(module?: Module): void {
    this.version++;
    if (module === undefined) for (const name of this.mentions.keys()) this.touch(undefined, name);
    else for (const name of this.mentioned.get(module) ?? []) this.touch(module, name);
  }

  noteRenaming(name: Atom): void {
    this.touch(undefined, name);
    this.hasRenamed = true;
  }

  settle(): void {
    const { world } = this.names;
    const rebuilt = new Set<Procedure>();
    while (this.stale.size > 0 || (this.resolves && this.unresolved.length > 0)) {
      const sources = [...(this.resolves ? this.unresolved.splice(0) : []), ...this.stale];
      this.stale.clear();
      for (const source of sources) this.resolve(source, rebuilt);
      world.reach.forget();
    }
    // The indexes of a table do not survive a change of its heads.
    for (const procedure of rebuilt) {
      const clauses = clausesFrom(procedure.clauses.all());
      procedure.clauses = new ClauseTable();
      for (const clause of clauses) procedure.clauses.add(clause);
    }
    if (this.hasRenamed) world.forgetCode();
    this.hasRenamed = false;
  }

  private resolve(source: Source, rebuilt: Set<Procedure>): void {
    const { names } = this;
    const { clause, written, module } = source;
    const procedure = names.world.findOwn(nameOf(clause.head), arityOf(clause.head));
    if (procedure === undefined) return;
    const indexes = this.sensitiveArguments(procedure, written);
    const args = [...argsOf(written.head)];
    const resolver = new Resolver(names, asIs, {
      listener: (where, name) => this.noteMention(source, where, name),
      qualified: new Set(indexes.map((i) => args[i]).filter((arg) => arg instanceof Var)),
    });
    const caller = source.caller ?? (names.isTransparent(procedure) ? names.user : undefined);
    let body = resolver.resolve(module, written.body, 0, caller);
    if (resolver.needsModule) this.keepApart();
    if (!this.resolves) return void this.unresolved.push(source);
    let { size } = written;
    // A caller in `user` leaves its closures as they are, and one in a module may have qualified them twice.
    for (const i of indexes.toReversed()) {
      const pattern = args[i];
      body = struct(",", [struct(QUALIFY, [(args[i] = new Var(size++)), pattern]), body]);
    }
    if (indexes.length > 0 && !source.qualifiesArguments) rebuilt.add(procedure);
    source.qualifiesArguments = size > written.size;
    Object.assign(clause, { head: callable(procedure.name, args), body: toBody(body, asIs), size });
    procedure.unlink();
  }

  /** The arguments of a meta-predicate that must be qualified before the clause uses them. */
  private sensitiveArguments(procedure: Procedure, { head, body }: Clause): number[] {
    const { names } = this;
    const args = argsOf(head);
    const isUsers = names.homeOf(procedure).module === names.user;
    const declared = procedure.dynamic ? [] : (names.metaArgumentsOf(procedure) ?? []);
    const isUsed = (i: number): boolean =>
      !(args[i] instanceof Var) ||
      [...args.toSpliced(i, 1), body].some((part) => someVariable(part, asIs, (each) => each === args[i]));
    const indexes = [...declared.keys()].filter((i) => isSensitive(declared[i]) && isUsed(i));
    const asksForModule = indexes.some((i) => isStruct(args[i], ":", 2));
    // With no dialect, the declaration has never had an effect in `user`.
    return isUsers && !names.isStrict && !asksForModule ? [] : indexes;
  }

  private noteMention(source: Source, module: Module, name: Atom): void {
    const byModule = this.mentions.get(name) ?? this.mentions.set(name, new Map()).get(name)!;
    byModule.set(module, (byModule.get(module) ?? new Set<Source>()).add(source));
    this.mentioned.set(module, (this.mentioned.get(module) ?? new Set<Atom>()).add(name));
  }
}
