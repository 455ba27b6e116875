import type { World } from "../machine/program/world.js";
import { formatAtom } from "../machine/syntax/writer.js";
import { PrologError } from "../machine/terms/prolog-error.js";
import { permissionError } from "../machine/terms/raised.js";
import { callable, type Callable } from "../machine/terms/term.js";
import { TermMaker, type Value } from "./values.js";

/** Rows of ground values, each of which is a fact of the dynamic predicate `name/arity`. */
export interface FactTable {
  readonly name: string;
  readonly arity: number;
  readonly rows: Iterable<readonly Value[]>;
}

export function addFactTables(world: World, tables: readonly FactTable[]): void {
  if (!Array.isArray(tables) || !tables.every(isTable))
    throw new TypeError("The option factTables must be an array of { name, arity, rows }.");
  for (const table of tables) {
    declare(world, table);
    for (const head of factsOf(table)) world.addClause({ head, body: "true", size: 0 });
  }
}

export function* factsOf({ name, arity, rows }: FactTable): Generator<Callable> {
  const maker = new TermMaker();
  let count = 0;
  for (const row of rows) {
    count++;
    let fact: Callable;
    try {
      if (!Array.isArray(row) || row.length !== arity) throw new TypeError(`It must be an array of length ${arity}.`);
      // `map` would pass over a hole in the row.
      const args = row.slice();
      for (let i = 0; i < arity; i++) args[i] = maker.toTerm(row[i]);
      fact = callable(name, args);
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw cause;
      throw new TypeError(`Row ${count} of ${formatAtom(name)}/${arity} is no fact. ${cause.message}`, { cause });
    }
    yield fact;
  }
}

function isTable(table: Partial<FactTable> | null): boolean {
  const { name, arity = -1, rows } = table ?? {};
  const isIterable = typeof rows === "object" && typeof rows?.[Symbol.iterator] === "function";
  return typeof name === "string" && Number.isSafeInteger(arity) && arity >= 0 && isIterable;
}

function declare(world: World, { name, arity }: FactTable): void {
  const found = world.find(name, arity);
  if (found?.origin === "core" || found?.origin === "host") {
    const { ball } = permissionError("modify", "static_procedure", found.indicator);
    throw new PrologError(ball, `${formatAtom(name)}/${arity} is built in, so a table needs another name.`);
  }
  world.declareDynamic(name, arity);
}
