import { clausesFrom } from "../../database/clause-table.js";
import type { Clause } from "../../database/clause.js";
import { DYNAMIC, type EntryPoint, type Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { argsOf } from "../../terms/term.js";
import { functionFor } from "./body.js";
import { emitFacts, emitPredicate } from "./predicate.js";
import { flatten, isCompilable } from "./rules.js";
import { Unit, type Primitives } from "./unit.js";

/** A procedure with more clauses is interpreted, with the clause table's indexes. */
const MOST_CLAUSES = 256;
/** The same for facts of constants. The bound is for memory, since each has a place in the code's own index. */
const MOST_ROWS = 4096;
/** So few facts are quicker as code than as data. */
const FEW_ROWS = 7;

function isRow({ head, body }: Clause): boolean {
  return body === "true" && argsOf(head).every((arg) => typeof arg !== "object");
}

/** Code takes about as long to make and to warm up as so many interpreted calls, and a few more for each clause. */
const PATIENCE = 2000;
const PATIENCE_BY_CLAUSE = 16;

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
  const still = (procedure.stillness ??= { version, calls: 0, patience: PATIENCE, hasCode: false });
  if (still.version !== version) {
    // Each waste of code makes the next one less likely.
    if (still.hasCode) still.patience *= 2;
    procedure.entry = procedure.general;
    still.version = version;
    still.calls = 0;
    still.hasCode = false;
  }
  if (++still.calls === still.patience + PATIENCE_BY_CLAUSE * size)
    still.hasCode = compile(procedure, engine.world, primitives);
  return still.hasCode;
}

/** False if the procedure is to be interpreted. */
function compile(procedure: Procedure, world: World, primitives: Primitives): boolean {
  const { size } = procedure.clauses;
  if (!world.mayCompile || procedure.shortcut || size > MOST_ROWS) return false;
  const clauses = clausesFrom(procedure.clauses.all());
  const isTable = size > FEW_ROWS && clauses.every(isRow);
  if ((size > MOST_CLAUSES && !isTable) || !clauses.every(isCompilable)) return false;
  const unit = new Unit(procedure, world);
  const main = flatten(procedure.arity, clauses, world);
  for (const predicate of unit.called.set(main.id, main).values())
    (isTable ? emitFacts : emitPredicate)(unit, predicate);
  try {
    procedure.entry = unit.link(functionFor(main), primitives) as EntryPoint;
    return true;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    world.mayCompile = false;
    return false;
  }
}
