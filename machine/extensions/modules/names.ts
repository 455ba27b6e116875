// Which procedure a name means in a module.
import { USER, qualifiedName, splitName } from "../../database/qualified.js";
import { isLibraryModule } from "../../loader/libraries.js";
import { isCore } from "../../program/core.js";
import { INTERNAL } from "../../program/library.js";
import { ByIndicator, STATIC, type Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import type { Atom, Term } from "../../terms/term.js";
import { Module, type Reference } from "./module.js";

/** Hears each place where a name is looked for. The answer holds until one of those changes. */
export type Listener = (module: Module, name: Atom) => void;

/**
 * A procedure is stored under its plain name if `user` can call it by that name, and else under a qualified one.
 * With no dialect, `user` can call the first predicate of each name, as it could when all shared one name space.
 */
export class Names {
  readonly all = new Map<Atom, Module>();
  readonly user: Module;
  /** It stands for the built-ins and the libraries in imports. */
  readonly system: Module;
  /** The modules whose predicates are stored under their plain names. */
  readonly holders = new ByIndicator<Module>();

  constructor(readonly world: World) {
    [this.user, this.system] = [this.module(USER), this.module("system")];
  }

  get isStrict(): boolean {
    return this.world.dialect !== "reprove";
  }

  module(name: Atom): Module {
    let module = this.all.get(name);
    if (module === undefined) {
      this.all.set(name, (module = new Module(name)));
      module.prefersLibrary = isLibraryModule(this.world, name);
    }
    return module;
  }

  /** The module's own procedure of that name. */
  definedIn(module: Module, name: Atom, arity: number): Procedure | undefined {
    const holder = this.holders.get(name, arity) ?? this.user;
    const plain = holder === module ? this.world.findOwn(name, arity) : undefined;
    return plain ?? (module === this.user ? undefined : this.world.findOwn(qualifiedName(module.name, name), arity));
  }

  /** Follows imports to the module that has defined the name, or that should. */
  origin(module: Module, name: Atom, arity: number, listener?: Listener): Reference {
    let found: Reference = { module, name };
    // Imports may form a circle.
    for (let steps = 0; steps <= this.all.size; steps++) {
      listener?.(found.module, found.name);
      const imported = found.module.imports.get(found.name, arity);
      if (imported === undefined || this.definedIn(found.module, found.name, arity) !== undefined) break;
      found = imported;
    }
    return found;
  }

  /** The module's own, or what it imports, or else `user`'s, or else the system's. */
  find(
    module: Module,
    name: Atom,
    arity: number,
    listener?: Listener,
    isStrict = this.isStrict,
  ): Procedure | undefined {
    const { world } = this;
    if (isCore(name, arity) || name.startsWith(INTERNAL)) return world.findSupplied(name, arity);
    const origin = this.origin(module, name, arity, listener);
    const own = this.definedIn(origin.module, origin.name, arity);
    if (own !== undefined) return own;
    const supplied = world.findSupplied(origin.name, arity);
    if (supplied !== undefined && this.comesBeforeUsers(supplied, origin.module) && !this.isHosts(origin.name, arity))
      return supplied;
    const inherited = this.origin(this.user, origin.name, arity, listener);
    return (
      this.definedIn(inherited.module, inherited.name, arity) ??
      (isStrict ? undefined : world.findOwn(inherited.name, arity)) ??
      world.findSupplied(inherited.name, arity)
    );
  }

  /** With no dialect, a program's definition has always replaced the library's for all its files. */
  yields(supplied: Procedure): boolean {
    return !this.isStrict && supplied.origin === "library" && !supplied.needsImport;
  }

  private comesBeforeUsers(supplied: Procedure, module: Module): boolean {
    if (module.prefersLibrary) return module === this.system || !this.yields(supplied);
    return this.isStrict && supplied.definition?.kind === "builtin" && module !== this.user;
  }

  private isHosts(name: Atom, arity: number): boolean {
    const own = this.world.findOwn(name, arity);
    return own !== undefined && (own.origin === "host" || this.world.factTables.has(own));
  }

  homeOf({ name, arity, origin }: Procedure): Reference {
    const parts = splitName(name);
    if (parts !== undefined) return { module: this.module(parts[0]), name: parts[1] };
    const isSystem = origin === "core" || origin === "library";
    return { module: isSystem ? this.system : (this.holders.get(name, arity) ?? this.user), name };
  }

  metaArgumentsOf(procedure: Procedure): readonly Term[] | undefined {
    const { module, name } = this.homeOf(procedure);
    return module.metaArguments.get(name, procedure.arity);
  }

  /** A declaration as a meta-predicate counts for more. */
  isTransparent(procedure: Procedure): boolean {
    if (procedure.origin !== "user" || procedure.definition !== STATIC) return false;
    const { module, name } = this.homeOf(procedure);
    return module.transparent.get(name, procedure.arity) === true && this.metaArgumentsOf(procedure) === undefined;
  }

  /** The name by which a goal reaches the procedure. */
  nameToCall({ name, arity, origin }: Procedure): Atom {
    const isHidden = this.world.findOwn(name, arity) !== undefined || this.user.imports.get(name, arity) !== undefined;
    return origin === "library" && isHidden ? INTERNAL + name : name;
  }

  /** The name for a predicate that nobody has defined yet. The world looks it up again when it is called. */
  nameToAwait(module: Module, name: Atom): Atom {
    return module === this.user || (!this.isStrict && module.isDeclared) ? name : qualifiedName(module.name, name);
  }

  /** The name of the procedure that `assert` and `retract` change, which is never an inherited one under a dialect. */
  nameToChange(module: Module, name: Atom, arity: number, listener?: Listener): Atom {
    if (isCore(name, arity)) return name;
    const origin = this.origin(module === this.system ? this.user : module, name, arity, listener);
    const own = this.definedIn(origin.module, origin.name, arity);
    if (own !== undefined) return own.name;
    if (origin.module === this.user) return origin.name;
    const plain = this.world.find(origin.name, arity);
    const isShared =
      !this.isStrict && origin.module.isDeclared && (plain === undefined || plain.dynamic || this.yields(plain));
    return isShared || (plain !== undefined && this.world.factTables.has(plain))
      ? origin.name
      : qualifiedName(origin.module.name, origin.name);
  }
}
