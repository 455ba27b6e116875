import { clausesFrom } from "../../database/clause-table.js";
import type { Clause } from "../../database/clause.js";
import type { EntryPoint, Procedure } from "../../program/procedure.js";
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

/** Gives a static procedure generated code as its entry. False if it is to be interpreted. */
export function compile(procedure: Procedure, world: World, primitives: Primitives): boolean {
  const { size } = procedure.clauses;
  if (!world.mayCompile || procedure.dynamic || procedure.shortcut || size > MOST_ROWS) return false;
  const clauses = clausesFrom(procedure.clauses.all());
  const isTable = size > FEW_ROWS && clauses.every(isRow);
  if ((size > MOST_CLAUSES && !isTable) || !clauses.every(isCompilable)) return false;
  const unit = new Unit(procedure, world);
  const main = flatten(procedure.arity, clauses, world);
  for (const predicate of unit.called.add(main)) (isTable ? emitFacts : emitPredicate)(unit, predicate);
  try {
    procedure.entry = unit.link(functionFor(main), primitives) as EntryPoint;
    return true;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    world.mayCompile = false;
    return false;
  }
}
