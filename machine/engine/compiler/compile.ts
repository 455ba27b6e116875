import { clausesFrom } from "../../database/clause-table.js";
import type { EntryPoint, Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { functionFor } from "./body.js";
import { emitPredicate } from "./predicate.js";
import { flatten, isCompilable } from "./rules.js";
import { Unit, type Primitives } from "./unit.js";

/** Compiled code tries clauses in turn. For more than this, the clause table's indexes are quicker. */
const MOST_CLAUSES = 64;

/** Gives a static procedure generated code as its entry. False if it is to be interpreted. */
export function compile(procedure: Procedure, world: World, primitives: Primitives): boolean {
  if (!world.mayCompile || procedure.dynamic || procedure.shortcut || procedure.clauses.size > MOST_CLAUSES)
    return false;
  const clauses = clausesFrom(procedure.clauses.all());
  if (!clauses.every(isCompilable)) return false;
  const unit = new Unit(procedure, world);
  const predicates = flatten(procedure.arity, clauses);
  for (const predicate of predicates) emitPredicate(unit, predicate);
  try {
    procedure.entry = unit.link(functionFor(predicates[0]), primitives) as EntryPoint;
    return true;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    world.mayCompile = false;
    return false;
  }
}
