// Takes a live goal through a case, beside a model that keeps its own inputs and facts and asks the oracle
// from scratch each time. It only records: the laws do the judging.
import { LimitError, type LiveGoal, NoAnswerError, PrologError, type Report } from "../../index.js";
import type { Term } from "../../machine/terms/term.js";
import { Database } from "../oracle/database.js";
import { type Dialect, dialectOf } from "../oracle/dialect.js";
import { readOne, readValues } from "../oracle/reading.js";
import { type SldResult, type Solution, solveIn } from "../oracle/sld.js";
import {
  type Case,
  type CaseChange,
  type LawOptions,
  ORACLE_STEPS,
  inputsAfter,
  machineOptions,
  showChange,
  toChange,
  loadCase,
} from "./case.js";

/** What a live goal shows of itself. */
export interface Observation {
  readonly snapshot: object;
  readonly answer: Solution;
  /** Asked for one by one, which does not go through the snapshot. */
  readonly texts: Readonly<Record<string, string>>;
  readonly inputs: Solution;
  readonly facts: readonly Term[];
}

export interface Model {
  readonly inputs: Solution;
  readonly database: Database;
}

/** "threw" is the program's own error, and "crashed" any other but a limit. */
export type Outcome = "accepted" | "refused" | "threw" | "limited" | "crashed";

/** The opening of the goal, or one change. */
export interface Moment {
  readonly place: string;
  readonly dialect: Dialect;
  readonly outcome: Outcome;
  readonly error?: unknown;
  readonly report?: Report;
  /** How often a subscriber was called. */
  readonly notices: number;
  /** The inputs and facts that were asked for, and the oracle's answers under them. */
  readonly wanted: Model;
  readonly oracle: SldResult;
  readonly change?: CaseChange;
  /** Missing while the goal is not open. */
  readonly live?: LiveGoal;
  readonly before?: Observation;
  readonly after?: Observation;
}

export type Oracle = typeof solveIn;

export function* replay(sample: Case, options: LawOptions = {}, solve: Oracle = solveIn): Generator<Moment> {
  let model: Model = { inputs: readValues(sample.inputs ?? {}), database: Database.read(sample.program) };
  const dialect = dialectOf(model.database, readOne(sample.goal).term);
  const ask = (wanted: Model): Pick<Moment, "dialect" | "wanted" | "oracle"> => {
    const oracle = solve(wanted.database, sample.goal, wanted.inputs, options.oracleSteps ?? ORACLE_STEPS);
    return { dialect, wanted, oracle };
  };

  const program = loadCase(sample);
  const opening = { place: "on opening", notices: 0, ...ask(model) };
  let live: LiveGoal;
  try {
    live = program.open(sample.goal, { ...machineOptions(options), inputs: model.inputs });
  } catch (error) {
    yield { ...opening, outcome: outcomeOf(error), error };
    return;
  }

  try {
    let before = observe(live);
    yield { ...opening, outcome: "accepted", live, after: before };
    for (const [i, change] of (sample.changes ?? []).entries()) {
      const asked = ask(modelAfter(model, change));
      const result = attempt(live, change);
      const after = observe(live);
      yield { place: `change ${i + 1} (${showChange(change)})`, ...asked, ...result, change, live, before, after };
      if (result.outcome === "accepted") model = asked.wanted;
      before = after;
    }
  } finally {
    live.close();
  }
}

export function outcomeOf(error: unknown): Outcome {
  if (error instanceof NoAnswerError) return "refused";
  if (error instanceof LimitError) return "limited";
  return error instanceof PrologError ? "threw" : "crashed";
}

function attempt(live: LiveGoal, change: CaseChange): Pick<Moment, "outcome" | "report" | "error" | "notices"> {
  const { maxSteps } = change;
  let notices = 0;
  const unsubscribe = live.subscribe(() => {
    notices++;
  });
  try {
    const report = live.change(toChange(change), maxSteps === undefined ? undefined : { maxSteps });
    return { outcome: report.status === "accepted" ? "accepted" : "refused", report, notices };
  } catch (error) {
    return { outcome: outcomeOf(error), error, notices };
  } finally {
    unsubscribe();
  }
}

function modelAfter({ inputs, database }: Model, change: CaseChange): Model {
  const { set = {}, unset, assert = [], retract = [], rules = {} } = change;
  for (const pattern of retract) database = database.without(readOne(pattern).term);
  for (const [name, text] of Object.entries(rules)) database = database.withRules(name, text);
  for (const fact of assert) database = database.with(readOne(fact).term);
  return { inputs: inputsAfter(inputs, { set: readValues(set), unset }), database };
}

function observe(live: LiveGoal): Observation {
  const snapshot = live.getSnapshot();
  const texts = Object.fromEntries(live.names.map((name) => [name, live.text(name)]));
  return { snapshot, answer: snapshot.terms, texts, inputs: { ...live.inputs }, facts: live.facts() };
}
