// Under which name a module's predicate is stored.
import { qualifiedName } from "../../database/qualified.js";
import { LoadHistory } from "../../loader/history.js";
import { isCore } from "../../program/core.js";
import type { Procedure } from "../../program/procedure.js";
import type { Atom } from "../../terms/term.js";
import { tablingOf } from "../tables/declaration.js";
import { declareTable } from "../tables/extension.js";
import type { Code } from "./code.js";
import { complain, show } from "./complaints.js";
import type { Module } from "./module.js";
import type { Names } from "./names.js";

/** What gives the module the predicate. */
export type Cause = "clause" | "dynamic" | "multifile" | "declaration";

/** Each module has its own of these, which no other may take for its own. */
const HOOKS = /^(attr_unify_hook|attribute_goals|attr_portray_hook|project_attributes|(term|goal)_expansion)$/;

export class Claims {
  constructor(
    private readonly names: Names,
    private readonly code: Code,
  ) {}

  /** The name to define a module's predicate under. The caller must define it. */
  claim(claimant: Module, name: Atom, arity: number, cause: Cause): Atom {
    const { names } = this;
    const { user, holders } = names;
    if (isCore(name, arity)) return name;
    const module = claimant === names.system && !HOOKS.test(name) ? user : claimant;
    const own = names.definedIn(module, name, arity);
    if (own !== undefined && own.origin !== "host") return own.name;
    const shared = this.sharedBy(module, name, arity, cause);
    if (shared !== undefined) return shared.name;
    this.overrideImport(module, name, arity);
    if (module === user) return (this.evict(name, arity), name);
    if (!this.mayBePlain(module, name, arity)) return qualifiedName(module.name, name);
    holders.set(name, arity, module);
    return name;
  }

  /** Gives its plain name to a predicate that `user` has imported by that name. */
  promote(module: Module, name: Atom, arity: number): void {
    const { names } = this;
    const procedure = names.definedIn(module, name, arity);
    if (procedure === undefined || procedure.name === name || module === names.user) return;
    this.evict(name, arity);
    names.holders.set(name, arity, module);
    this.rename(procedure, name);
  }

  /** Takes the plain name from the module that holds it. */
  evict(name: Atom, arity: number): void {
    const { holders, world } = this.names;
    const holder = holders.get(name, arity);
    if (holder === undefined) return;
    holders.delete(name, arity);
    const procedure = world.findOwn(name, arity);
    if (procedure === undefined) return;
    this.rename(procedure, qualifiedName(holder.name, name));
    this.code.keepApart();
  }

  /** Whether `user` has imported the module's predicate by its own name. */
  isImportedByUser(module: Module, name: Atom, arity: number): boolean {
    const origin = this.names.origin(this.names.user, name, arity);
    return origin.module === module && origin.name === name;
  }

  private mayBePlain(module: Module, name: Atom, arity: number): boolean {
    const { names } = this;
    if (names.world.findOwn(name, arity) !== undefined) return false;
    if (this.isImportedByUser(module, name, arity)) return true;
    const present = names.world.find(name, arity);
    return !names.isStrict && !HOOKS.test(name) && (present === undefined || names.yields(present));
  }

  /** Another's procedure, which the module then imports. With no dialect, a dynamic or multifile one is everyone's. */
  private sharedBy(module: Module, name: Atom, arity: number, cause: Cause): Procedure | undefined {
    const { names } = this;
    const { world, isStrict } = names;
    const { multifile } = world.parts.get(LoadHistory);
    const isOpen = (procedure: Procedure): boolean =>
      !isStrict && (cause === "dynamic" || cause === "multifile" || procedure.dynamic || multifile.has(procedure));
    const origin = names.origin(module, name, arity);
    const imported = origin.module === module ? undefined : names.definedIn(origin.module, origin.name, arity);
    if (imported !== undefined) {
      const isFacts = imported.dynamic && (cause === "dynamic" || world.factTables.has(imported));
      return isFacts || isOpen(imported) ? imported : undefined;
    }
    const plain = world.findOwn(name, arity);
    if (plain?.origin !== "user" || HOOKS.test(name)) return undefined;
    if (!isOpen(plain) && !(cause === "dynamic" && world.factTables.has(plain))) return undefined;
    module.imports.set(name, arity, names.homeOf(plain));
    this.code.touch(module, name);
    return plain;
  }

  private overrideImport(module: Module, name: Atom, arity: number): void {
    const { names } = this;
    const imported = module.imports.get(name, arity);
    if (imported === undefined) return;
    module.imports.delete(name, arity);
    if (imported.module === names.system) return;
    const message = `${show(module, name, arity)} is defined here, in place of the one imported from ${imported.module.name}`;
    complain(names, imported.isListed ? "error" : "warning", message);
  }

  private rename(procedure: Procedure, stored: Atom): void {
    const { world } = this.names;
    const tabling = tablingOf(procedure);
    world.rename(procedure, stored);
    if (tabling !== undefined)
      declareTable(world, { ...tabling, name: stored, arity: procedure.arity, isDynamic: false });
    this.code.noteRenaming(this.names.homeOf(procedure).name);
  }
}
