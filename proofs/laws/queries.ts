// One-off queries. The goal is asked under the case's first inputs, and again under those that each change leaves.
import { PrologError } from "../../index.js";
import { type Term, isStruct } from "../../machine/terms/term.js";
import { Database } from "../oracle/database.js";
import { type Dialect, dialectOf } from "../oracle/dialect.js";
import { isInstance, isVariant } from "../oracle/instance.js";
import { readOne, readValues } from "../oracle/reading.js";
import { type SldResult, type Solution, solveIn } from "../oracle/sld.js";
import { CONTEXT } from "../oracle/stops.js";
import { type Case, ORACLE_STEPS, inputsAfter, machineOptions, showChange, loadCase } from "./case.js";
import { type Outcome, outcomeOf } from "./replay.js";
import { showError, showSolution, showSolutions, showTerm } from "./show.js";
import { HOLDS, type Law, type Verdict, inconclusive, law, located, violated } from "./verdict.js";

const MAX_ANSWERS = 300;

export interface Run {
  readonly answers: readonly Solution[];
  readonly end: Outcome | "finished";
  readonly error?: unknown;
}

type Judge = (run: Run, oracle: SldResult, dialect: Dialect) => Verdict;

/** Without `:=`, a query gives exactly the oracle's answers, in its order. */
export const queryInOrder: Law = queryLaw(inOrder);

/** On a pure program, `:=` or not, each answer is an instance of one of the oracle's, and the other way round. */
export const querySoundAndComplete: Law = queryLaw(soundAndComplete);

function queryLaw(judge: Judge): Law {
  return law(function* (sample, options) {
    const database = Database.read(sample.program);
    const dialect = dialectOf(database, readOne(sample.goal).term);
    const program = loadCase(sample);
    for (const [place, texts] of inputSets(sample)) {
      const inputs = readValues(texts);
      const oracle = solveIn(database, sample.goal, inputs, options.oracleSteps ?? ORACLE_STEPS);
      const run = drain(program.query(sample.goal, { ...machineOptions(options), inputs }));
      const verdict =
        run.end === "crashed" ? violated(`it threw ${showError(run.error)}`) : judge(run, oracle, dialect);
      yield located(`with inputs ${place}`, verdict);
    }
  });
}

function inputSets({ inputs = {}, changes = [] }: Case): Map<string, Readonly<Record<string, string>>> {
  const sets = [inputs];
  for (const change of changes) sets.push(inputsAfter(sets.at(-1)!, change));
  return new Map(sets.map((set) => [showChange({ set }), set]));
}

export function drain(query: Iterable<{ readonly terms: Solution }>): Run {
  const answers: Solution[] = [];
  try {
    for (const { terms } of query) if (answers.push(terms) >= MAX_ANSWERS) return { answers, end: "limited" };
    return { answers, end: "finished" };
  } catch (error) {
    return { answers, end: outcomeOf(error), error };
  }
}

export function inOrder(
  { answers, end, error }: Run,
  { solutions, status, thrown }: SldResult,
  { assigns }: Dialect,
): Verdict {
  if (assigns) return inconclusive("the order is promised only without :=");
  const ball = thrown === undefined || isUndecided(thrown) ? undefined : thrown;
  const wrong = answers.findIndex((answer, i) =>
    i < solutions.length ? !isVariant(answer, solutions[i]) : status === "complete" || ball !== undefined,
  );
  if (wrong >= 0)
    return violated(
      `answer ${wrong + 1} is ${showSolution(answers[wrong])}, and the oracle's is ${showSolutions(solutions.slice(wrong, wrong + 1))}`,
    );
  if (end === "limited") return inconclusive("the machine reached a limit");
  const missing = solutions.slice(answers.length);
  if (end === "threw" && (missing.length > 0 || status === "complete"))
    return violated(`after ${answers.length} answers it threw ${showError(error)}, and the oracle does not`);
  if (missing.length > 0) return violated(`after ${answers.length} answers it lacks ${showSolutions(missing)}`);
  if (ball !== undefined) {
    if (error instanceof PrologError && isSameBall(error.term, ball)) return HOLDS;
    const what = end === "threw" ? `threw ${showError(error)}` : "ended";
    return violated(`after ${answers.length} answers it ${what}, and the oracle throws ${showTerm(ball)}`);
  }
  return status === "complete" ? HOLDS : inconclusive("the oracle did not finish");
}

export function isUndecided(ball: Term): boolean {
  return isStruct(ball, "error", 2) && ball.args[0] === "undecided";
}

/** Where a goal is wrong in two ways, a Prolog may report either, so any two errors count as the same. Nor does the oracle know a table's ball. */
function isSameBall(one: Term, other: Term): boolean {
  if (other === CONTEXT) return true;
  return isStruct(other, "error", 2) ? isStruct(one, "error", 2) : isVariant({ ball: one }, { ball: other });
}

function soundAndComplete({ answers, end, error }: Run, { solutions, status }: SldResult, { pure }: Dialect): Verdict {
  if (!pure) return inconclusive("the program is not pure");
  if (end === "threw") return violated(`a pure program threw ${showError(error)}`);
  const unexplained = answers.filter((answer) => !solutions.some((solution) => isInstance(answer, solution)));
  if (unexplained.length > 0 && status === "complete")
    return violated(`unsound: it gives ${showSolutions(unexplained)}, and the oracle ${showSolutions(solutions)}`);
  if (end === "limited") return inconclusive("the machine reached a limit");
  const missing = solutions.filter((solution) => !answers.some((answer) => isInstance(solution, answer)));
  if (missing.length > 0)
    return violated(`incomplete: it gives ${showSolutions(answers)}, and lacks ${showSolutions(missing)}`);
  return status === "complete" ? HOLDS : inconclusive("the oracle did not finish");
}
