import { clausesFrom } from "../../database/clause-table.js";
import type { Clause } from "../../database/clause.js";
import { DYNAMIC, type EntryPoint, type Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { argsOf } from "../../terms/term.js";
import { functionFor } from "./body.js";
import { emitFacts, emitPredicate } from "./predicate.js";
import { flatten, weightOf } from "./rules.js";
import { Unit, type Primitives } from "./unit.js";

/** A procedure with more clauses is interpreted, with the clause table's indexes. */
const MOST_CLAUSES = 256;
/** The same for the weight of all its clauses. */
const MOST_WEIGHT = 16_000;
/** The same for facts of constants. The bound is for memory, since each has a place in the code's own index. */
const MOST_ROWS = 4096;
/** So few facts are quicker as code than as data. */
const FEW_ROWS = 7;

function isRow({ head, body }: Clause): boolean {
  return body === "true" && argsOf(head).every((arg) => typeof arg !== "object");
}

/** Code takes about as long to make and to warm up as so many interpreted calls, and more for its size. */
const PATIENCE = 2000;
const PATIENCE_BY_ROW = 16;
const PATIENCE_BY_NODE = 64;

/** The part of the engine that is used. */
interface Caller {
  readonly world: World;
  readonly readsFreely: boolean;
}

/** Whether the entry of a procedure with clauses is generated code that this engine may run. It is made when it is due. */
export function hasCode(engine: Caller, procedure: Procedure, primitives: Primitives): boolean {
  if (procedure.definition !== DYNAMIC) return (procedure.compiled ??= compile(procedure, engine.world, primitives));
  if (!engine.readsFreely) return false;
  const { version, size } = procedure.clauses;
  const still = (procedure.stillness ??= { version, calls: 0, patience: PATIENCE, due: 0, hasCode: false });
  if (still.version !== version) {
    // Each waste of code makes the next one less likely.
    if (still.hasCode) still.patience *= 2;
    procedure.entry = procedure.general;
    still.version = version;
    still.calls = still.due = 0;
    still.hasCode = false;
  }
  // Weighing it takes time too, so that waits for the first part of the calls.
  if (++still.calls === still.patience + PATIENCE_BY_ROW * size)
    still.due = still.calls + PATIENCE_BY_NODE * (planFor(procedure)?.weight ?? Infinity);
  if (still.calls === still.due) still.hasCode = compile(procedure, engine.world, primitives);
  return still.hasCode;
}

/** `undefined` if the procedure is too large to compile. The rows of a table weigh nothing, since they stay data. */
function planFor({ clauses: table }: Procedure): { clauses: Clause[]; isTable: boolean; weight: number } | undefined {
  if (table.size > MOST_ROWS) return undefined;
  const clauses = clausesFrom(table.all());
  if (table.size > FEW_ROWS && clauses.every(isRow))
    return weightOf(clauses[0]) < Infinity ? { clauses, isTable: true, weight: 0 } : undefined;
  const weight = table.size > MOST_CLAUSES ? Infinity : clauses.reduce((sum, clause) => sum + weightOf(clause), 0);
  return weight > MOST_WEIGHT ? undefined : { clauses, isTable: false, weight };
}

/** False if the procedure is to be interpreted. */
function compile(procedure: Procedure, world: World, primitives: Primitives): boolean {
  const plan = world.mayCompile && !procedure.shortcut ? planFor(procedure) : undefined;
  if (plan === undefined) return false;
  const generate = (emit: (unit: Unit) => string): unknown => {
    const unit = new Unit(procedure, world, generate);
    const name = emit(unit);
    for (const predicate of unit.called.values()) (plan.isTable ? emitFacts : emitPredicate)(unit, predicate);
    return unit.link(name, primitives);
  };
  const main = flatten(procedure.arity, plan.clauses, world);
  try {
    procedure.entry = generate((unit) => (unit.called.set(main.id, main), functionFor(main))) as EntryPoint;
    return true;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    world.mayCompile = false;
    return false;
  }
}
