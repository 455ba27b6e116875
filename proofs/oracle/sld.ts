import type { Term } from "../../machine/terms/term.js";
import { Database } from "./database.js";
import { Fixpoint } from "./fixpoint.js";
import { subtermsOf } from "./inspection.js";
import { readOne, readValues } from "./reading.js";
import { Search } from "./search.js";
import { CONTEXT, Thrown, contextObserved } from "./stops.js";

/** The values of a goal's variables, by name. Names that start with `_` are left out. */
export type Solution = Readonly<Record<string, Term>>;

export interface SldResult {
  /** "inconclusive" means that the budget ran out or the program threw: the solutions hold, but there may be more. */
  readonly status: "complete" | "inconclusive";
  readonly solutions: readonly Solution[];
  /** The ball, if the program threw. */
  readonly thrown?: Term;
}

export interface SolveOptions {
  readonly maxSteps?: number;
  /** Values, as Prolog text, that the goal's variables have from the start. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** Facts of dynamic predicates, as Prolog text. They come after the program's own. */
  readonly facts?: readonly string[];
}

/** Iteration repeats its work, so the tables get twice the steps of the goal, and these. */
const EXTRA_STEPS = 40_000;

/**
 * Every solution of a goal, in Prolog's order, with `@G` read as `call(G)` and `:=` as `=`. A number in place
 * of the options is `maxSteps`. Throws `OutOfScopeError` on a predicate or directive that it does not know,
 * and on tables that it cannot finish.
 */
export function solve(programText: string, goalText: string, options: number | SolveOptions = {}): SldResult {
  const { maxSteps = 100_000, inputs = {}, facts = [] } = typeof options === "number" ? { maxSteps: options } : options;
  const database = facts.reduce((known, fact) => known.with(readOne(fact).term), Database.read(programText));
  return solveIn(database, goalText, readValues(inputs), maxSteps);
}

export function solveIn(database: Database, goalText: string, inputs: Solution, maxSteps: number): SldResult {
  const { term, size, variables } = readOne(goalText);
  const shown = [...variables].filter(([name]) => !name.startsWith("_"));
  const search = new Search(database, size, new Fixpoint(database, EXTRA_STEPS + 2 * maxSteps));
  for (const [name, value] of Object.entries(inputs)) {
    const variable = variables.get(name);
    if (variable === undefined) throw new RangeError(`The goal has no variable ${name}.`);
    search.bindings.unify(variable, value);
  }

  const solutions: Solution[] = [];
  const found = (): void => {
    const values = shown.map(([name, variable]) => [name, search.bindings.resolve(variable)] as const);
    if (search.caught && values.some(([, value]) => subtermsOf(value).includes(CONTEXT))) throw contextObserved();
    solutions.push(Object.fromEntries(values));
  };
  try {
    return { status: search.run(term, maxSteps, found) ? "complete" : "inconclusive", solutions };
  } catch (error) {
    if (error instanceof Thrown) return { status: "inconclusive", solutions, thrown: error.ball };
    throw error;
  }
}
