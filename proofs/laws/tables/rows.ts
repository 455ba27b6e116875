import { PrologError, type Query } from "../../../index.js";
import { isGround } from "../../../machine/terms/term.js";
import type { Database } from "../../oracle/database.js";
import { isVariant } from "../../oracle/instance.js";
import { distinct, order } from "../../oracle/order.js";
import { readValues } from "../../oracle/reading.js";
import { type SldResult, type Solution, solveIn } from "../../oracle/sld.js";
import { CircleError } from "../../oracle/stops.js";
import { ORACLE_STEPS, machineOptions, loadCase } from "../case.js";
import { UNOPENED } from "../follow.js";
import { judged } from "../live.js";
import { type Run, drain, inOrder, isUndecided } from "../queries.js";
import type { Oracle } from "../replay.js";
import { showError, showSolution, showSolutions } from "../show.js";
import { HOLDS, type Law, type Verdict, inconclusive, law, located, violated } from "../verdict.js";
import { NO_OPINION, type Watched, replayWatched } from "./watched.js";

const CIRCULAR = inconclusive("a call depends on itself through negation, a cut or an aggregate");

/** The goal keeps its contract, and each view's goal has the oracle's answers: as a view, and as a query in order. */
export const rowsAsFromScratch: Law = law(function* (sample, options) {
  let database: Database | undefined;
  for (const { moment, watched } of replayWatched(sample, options, solveUnlessCircular)) {
    const { live, place, dialect, outcome, wanted, change } = moment;
    // The contract has no verdict on a change that throws where plain Prolog does. The views must still be right.
    const throwsRightly = outcome === "threw" && moment.oracle.thrown !== undefined;
    for (const verdict of judged(moment, options))
      if (verdict.status === "violated") yield verdict;
      else if (!throwsRightly) yield moment.oracle === NO_OPINION ? CIRCULAR : verdict;
    if (live === undefined) return yield UNOPENED;
    if (dialect.assigns) return yield inconclusive("a view reads := as =, and the goal does not");
    if (outcome === "accepted") database = wanted.database;
    for (const each of watched) {
      const { goal, inputs } = each;
      const oracle = solveUnlessCircular(database!, goal, inputs, options.oracleSteps ?? ORACLE_STEPS);
      const settings = { ...machineOptions(options), inputs };
      if (oracle === NO_OPINION) {
        // The kept tables must still agree with the new ones of a query.
        const verdict = showsRows(each, asResult(drain(live.query(goal, settings))));
        yield verdict.status === "violated"
          ? located(`${place}: the view ${goal}, with live.query as the oracle`, verdict)
          : CIRCULAR;
        continue;
      }
      const asked = (query: Query): Verdict => inOrder(drain(query), oracle, dialect);
      yield located(`${place}: the view ${goal}`, showsRows(each, oracle));
      yield located(`${place}: live.query of ${goal}`, asked(live.query(goal, settings)));
      if (change === undefined) yield located(`the query ${goal}`, asked(loadCase(sample).query(goal, settings)));
    }
  }
});

function solveUnlessCircular(...question: Parameters<Oracle>): SldResult {
  try {
    return solveIn(...question);
  } catch (error) {
    if (error instanceof CircleError) return NO_OPINION;
    throw error;
  }
}

function asResult({ answers, end, error }: Run): SldResult {
  const thrown = error instanceof PrologError ? error.term : undefined;
  return { status: end === "finished" ? "complete" : "inconclusive", solutions: answers, thrown };
}

function showsRows({ view, inputs }: Watched, { status, solutions, thrown }: SldResult): Verdict {
  if (thrown !== undefined && !isUndecided(thrown))
    return view.error instanceof PrologError ? HOLDS : violated("it has no error, and the oracle throws");
  if (status !== "complete") return inconclusive("the oracle did not finish");
  if (view.error !== undefined) return violated(`it has the error ${showError(view.error)}, and the oracle none`);
  const all = solutions.map((each) => Object.fromEntries(Object.entries(each).filter(([name]) => !(name in inputs))));
  if (!all.flatMap(Object.values).every(isGround)) return inconclusive("a row has a variable");
  const [rows, expected] = [view.text.map((row) => readValues(row)), distinct(all.sort(byColumns), byColumns)];
  if (view.size !== rows.length) return violated(`it has ${rows.length} rows, and the size ${view.size}`);
  if (rows.length === expected.length && rows.every((row, i) => isVariant(row, expected[i]))) return HOLDS;
  const [extra, missing] = [without(rows, expected), without(expected, rows)];
  if (extra.length > 0) return violated(`it has ${showSolutions(extra)}, which the oracle lacks`);
  if (missing.length > 0) return violated(`it lacks ${showSolutions(missing)}`);
  return violated(`its rows are repeated or out of order: ${showSolutions(rows)}`);
}

function byColumns(a: Solution, b: Solution): number {
  return Object.keys(a).reduce((found, name) => found || order(a[name], b[name]), 0);
}

function without(these: readonly Solution[], those: readonly Solution[]): Solution[] {
  const shown = new Set(those.map(showSolution));
  return these.filter((row) => !shown.has(showSolution(row)));
}
