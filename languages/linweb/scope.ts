// What `D => G` has assumed is a term, the scope, that every goal inside G carries. So it is a part of an actor's
// goal, and a proof made again has it again. It is a list, newest first, of these two:
//   rule(Head, Body, Variables), with the variables to rename at each use
//   page(Url)
import { clausesFrom } from "../../machine/database/clause-table.js";
import type { Clause } from "../../machine/database/clause.js";
import type { Engine } from "../../machine/engine/engine.js";
import { INTERNAL } from "../../machine/program/library.js";
import type { World } from "../../machine/program/world.js";
import { domainError, explained, permissionError } from "../../machine/terms/raised.js";
import { rebuild, variablesOf } from "../../machine/terms/rebuild.js";
import { emptySlots, instantiate } from "../../machine/terms/template.js";
import {
  CONS,
  Var,
  argsOf,
  deref,
  isStruct,
  list,
  nameOf,
  struct,
  type Callable,
  type Struct,
  type Term,
} from "../../machine/terms/term.js";
import { equations, renameBound, rulesOf, type Naming } from "./formulas.js";
import { Pages } from "./pages.js";

export function checkAssumable(head: Callable, world: World): void {
  const procedure = world.find(nameOf(head), argsOf(head).length);
  if (procedure?.origin === "core" || procedure?.origin === "host")
    throw permissionError("assume", "static_procedure", procedure.indicator);
}

/** An assumed head must have the name that the module's goals have, which is its name on the left of `=>` there. */
export function namingIn(world: World): Naming | undefined {
  if (world.hasColonFacts) return undefined;
  return (module, head) =>
    (world.modules.resolve(module, struct(`${INTERNAL}=>`, [head, "true"]), 0, deref) as Struct).first as Callable;
}

/** Variables that no quantifier names are shared with the goal round the implication. */
export function assume(engine: Engine, formula: Term, scope: Term): Term {
  const bound = new Set<Var>();
  const newVariable = (): Var => {
    const variable = engine.newVariable();
    bound.add(variable);
    return variable;
  };
  const entries = rulesOf(rebuild(formula, deref), { newVariable }, namingIn(engine.world)).map(({ head, body }) => {
    if (isStruct(head, "forall", 2))
      throw explained(domainError("clause", head), "forall/2 needs a variable that has no value yet, and a clause");
    if (isStruct(head, "mod", 1))
      throw explained(domainError("clause", head), "a page stands alone before =>, as in mod(A) => mod(B) => Goal");
    checkAssumable(head, engine.world);
    const own = variablesOf(list([head, body])).filter((variable) => bound.has(variable));
    return struct("rule", [head, body, list(own)]);
  });
  return list(entries, scope);
}

/** For each assumed clause that may match the goal, a body that matches it and proves the rest. `undefined` if the predicate has none. */
export function assumedWays(engine: Engine, scope: Term, goal: Callable): Term[] | undefined {
  const [name, args] = [nameOf(goal), argsOf(goal)];
  let ways: Term[] | undefined;
  for (let rest = deref(scope); isStruct(rest, CONS, 2); rest = deref(rest.second)) {
    const entry = deref(rest.first) as Struct;
    const first = deref(entry.first);
    if (entry.name === "page") {
      const table = engine.world.parts.get(Pages).tableOf(engine, first as string, goal);
      if (table !== undefined)
        ways = (ways ?? []).concat(
          clausesFrom(table.select(args, engine)).map((clause) => wayOf(engine, clause, args)),
        );
    } else if (nameOf(first as Callable) === name && argsOf(first as Callable).length === args.length) {
      const [head, body] = (renameBound(entry.arg(2), entry, engine) as Struct).args;
      (ways ??= []).push(equations(args, argsOf(head as Callable), body));
    }
  }
  return ways;
}

/** A clause as a body for a goal with these arguments. As in resolution, a new variable just takes its argument. */
export function wayOf(engine: Engine, { head, body, size }: Clause, args: readonly Term[]): Term {
  const slots = emptySlots(size);
  argsOf(head).forEach((pattern, i) => {
    if (pattern instanceof Var) slots[pattern.id] ??= args[i];
  });
  const patterns = argsOf(head).map((pattern) => instantiate(pattern, slots, engine));
  return equations(args, patterns, instantiate(body, slots, engine));
}
