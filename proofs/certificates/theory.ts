import { mayFetch } from "../../actors/sources/builtins.js";
import { clausesFrom } from "../../machine/database/clause-table.js";
import type { Clause } from "../../machine/database/clause.js";
import { tablingOf, type Tabling } from "../../machine/extensions/tables/declaration.js";
import { standardProlog } from "../../machine/library/standard.js";
import type { Procedure } from "../../machine/program/procedure.js";
import { World } from "../../machine/program/world.js";
import { argsOf, nameOf, type Atom, type Callable } from "../../machine/terms/term.js";
import { formerLibrary } from "./former-library.js";
import type { Definition } from "./kernel.js";

export interface Predicate extends Definition {
  readonly tabling?: Tabling;
}

export type Theory = (goal: Callable) => Predicate;

/** A program as the kernel sees it: its clauses as they were loaded, and those of the library. */
export function theoryOf(world: World): Theory {
  return theoryFrom(
    world,
    (name, arity) => world.find(name, arity),
    (clause) => clause,
  );
}

/** The same, as the first release saw it. A certificate cites the library's clauses by number, and some have changed since. */
export function formerTheoryOf(world: World): Theory {
  const former = new World({}, [standardProlog, formerLibrary]);
  return theoryFrom(
    world,
    (name, arity) => {
      const now = world.find(name, arity);
      return now?.origin === "user" || now?.origin === "host" ? now : (former.find(name, arity) ?? now);
    },
    (clause) => ({ ...clause, body: world.formerBodies.get(clause) ?? clause.body }),
  );
}

function theoryFrom(
  world: World,
  find: (name: Atom, arity: number) => Procedure | undefined,
  read: (clause: Clause) => Clause,
): Theory {
  const known = new Map<Procedure, Predicate>();
  const define = (procedure: Procedure): Predicate => {
    const { definition, origin, dynamic } = procedure;
    const tabling = tablingOf(procedure);
    if (definition?.kind !== "clauses" && tabling === undefined)
      return { kind: mayFetch(procedure) ? "source" : origin === "host" ? "host" : "built-in", clauses: [] };
    const clauses = clausesFrom(origin === "user" ? world.asLoaded.get(procedure) : procedure.clauses.all());
    return { kind: dynamic ? "dynamic" : "static", clauses: clauses.map(read), tabling };
  };
  return (goal) => {
    if (isFindall(goal)) return { kind: "built-in", clauses: [] };
    const procedure = find(nameOf(goal), argsOf(goal).length);
    if (procedure === undefined) return { kind: "unknown", clauses: [] };
    if (!known.has(procedure)) known.set(procedure, define(procedure));
    return known.get(procedure)!;
  };
}

/** The machine has schemas for it, whatever the library says. */
export function isFindall(goal: Callable): boolean {
  return nameOf(goal) === "findall" && argsOf(goal).length === 3;
}
