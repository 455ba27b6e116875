// An image of a program holds only procedures, so what its modules have declared is kept as facts too.
import { clausesFrom } from "../../database/clause-table.js";
import type { World } from "../../program/world.js";
import { splitList } from "../../terms/expect.js";
import { argsOf, list, struct, type Atom, type Term } from "../../terms/term.js";
import { modulesOf, type Modules } from "./modules.js";

export const FACT = "$module";

type Row = readonly [module: Atom, kind: Atom, name: Atom, arity: number, ...details: Term[]];

function* rowsOf({ names }: Modules): Generator<Row> {
  for (const [name, arity, holder] of names.holders.entries()) yield [holder.name, "holds", name, arity];
  for (const module of names.all.values()) {
    if (module.isDeclared) yield [module.name, "declared", String(module.prefersLibrary), 0];
    for (const [name, arity] of module.exports.entries()) yield [module.name, "exports", name, arity];
    for (const [name, arity, from] of module.imports.entries())
      yield [module.name, "imports", name, arity, from.module.name, from.name];
    for (const [name, arity, declared] of module.metaArguments.entries())
      yield [module.name, "meta", name, arity, ...declared.map((each) => (typeof each === "object" ? "?" : each))];
  }
}

function restore({ names }: Modules, [owner, kind, name, arity, ...details]: Row): void {
  const module = names.module(owner);
  if (kind === "holds") names.holders.set(name, arity, module);
  if (kind === "declared") Object.assign(module, { isDeclared: true, prefersLibrary: name === "true" });
  if (kind === "exports") module.exports.set(name, arity, true);
  if (kind === "meta") module.metaArguments.set(name, arity, details);
  if (kind === "imports")
    module.imports.set(name, arity, { module: names.module(details[0] as Atom), name: details[1] as Atom });
}

/** Writes the facts at the end of a load from text, and reads them at the end of one from an image. */
export function keepWithImage(world: World): void {
  const kept = world.findOwn(FACT, 1);
  if (kept !== undefined) {
    const modules = modulesOf(world);
    for (const { head } of clausesFrom(kept.clauses.all()))
      restore(modules, splitList(argsOf(head)[0]).items as unknown as Row);
    modules.code.keepApart();
    modules.code.touchAll();
  } else if (world.modulesInUse !== undefined && modulesOf(world).code.resolves)
    for (const row of rowsOf(modulesOf(world)))
      world.addClause({ head: struct(FACT, [list(row)]), body: "true", size: 0 });
}
