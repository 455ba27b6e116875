// What a refusal may cost, and what it must name.
import { NoAnswerError, type Refusal } from "../../actors/live/report/refusal.js";
import { solveIn } from "../oracle/sld.js";
import { MACHINE_STEPS, ORACLE_STEPS } from "./case.js";
import { replay, type Moment } from "./replay.js";
import { showSolutions } from "./show.js";
import { HOLDS, inconclusive, law, located, violated, type Law, type Verdict } from "./verdict.js";

/** A refused change may take so many steps for each of the oracle's, so many for each actor, and so many besides. */
const MULTIPLE = 16;
const STEPS_FOR_AN_ACTOR = 100;
const LEAST_STEPS = 2500;

/** With just the inputs that a refusal names, a pure goal has no answer either. */
export const groundsSuffice: Law = law(function* (sample, options) {
  for (const moment of replay(sample, options)) {
    const refusal = refusalIn(moment);
    const { dialect, wanted } = moment;
    if (refusal === undefined) yield HOLDS;
    else if (!dialect.pure) yield inconclusive("sufficient grounds are promised for pure programs only");
    else {
      const named = Object.fromEntries(Object.entries(wanted.inputs).filter(([name]) => refusal.inputs.includes(name)));
      const { status, solutions } = solveIn(wanted.database, sample.goal, named, options.oracleSteps ?? ORACLE_STEPS);
      const found = `its refusal names [${refusal.inputs.join(", ")}], with which the oracle finds ${showSolutions(solutions)}`;
      if (solutions.length > 0) yield located(moment.place, violated(found));
      else yield status === "complete" ? HOLDS : inconclusive("the oracle did not finish");
    }
  }
});

/** A change that has no answer is refused in a small multiple of the steps that the oracle needs to find that out. */
export const refusalIsCheap: Law = law(function* (sample, options) {
  // A lower limit would end a costly search before it could be told from a cheap one.
  for (const moment of replay(sample, { ...options, maxSteps: Math.max(options.maxSteps ?? 0, MACHINE_STEPS) }))
    yield located(moment.place, judgeCost(sample.goal, moment));
});

function judgeCost(goal: string, { outcome, live, dialect, wanted }: Moment): Verdict {
  if (live === undefined || (outcome !== "refused" && outcome !== "limited")) return HOLDS;
  if (dialect.assigns && !dialect.pure) return inconclusive("with :=, the bound is promised for pure programs only");
  const { steps } = live.repairer.runtime.budget;
  const fewest = Math.floor((steps - LEAST_STEPS - STEPS_FOR_AN_ACTOR * live.size) / MULTIPLE);
  if (fewest <= 0) return HOLDS;
  const { status, solutions } = solveIn(wanted.database, goal, wanted.inputs, fewest);
  if (status !== "complete" || solutions.length > 0) return HOLDS;
  return violated(`it took ${steps} steps, and the oracle finds in at most ${fewest} that there is no answer`);
}

function refusalIn({ report, error }: Moment): Refusal | undefined {
  return error instanceof NoAnswerError ? error.refusal : report?.refusal;
}
