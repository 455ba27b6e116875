// Export lists and import lists.
import { expectIndicator } from "../../builtins/database.js";
import { describeBall } from "../../program/messages.js";
import type { Import } from "../../program/module-system.js";
import type { Operator } from "../../syntax/operators.js";
import { expectAtom, expectList } from "../../terms/expect.js";
import { Raised } from "../../terms/raised.js";
import { Var, deref, isStruct, type Atom, type Struct, type Term } from "../../terms/term.js";
import type { Claims } from "./claims.js";
import type { Code } from "./code.js";
import { complain, show } from "./complaints.js";
import type { Imported, Module } from "./module.js";
import type { Names } from "./names.js";
import type { Scopes } from "./scopes.js";

interface Item {
  readonly name: Atom;
  readonly arity: number;
  /** The name that the importer knows it by. */
  readonly alias: Atom;
}

function itemOf(written: Term): Item {
  const isRenamed = isStruct(written, "as", 2);
  const { name, arity } = expectIndicator(isRenamed ? written.first : written);
  return { name, arity, alias: isRenamed ? expectAtom(written.second) : name };
}

function isOperator(term: Term): term is Struct & { readonly operator: true } {
  return isStruct(term, "op", 3);
}

function matches({ priority, type, name }: Operator, { args }: Struct): boolean {
  return [priority, type, name].every((part, i) => deref(args[i]) instanceof Var || deref(args[i]) === part);
}

export class Imports {
  constructor(
    private readonly names: Names,
    private readonly claims: Claims,
    private readonly code: Code,
    private readonly scopes: Scopes,
  ) {}

  export(module: Module, items: readonly Term[]): void {
    for (const item of items.map(deref))
      if (isOperator(item)) module.exportedOperators.push(...this.scopes.declare(item.first, item.second, item.arg(2)));
      else
        for (const { name, arity } of this.tolerating(() => [expectIndicator(item)]))
          module.exports.set(name, arity, true);
  }

  /** With no dialect, what is malformed in a list is passed over, since such programs have always loaded. */
  private tolerating<T>(read: () => readonly T[]): readonly T[] {
    try {
      return read();
    } catch (error) {
      if (this.names.isStrict || !(error instanceof Raised)) throw error;
      complain(this.names, "warning", describeBall(error.ball, this.names.world));
      return [];
    }
  }

  import(from: Module, { into, wanted, reexports }: Import): void {
    const module = this.names.module(into);
    if (module === from) return;
    const given = wanted === undefined ? undefined : deref(wanted);
    const isListed = given !== undefined && !isStruct(given, "except", 1);
    const listed =
      given === undefined ? [] : this.tolerating(() => expectList(isListed ? given : given.first).map(deref));
    const named = listed.filter((each) => !isOperator(each)).flatMap((each) => this.tolerating(() => [itemOf(each)]));
    const patterns = listed.filter(isOperator);
    const operators = from.exportedOperators.filter((each) => patterns.some((op) => matches(each, op)) === isListed);
    for (const operator of operators) this.scopes.add(module, operator);
    if (reexports) module.exportedOperators.push(...operators);
    if (from === this.names.system && !isListed && module !== this.names.user && !module.prefersLibrary) {
      module.prefersLibrary = true;
      this.code.touchAll(module);
    }
    for (const item of isListed ? named : this.allBut(from, named)) {
      this.add(module, item, { module: from, name: item.name, isListed });
      if (reexports) module.exports.set(item.alias, item.arity, true);
    }
  }

  /** An exception that has a new name is imported under that name. */
  private allBut(from: Module, exceptions: readonly Item[]): Item[] {
    const others = [...from.exports.entries()]
      .map(([name, arity]) => ({ name, arity, alias: name }))
      .filter(({ name, arity }) => !exceptions.some((each) => each.name === name && each.arity === arity));
    return [...others, ...exceptions.filter(({ name, alias }) => name !== alias)];
  }

  private add(module: Module, { name, arity, alias }: Item, imported: Imported): void {
    const { names } = this;
    const from = imported.module;
    const isLibrary = from === names.system;
    if (isLibrary) {
      const supplied = names.world.findSupplied(name, arity);
      if (supplied === undefined || (alias === name && (module === names.user || names.yields(supplied)))) return;
    }
    const [wanted, present] = [names.origin(from, name, arity), names.origin(module, alias, arity)];
    if (wanted.module === present.module && wanted.name === present.name) return;
    // A library has made it for the module, but in `user`.
    if (
      !isLibrary &&
      module === names.user &&
      names.find(from, name, arity) === names.world.findOwn(alias, arity) &&
      names.definedIn(module, alias, arity)
    )
      return;
    const shown = show(from, name, arity);
    if (!isLibrary && imported.isListed && !from.exports.get(name, arity) && names.isStrict && from.isDeclared)
      complain(names, "warning", `${shown} is not exported, but is imported all the same`);
    if (names.definedIn(module, alias, arity) !== undefined) {
      const message = `${shown} is not imported, because ${module.name} has a definition of its own`;
      return isLibrary ? undefined : complain(names, imported.isListed ? "error" : "warning", message);
    }
    if (module.imports.get(alias, arity) !== undefined && present.module !== names.system) {
      const message = `${shown} is not imported into ${module.name}, which has imported that name from ${present.module.name}`;
      return isLibrary ? undefined : complain(names, "error", message);
    }
    module.imports.set(alias, arity, imported);
    this.code.touch(module === names.user ? undefined : module, alias);
    if (module === names.user && alias === wanted.name) this.claims.promote(wanted.module, alias, arity);
    else if (module === names.user) {
      this.claims.evict(alias, arity);
      this.code.noteRenaming(alias);
    }
    if (alias !== wanted.name) this.code.keepApart();
  }

  /** Names the exports that the module has neither defined nor imported. */
  check(module: Module): void {
    const { names } = this;
    for (const [name, arity] of module.exports.entries())
      if (module.imports.get(name, arity) === undefined && names.find(module, name, arity) === undefined)
        complain(names, "warning", `${show(module, name, arity)} is exported, but is not defined`);
  }
}
