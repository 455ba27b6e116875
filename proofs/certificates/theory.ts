import { mayFetch } from "../../actors/sources/builtins.js";
import { clausesFrom } from "../../machine/database/clause-table.js";
import { tablingOf, type Tabling } from "../../machine/extensions/tables/declaration.js";
import type { Procedure } from "../../machine/program/procedure.js";
import type { World } from "../../machine/program/world.js";
import { argsOf, nameOf, type Callable } from "../../machine/terms/term.js";
import type { Definition } from "./kernel.js";

export interface Predicate extends Definition {
  readonly tabling?: Tabling;
}

export type Theory = (goal: Callable) => Predicate;

/** A program as the kernel sees it: its clauses as they were loaded, and those of the library. */
export function theoryOf(world: World): Theory {
  const known = new Map<Procedure, Predicate>();
  const define = (procedure: Procedure): Predicate => {
    const { definition, origin, dynamic } = procedure;
    const tabling = tablingOf(procedure);
    if (definition?.kind !== "clauses" && tabling === undefined)
      return { kind: mayFetch(procedure) ? "source" : origin === "host" ? "host" : "built-in", clauses: [] };
    const clauses = clausesFrom(origin === "user" ? world.asLoaded.get(procedure) : procedure.clauses.all());
    return { kind: dynamic ? "dynamic" : "static", clauses, tabling };
  };
  return (goal) => {
    if (isFindall(goal)) return { kind: "built-in", clauses: [] };
    const procedure = world.find(nameOf(goal), argsOf(goal).length);
    if (procedure === undefined) return { kind: "unknown", clauses: [] };
    if (!known.has(procedure)) known.set(procedure, define(procedure));
    return known.get(procedure)!;
  };
}

/** The machine has schemas for it, whatever the library says. */
export function isFindall(goal: Callable): boolean {
  return nameOf(goal) === "findall" && argsOf(goal).length === 3;
}
