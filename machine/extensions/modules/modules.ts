import { clausesFrom } from "../../database/clause-table.js";
import { partsOf, toClause, type Clause } from "../../database/clause.js";
import { isQualifiedName } from "../../database/qualified.js";
import type { Flags } from "../../program/flags.js";
import type { Import, ModuleSystem } from "../../program/module-system.js";
import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { expectList } from "../../terms/expect.js";
import { explained, permissionError } from "../../terms/raised.js";
import { asIs, type Walk } from "../../terms/rebuild.js";
import { argsOf, callable, isStruct, nameOf, struct, type Atom, type Term } from "../../terms/term.js";
import { declarationOf } from "./arguments.js";
import { Callees } from "./callees.js";
import { Claims } from "./claims.js";
import { Code } from "./code.js";
import { checkQualifier } from "./complaints.js";
import { Imports } from "./imports.js";
import type { Module } from "./module.js";
import { Names } from "./names.js";
import { Resolver } from "./resolver.js";
import { Scopes } from "./scopes.js";
import { asWritten } from "./written.js";

export function modulesOf(world: World): Modules {
  return world.modules as Modules;
}

/** A program's modules. */
export class Modules implements ModuleSystem {
  readonly names: Names;
  readonly code: Code;
  readonly claims: Claims;
  readonly scopes: Scopes;
  readonly imports: Imports;
  private readonly callees: Callees;
  /** A file's clauses are settled together, when a goal is next run. */
  private isAdding = false;

  constructor(private readonly world: World) {
    this.names = new Names(world);
    this.code = new Code(this.names);
    this.callees = new Callees(this.names, this.code);
    this.claims = new Claims(this.names, this.code);
    this.scopes = new Scopes(this.names);
    this.imports = new Imports(this.names, this.claims, this.code, this.scopes);
  }

  get keepsApart(): boolean {
    return this.code.resolves;
  }

  find(module: Atom, name: Atom, arity: number, among?: "declared"): Procedure | undefined {
    const { names } = this;
    return names.find(names.module(module), name, arity, undefined, names.isStrict || among === "declared");
  }

  findRenamed(name: Atom, arity: number): Procedure | undefined {
    const { names } = this;
    return names.user.imports.get(name, arity) && names.find(names.user, name, arity);
  }

  homeOf(procedure: Procedure): readonly [Atom, Atom] {
    const { module, name } = this.names.homeOf(procedure);
    return [module.name, name];
  }

  propertiesOf(procedure: Procedure, from: Atom): Term[] {
    const { module, name } = this.names.homeOf(procedure);
    const declared = declarationOf(this.names, procedure);
    return [
      ...(module.name !== from && module !== this.names.system ? [struct("imported_from", [module.name])] : []),
      ...(module.name === from && module.exports.get(name, procedure.arity) ? ["exported"] : []),
      ...(declared === undefined ? [] : [struct("meta_predicate", [callable(name, declared)])]),
      struct("implementation_module", [module.name]),
    ];
  }

  unknownIn(name: Atom): Flags["unknown"] | undefined {
    const module = this.names.module(name);
    return module === this.scopes.current ? undefined : module.flags?.unknown;
  }

  resolve(module: Atom, goal: Term, extra: number, walk: Walk, otherwise?: Term): Term {
    const resolved = new Resolver(this.names, walk, { callees: this.callees }).resolve(
      this.names.module(module),
      goal,
      extra,
    );
    return isStruct(resolved, ":", 2) ? (otherwise ?? resolved) : resolved;
  }

  storedName(module: Atom, name: Atom, arity: number): Atom | undefined {
    return this.callees.storedName(module, name, arity);
  }

  shown(goal: Term, walk: Walk): Term {
    return this.code.resolves ? asWritten(this.names, this.names.user, goal, walk) : goal;
  }

  noteChange(procedure: Procedure): void {
    const { module, name } = this.names.homeOf(procedure);
    const isQualified = isQualifiedName(procedure.name);
    if (isQualified) this.code.keepApart();
    this.code.touch(isQualified ? module : undefined, name);
    if (!this.isAdding) this.settle();
  }

  /** A private predicate must not hide an imported library's from the other modules. */
  noteExtension(): void {
    const { names, claims } = this;
    for (const [name, arity, module] of names.holders.entries()) {
      const isTaken = names.isStrict || this.world.findSupplied(name, arity)?.needsImport === true;
      if (isTaken && !claims.isImportedByUser(module, name, arity)) claims.evict(name, arity);
    }
    this.code.touchAll();
  }

  settle(): void {
    this.code.settle();
  }

  enter(module: Atom): void {
    this.scopes.enter(this.names.module(module));
  }

  declare(name: Atom, exports: Term, path: string | undefined): void {
    const { names } = this;
    const module = names.module(name);
    const items = expectList(exports);
    if (module.isDeclared && module.path !== path && names.isStrict)
      throw explained(
        permissionError("redefine", "module", name),
        `it is loaded from ${module.path ?? "another text"}`,
      );
    if (module.isDeclared && module.path === path && path !== undefined) module.clear();
    if (module !== names.user && module !== names.system)
      Object.assign(module, { isDeclared: true, path, prefersLibrary: false });
    this.code.touchAll(module);
    this.scopes.enter(module);
    this.imports.export(module, items);
  }

  declareOperator(priority: Term, type: Term, names: Term): void {
    this.scopes.declare(priority, type, names);
  }

  declareMeta(module: Module, name: Atom, declared: readonly Term[]): void {
    module.metaArguments.set(name, declared.length, declared);
    this.noteDeclaration(module, name, declared.length);
  }

  declareTransparent(module: Module, name: Atom, arity: number): void {
    module.transparent.set(name, arity, true);
    this.noteDeclaration(module, name, arity);
  }

  /** It may come after the clauses, and after calls. */
  private noteDeclaration(module: Module, name: Atom, arity: number): void {
    this.code.touch(module, name);
    const procedure = this.names.definedIn(module, name, arity);
    if (procedure === undefined) return;
    if (procedure.name === name) this.code.touch(undefined, name);
    for (const clause of clausesFrom(procedure.clauses.all())) this.code.add(clause, module);
  }

  addClause(module: Atom, term: Term): Clause {
    const { names, world } = this;
    const { headModule, head, bodyModule, body } = partsOf(module, term, asIs);
    checkQualifier(names, head);
    const [owner, name, args] = [names.module(headModule), nameOf(head), argsOf(head)];
    const written = toClause(body === "true" ? head : struct(":-", [head, body]), asIs);
    this.isAdding = true;
    try {
      const stored = this.claims.claim(owner, name, args.length, "clause");
      const { clause } = world.addClause({
        ...written,
        head: stored === name ? written.head : callable(stored, argsOf(written.head)),
      });
      const isMeta =
        (owner.metaArguments.get(name, args.length) ?? owner.transparent.get(name, args.length)) !== undefined;
      if (isMeta || (body !== "true" && bodyModule !== names.user.name))
        this.code.add(clause, names.module(bodyModule));
      return clause;
    } finally {
      this.isAdding = false;
    }
  }

  checkExports(module: Atom): void {
    if (this.names.isStrict) this.imports.check(this.names.module(module));
  }

  import(from: Atom | undefined, request: Import): void {
    this.imports.import(from === undefined ? this.names.system : this.names.module(from), request);
  }
}
