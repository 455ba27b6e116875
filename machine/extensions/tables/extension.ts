import { controlBuiltins } from "../../builtins/control.js";
import { control, test, type Builtin } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { Frame, type Next } from "../../engine/frames.js";
import { callClauses, callGoal, callNamed } from "../../engine/interpreter.js";
import { ownerAt } from "../../engine/owners.js";
import { hasAttributes } from "../../engine/residue.js";
import type { Extension } from "../../program/extension.js";
import { INTERNAL, Library } from "../../program/library.js";
import type { Definition } from "../../program/procedure.js";
import { EFFECTS, READS } from "../../program/reach.js";
import type { World } from "../../program/world.js";
import { expectPartialList } from "../../terms/expect.js";
import { Raised } from "../../terms/raised.js";
import { NIL, Struct, argsOf, deref, indicator, isStruct, list, nameOf, packed, struct } from "../../terms/term.js";
import type { Callable, Term } from "../../terms/term.js";
import type { Aggregate, AggregateKind } from "./aggregate.js";
import { declarationsIn, tabledDefinition, type Declaration } from "./declaration.js";
import { MAY_WAIT } from "./pure/bodies.js";
import { PureEvaluator } from "./pure/pure-evaluator.js";
import { Tables } from "./tables.js";
import { throwerInAggregate } from "./throwers.js";
import { filled } from "./variant.js";

export function tabled(declaration: Declaration): Definition {
  const { name, arity } = declaration;
  const call = control((engine, next, args) =>
    Tables.of(engine.runtime).call(engine, next, engine.world.find(name, arity)!, args),
  );
  return tabledDefinition({ ...call, features: READS }, declaration);
}

export function declareTable(world: World, declaration: Declaration): void {
  const { name, arity, isDynamic } = declaration;
  world.redefine(name, arity, tabled({ ...declaration, isDynamic: isDynamic || world.define(name, arity).dynamic }));
}

const table = test(({ world, runtime }, written) => {
  const declarations = declarationsIn(written);
  for (const { name, arity } of declarations) runtime.database.checkMayModify(indicator(name, arity));
  for (const declaration of declarations) declareTable(world, declaration);
  return true;
});

/** Goes on by `use`, with a list that aggregates to the same as the goal's solutions do, or else `plainly`. */
function withKept(
  engine: Engine,
  next: Frame,
  kind: AggregateKind,
  parts: Term[],
  plainly: () => Next,
  use: (found: Term) => Next,
): Next {
  const tables = Tables.of(engine.runtime);
  const aggregate = tables.ofGoal(packed(kind, parts, false), engine) as Aggregate;
  const deliver = (): Next => {
    if (aggregate.isDeclined) return plainly();
    const found = aggregate.found();
    if ("ball" in found)
      throw new Raised(filled(found.ball, [], engine), throwerInAggregate(aggregate, found.ball) ?? ownerAt(next));
    return use(list(found.items.map((item) => filled(item, [], engine))));
  };
  return tables.read(engine, aggregate, new Frame(deliver, next));
}

/** A table is of the goal alone, without the constraints on its variables. */
function isKept(engine: Engine, template: Term, goal: Term): boolean {
  return Tables.of(engine.runtime).keeps(goal) && !hasAttributes(engine, template) && !hasAttributes(engine, goal);
}

const plainFindall = controlBuiltins["findall/3"] as Builtin & { kind: "control" };

const findall = control((engine, next, args) => {
  const [template, goal, result] = args;
  const plainly = (): Next => plainFindall.run(engine, next, args);
  if (!isKept(engine, template, goal)) return plainly();
  expectPartialList(result);
  return withKept(engine, next, "bag", [template, goal], plainly, (found) =>
    engine.unify(result, found) ? next : undefined,
  );
});

/** What the library's `'$aggregated'` collects, for the operations that need no list. A count is a sum of ones. */
function summaryOf(operation: Term): [AggregateKind, Term, Term] | undefined {
  if (operation === "count") return ["sum", 1, struct("sum", [1])];
  if (isStruct(operation, "sum", 1)) return ["sum", operation.args[0], operation];
  if (!(operation instanceof Struct) || operation.args.length > 2) return undefined;
  const { name, args } = operation;
  return name === "max" || name === "min" ? [name, struct("-", [args[0], args[1] ?? NIL]), operation] : undefined;
}

const aggregateAll = control((engine, next, args) => {
  const summary = summaryOf(deref(args[0]));
  const plainly = (): Next => callClauses(engine, next, engine.world.find(`${INTERNAL}aggregate_all`, 3)!, args);
  if (summary === undefined || !isKept(engine, args[0], args[1])) return plainly();
  let goal = deref(args[1]);
  while (isStruct(goal, "^", 2) || isStruct(goal, ":", 2)) goal = deref(goal.args[1]);
  const [kind, template, operation] = summary;
  return withKept(engine, next, kind, [template, goal], plainly, (found) =>
    callNamed(engine, next, `${INTERNAL}$aggregate`, [operation, found, args[2]]),
  );
});

/** A program that names it is not pure, so only the marks of `Bodies` reach a pure evaluator. */
const mayWait = control((engine, next, [goal]) => {
  const { listener, world } = engine;
  if (!(listener instanceof PureEvaluator)) return callGoal(engine, next, goal);
  const args = argsOf(goal as Callable);
  return listener.call(engine, next, world.find(nameOf(goal as Callable), args.length)!, args, true);
});

/** Tabled predicates, and the aggregates of live goals. */
export const tabling: Extension = {
  builtins: {
    "table/1": { ...table, features: EFFECTS },
    [`${MAY_WAIT}/1`]: { ...mayWait, features: EFFECTS },
    "abolish_all_tables/0": test(({ runtime }) => (Tables.of(runtime).abolish(), true)),
  },
  library: new Library([String.raw`tnot(Goal) :- \+ Goal.`]),
  shortcuts: { "findall/3": findall, "aggregate_all/3": aggregateAll },
};
