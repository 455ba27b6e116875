import { indicatorsIn } from "../machine/builtins/database.js";
import type { Diagnostic } from "../machine/errors.js";
import { showIndicator } from "../machine/program/sites.js";
import type { World } from "../machine/program/world.js";
import { PrologError } from "../machine/terms/prolog-error.js";
import { permissionError } from "../machine/terms/raised.js";
import { callable, isStruct, type Callable } from "../machine/terms/term.js";
import { TermMaker, type Value } from "./values.js";

/** Rows of ground values, each of which is a fact of the dynamic predicate `name/arity`. */
export interface FactTable {
  readonly name: string;
  readonly arity: number;
  readonly rows: Iterable<readonly Value[]>;
  /** The file name that messages use. */
  readonly file?: string;
}

export function addFactTables(world: World, tables: readonly FactTable[]): void {
  if (!Array.isArray(tables) || !tables.every(isTable))
    throw new TypeError("The option factTables must be an array of { name, arity, rows }.");
  for (const table of tables) {
    declare(world, table);
    for (const head of factsOf(table)) world.addClause({ head, body: "true", size: 0 });
  }
}

/** Once the program is loaded, warns of tables that make its goals fail without a word. */
export function noteTableClashes(world: World, tables: readonly FactTable[]): void {
  const onWarning = world.host.onWarning ?? warnOnConsole;
  for (const { name, arity, file = "factTables" } of tables) {
    const shown = showIndicator(name, arity);
    const warn = (message: string): void =>
      onWarning({ severity: "warning", message, file, line: 1, column: 1, sourceLine: "" });
    if (world.hidesLibrary(world.link(name, arity)) && !isDeclared(world, name, arity))
      warn(`this table replaces the library's ${shown}; give it another name, or confirm it with :- dynamic ${shown}.`);
    for (const other of world.ownProcedures()) {
      if (other.name !== name || !other.dynamic || other.clauses.all() !== undefined) continue;
      if (tables.some((table) => table.name === name && table.arity === other.arity)) continue;
      const declared = showIndicator(name, other.arity);
      warn(`this table gives facts of ${shown}, so the program's ${declared} has none; choose its columns to match`);
    }
  }
}

/** A table's warnings mean lost or doubtful data, so they are shown even to a host that does not ask for them. */
export function warnOnConsole({ file, line, column, message }: Diagnostic): void {
  console.warn(`${file}:${line}:${column}: warning: ${message}`);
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
      throw new TypeError(`Row ${count} of ${showIndicator(name, arity)} is no fact. ${cause.message}`, { cause });
    }
    yield fact;
  }
}

function isDeclared({ directives }: World, name: string, arity: number): boolean {
  const declared = directives.flatMap((goal) => (isStruct(goal, "dynamic", 1) ? indicatorsIn(goal.args[0]) : []));
  return declared.some((each) => each.name === name && each.arity === arity);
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
    throw new PrologError(ball, `${showIndicator(name, arity)} is built in, so a table needs another name.`);
  }
  world.declareDynamic(name, arity);
}
