// The paper's claims about answers, for pure programs, with the oracle as the model-theoretic side.
import { Database } from "../oracle/database.js";
import { type Dialect, dialectOf } from "../oracle/dialect.js";
import { isInstance } from "../oracle/instance.js";
import { readOne, readValues } from "../oracle/reading.js";
import { type SldResult, solveIn } from "../oracle/sld.js";
import { type Case, ORACLE_STEPS, strategiesOf, under } from "./case.js";
import { querySoundAndComplete } from "./queries.js";
import { showSolutions } from "./show.js";
import { HOLDS, type Law, type Verdict, inconclusive, law, located, violated } from "./verdict.js";
import { type Walk, walk, wholeGoal } from "./walk.js";

type Judge = (run: Walk, oracle: SldResult) => Verdict;

/** Proposition 1. */
export const paperSound: Law = paperLaw(sound);

/** Proposition 2. */
export const paperComplete: Law = paperLaw(complete);

const paperSoundAndComplete = paperLaw(sound, complete);

/** The oracle reads `:=` as `=`, so to agree with it is to give `:=` that meaning. */
export const assignmentIsEquality: Law = law(function* (sample, options) {
  if (!dialectIn(sample).assigns) return yield inconclusive("the program has no :=");
  yield located("under the paper's strategy", paperSoundAndComplete(sample, options));
  if (!strategiesOf(options).includes("informed")) return;
  const query = { ...sample, goal: wholeGoal(sample) };
  yield located("under the informed strategy", querySoundAndComplete(query, under("informed", options)));
});

function paperLaw(...judges: readonly Judge[]): Law {
  return law(function* (sample, options) {
    if (!dialectIn(sample).pure) return yield inconclusive("the program is not pure");
    const run = walk(sample, under("paper", options));
    yield run.verdict;
    if (run.init === undefined) return yield inconclusive("Init was not proved");
    const goal = run.init.length === 0 ? sample.goal : [...run.init, wholeGoal(sample)].map(bracketed).join(", ");
    const steps = options.oracleSteps ?? ORACLE_STEPS;
    const oracle = solveIn(Database.read(sample.program), goal, readValues(sample.inputs ?? {}), steps);
    for (const judge of judges) yield judge(run, oracle);
  });
}

function sound({ answers }: Walk, { solutions, status }: SldResult): Verdict {
  const unexplained = answers.filter((answer) => !solutions.some((solution) => isInstance(answer, solution)));
  if (unexplained.length === 0) return HOLDS;
  if (status !== "complete") return inconclusive("the oracle did not finish");
  return violated(`unsound: it gives ${showSolutions(unexplained)}, and the oracle ${showSolutions(solutions)}`);
}

/** Nobody backtracks into Init, so with one the paper promises some answer, and not each. */
function complete({ answers, init, verdict }: Walk, { solutions, status }: SldResult): Verdict {
  if (verdict.status !== "holds") return verdict;
  const given = init!.length > 0;
  if (given && answers.length > 0) return HOLDS;
  const missing = solutions.filter((solution) => !answers.some((answer) => isInstance(solution, answer)));
  if (missing.length > 0)
    return violated(`incomplete: it gives ${showSolutions(answers)}, and lacks ${showSolutions(missing)}`);
  return status === "complete" ? HOLDS : inconclusive("the oracle did not finish");
}

function dialectIn(sample: Case): Dialect {
  return dialectOf(Database.read(sample.program), readOne(wholeGoal(sample)).term);
}

function bracketed(goal: string): string {
  return `(${goal})`;
}
