// `module_transparent`: a predicate whose closures and assertions are its caller's. Each calling module gets a copy.
import { clausesFrom, type ClauseTable } from "../../database/clause-table.js";
import { qualifiedName, splitName } from "../../database/qualified.js";
import { test, type Builtins } from "../../engine/builtin.js";
import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { expectAtom, expectCallable } from "../../terms/expect.js";
import { argsOf, arityOf, callable, nameOf, type Atom } from "../../terms/term.js";
import type { Module } from "./module.js";
import { modulesOf } from "./modules.js";

/** The name of a copy starts with this. */
const MARK = "$copy of ";

export function isCopy({ name }: Procedure): boolean {
  return splitName(name)?.[1].startsWith(MARK) === true;
}

class Copies {
  /** What each copy was made from. */
  private readonly originals = new WeakMap<Procedure, readonly [clauses: ClauseTable, version: number]>();

  constructor(private readonly world: World) {}

  nameOfCopy(original: Procedure, caller: Module): Atom {
    const { world } = this;
    const { names, code } = modulesOf(world);
    const home = names.homeOf(original);
    const name = qualifiedName(home.module.name, `${MARK}${home.name} for ${caller.name}`);
    const earlier = world.findOwn(name, original.arity);
    const [clauses, version] = (earlier && this.originals.get(earlier)) ?? [];
    if (clauses === original.clauses && version === clauses.version) return name;
    if (earlier !== undefined) world.abolish(earlier);
    this.originals.set(world.define(name, original.arity), [original.clauses, original.clauses.version]);
    for (const stored of clausesFrom(original.clauses.all())) {
      const { written = stored, module = home.module } = code.writtenOf(stored) ?? {};
      const { clause } = world.addClause({ ...written, head: callable(name, argsOf(written.head)) });
      code.add(clause, module, caller);
    }
    code.settle();
    return name;
  }
}

export const TRANSPARENT_CALLS = String.raw`
'$transparent'(Caller, Goal) :- '$copy_for'(Caller, Goal, Copy), call(Copy).
`;

export const transparentBuiltins: Builtins = {
  "$copy_for/3": test((engine, caller, written, copy) => {
    const { world } = engine;
    const goal = expectCallable(written);
    const original = world.find(nameOf(goal), arityOf(goal));
    if (original === undefined) return engine.unify(copy, goal);
    const name = world.parts.get(Copies).nameOfCopy(original, modulesOf(world).names.module(expectAtom(caller)));
    return engine.unify(copy, callable(name, argsOf(goal)));
  }),
};
