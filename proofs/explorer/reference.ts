import type { Machine } from "../../actors/machine.js";
import { clausesFrom } from "../../machine/database/clause-table.js";
import { Operators } from "../../machine/syntax/operators.js";
import { writeTerm } from "../../machine/syntax/writer.js";
import { PrologString, packed, type Term } from "../../machine/terms/term.js";
import { Database } from "../oracle/database.js";
import { dialectOf } from "../oracle/dialect.js";
import { subtermsOf } from "../oracle/inspection.js";
import { readOne } from "../oracle/reading.js";
import { solveIn, type SldResult } from "../oracle/sld.js";
import { OutOfScopeError } from "../oracle/stops.js";

/** Few, because the answers of an endless search tend to grow, and copying them is quadratic. */
const ORACLE_STEPS = 3000;

/**
 * The SLD answers of the machine's goal, if it is pure: an actor proves blind, so only then need the two agree.
 * The oracle reads text, and knows no operators but the standard ones, so the loaded clauses are written out for it.
 */
export function sldAnswers({ goal, rules: { world }, inspector }: Machine): SldResult | undefined {
  if (!world.flags.occursCheck) return undefined;
  const operators = Operators.standard();
  const write = (term: Term): string =>
    writeTerm(term, { operators, quoted: true, variableName: (variable) => inspector.nameOf(variable) });
  const clauses = world
    .ownProcedures()
    .filter(({ definition }) => definition?.kind !== "builtin")
    .flatMap(({ clauses: table, indicator }) => [
      packed(":-", [packed("dynamic", [indicator], false)], false),
      ...clausesFrom(table.all()).map(({ head, body }) => packed(":-", [head, body], false)),
    ]);
  // It would read a string as codes.
  if ([goal.term, ...clauses].some((term) => subtermsOf(term).some((part) => part instanceof PrologString)))
    return undefined;
  try {
    const database = Database.read(clauses.map((clause) => `${write(clause)} .\n`).join(""));
    const text = write(goal.term);
    return dialectOf(database, readOne(text).term).pure ? solveIn(database, text, {}, ORACLE_STEPS) : undefined;
  } catch (error) {
    if (error instanceof OutOfScopeError) return undefined;
    throw error;
  }
}
