// One step of a proof under assumptions: a goal becomes an ordinary body, whose own goals carry the scope on.
// The machine runs that body, so cut, errors, limits and actors need nothing new.
import { clausesFrom } from "../../machine/database/clause-table.js";
import { extendGoal, isConnective, toBody } from "../../machine/database/clause.js";
import { splitName } from "../../machine/database/qualified.js";
import { codeOf } from "../../machine/engine/builtin.js";
import type { Engine } from "../../machine/engine/engine.js";
import { tablingOf, type Tabling } from "../../machine/extensions/tables/declaration.js";
import { INTERNAL } from "../../machine/program/library.js";
import { OPAQUE, type Procedure } from "../../machine/program/procedure.js";
import { instantiationError } from "../../machine/terms/raised.js";
import {
  Var,
  argsOf,
  callable,
  deref,
  isStruct,
  list,
  nameOf,
  struct,
  type Callable,
  type Term,
} from "../../machine/terms/term.js";
import type { World } from "../../machine/program/world.js";
import { anyOf } from "./formulas.js";
import { assumedWays, wayOf } from "./scope.js";

export const WITHIN = `${INTERNAL}$within`;

/** A tabled call goes to a table of its own for each scope, unless this is for that table itself. */
export function unfold(engine: Engine, scope: Term, written: Term, isInTable = false): Term {
  const called = extendGoal([written], deref);
  if (called instanceof Var) throw instantiationError();
  const goal = toBody(called, deref) as Callable;
  const [name, args] = [nameOf(goal), argsOf(goal)];
  const procedure = engine.world.find(name, args.length);
  if (isStruct(goal, "=>", 2) && procedure?.origin !== "user") return struct(`${INTERNAL}$implies`, [scope, ...args]);
  if (name === "call" && args.length > 0) return struct(WITHIN, [scope, extendGoal(args, deref)]);
  if (isConnective(goal)) return scoped(engine, scope, goal);
  const tabling = procedure?.origin === "user" ? tablingOf(procedure) : undefined;
  if (tabling !== undefined && !isInTable) return tabledWithin(scope, goal, tabling);
  // A module inherits what `user` has assumed, as it does the predicates of `user`.
  const inherited = procedure === undefined ? splitName(name)?.[1] : undefined;
  const assumed =
    assumedWays(engine, scope, goal) ??
    (inherited === undefined ? undefined : assumedWays(engine, scope, callable(inherited, args)));
  // An assumed predicate takes the place of the library's, as a program's does.
  const ownToo =
    procedure !== undefined &&
    (assumed === undefined && !isInTable ? needsScope(procedure, engine.world) : procedure.origin === "user");
  if (assumed === undefined && !ownToo) return withScopedArguments(scope, goal, engine.world);
  const own = ownToo ? clausesFrom(engine.runtime.select(procedure, args, engine)) : [];
  const ways = [...(assumed ?? []), ...own.map((clause) => wayOf(engine, clause, args))];
  return scoped(engine, scope, toBody(anyOf(ways), deref));
}

function tabledWithin(scope: Term, goal: Callable, { mode }: Tabling): Term {
  if (mode === undefined) return struct(`${INTERNAL}$all_within`, [scope, goal]);
  const args = argsOf(goal);
  const others = struct("-", [list([nameOf(goal), ...args.slice(0, mode.index)]), list(args.slice(mode.index + 1))]);
  return struct(`${INTERNAL}$${mode.sign > 0 ? "min" : "max"}_within`, [scope, others, args[mode.index]]);
}

/** A library predicate that calls no goal of its caller's can run as it always does. */
function needsScope({ definition, origin, name, arity }: Procedure, world: World): boolean {
  return (
    definition?.kind === "clauses" &&
    (origin === "user" ||
      definition === OPAQUE ||
      name.startsWith("$") ||
      world.goalArguments(name, arity) !== undefined)
  );
}

/** For a built-in such as `@`, `\+`, `findall` or `catch`. */
function withScopedArguments(scope: Term, goal: Callable, world: World): Term {
  const called =
    world.goalArguments(world.find(nameOf(goal), argsOf(goal).length)?.name ?? "", argsOf(goal).length) ?? [];
  return callable(
    nameOf(goal),
    argsOf(goal).map((arg, i) => (called[i] === 0 ? struct(WITHIN, [scope, arg]) : arg)),
  );
}

/** Keeps the body's control, and gives the scope to each goal that may need it. */
function scoped({ world }: Engine, scope: Term, body: Term): Term {
  const pending: (Term | [string])[] = [body];
  const done: Term[] = [];
  while (pending.length > 0) {
    const task = pending.pop()!;
    if (Array.isArray(task)) done.push(struct(task[0], done.splice(-2)));
    else if (isConnective(task)) pending.push([task.name], task.second, task.first);
    else {
      const goal = task as Callable;
      const procedure = world.find(nameOf(goal), argsOf(goal).length);
      const fixed = procedure?.origin === "core" && codeOf(procedure) !== undefined && procedure.name !== "call";
      done.push(fixed ? withScopedArguments(scope, goal, world) : struct(WITHIN, [scope, goal]));
    }
  }
  return done[0];
}
