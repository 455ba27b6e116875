import { toClause } from "../machine/database/clause.js";
import type { World } from "../machine/program/world.js";
import { asIs } from "../machine/terms/rebuild.js";
import { callable } from "../machine/terms/term.js";
import { TermMaker, type Value } from "./values.js";

/** Rows of ground values, each of which is a fact of the dynamic predicate `name/arity`. */
export interface FactTable {
  readonly name: string;
  readonly arity: number;
  readonly rows: Iterable<readonly Value[]>;
}

export function addFactTables(world: World, tables: readonly FactTable[]): void {
  const maker = new TermMaker();
  for (const { name, arity, rows } of tables) {
    world.declareDynamic(name, arity);
    for (const row of rows) {
      const args = row.map((value) => maker.toTerm(value));
      world.addClause(toClause(callable(name, args), asIs));
    }
  }
}
