// Who is proved, as the program itself tells it: each actor calls the host predicate `tick(Name)` once per proof.
import { type LiveGoal, type Report } from "../../index.js";
import { readValues } from "../oracle/reading.js";
import { type Case, type CaseChange, type LawOptions, machineOptions, showChange, toChange, loadCase } from "./case.js";
import { outcomeOf } from "./replay.js";
import { showError } from "./show.js";
import { HOLDS, type Law, type Verdict, inconclusive, law, located, violated } from "./verdict.js";

/** Some values of the answer; or a refusal, with the inputs that it must name. */
export type Expected =
  | { readonly values: Readonly<Record<string, number>> }
  | { readonly refused: true; readonly inputs?: readonly string[] };

/** A case that says what its changes must do. */
export interface CountedCase extends Case {
  /** For each change, the actors whose reads it changes, in the order of those reads. */
  readonly ticks: readonly (readonly string[])[];
  /** How each change must end. Without this, each must be accepted. The ticks of a refused one are not compared. */
  readonly outcomes?: readonly Expected[];
  /** Whether each tick is the name of its actor's predicate, so that a report must list the same. */
  readonly named?: boolean;
}

/** Exactly the actors whose reads changed are proved, once each, in order. */
export const provesOnlyReaders: Law<CountedCase> = law<CountedCase>((sample, options) =>
  ticking(sample, options, function* (proves) {
    for (const [i, change] of (sample.changes ?? []).entries())
      yield located(`change ${i + 1} (${showChange(change)})`, proves(change, sample.ticks[i], sample.outcomes?.[i]));
  }),
);

/** Neither an empty change nor one that repeats the inputs in force proves anybody. */
export const idleProvesNobody: Law = law((sample, options) =>
  ticking(sample, options, function* (proves) {
    for (const [i, change] of (sample.changes ?? []).entries()) {
      const verdict = proves(change);
      yield located(`change ${i + 1} (${showChange(change)})`, verdict);
      if (verdict.status !== "holds") continue;
      for (const idle of [{}, { set: change.set, unset: change.unset }])
        yield located(`${showChange(idle)} after change ${i + 1}`, proves(idle, []));
    }
  }),
);

/** Makes a change, and compares its ticks with those expected, if any are. */
type Proves = (change: CaseChange, expected?: readonly string[], outcome?: Expected) => Verdict;

function* ticking(
  sample: Case,
  options: LawOptions,
  checks: (proves: Proves) => Iterable<Verdict>,
): Generator<Verdict> {
  let ticks: string[] = [];
  const program = loadCase(sample, { predicates: { "tick/1": (name: string) => ticks.push(name) > 0 } });
  let live: LiveGoal;
  try {
    live = program.open(sample.goal, {
      ...machineOptions(options),
      inputs: readValues(sample.inputs ?? {}, program.syntax),
    });
  } catch (error) {
    yield located("on opening", stopped(error));
    return;
  }
  const proves: Proves = (change, expected, outcome = { values: {} }) => {
    ticks = [];
    let report: Report;
    try {
      report = live.change(toChange(change));
    } catch (error) {
      return stopped(error);
    }
    if ("refused" in outcome) return judgeRefusal(report, outcome.inputs);
    if (report.status !== "accepted") return (expected === undefined ? inconclusive : violated)("it was refused");
    const unread = report.reasons.find(({ cause }) => cause === "widening" || cause === "conflict");
    if (expected !== undefined && unread !== undefined) return violated(`it reports that ${unread.message}`);
    for (const [name, value] of Object.entries(outcome.values))
      if (live.get(name) !== value) return violated(`${name} is ${live.text(name)} in place of ${value}`);
    const reported = report.proved.map((goal) => goal.split("(")[0]);
    if ("named" in sample && sample.named === true && reported.join() !== ticks.join())
      return violated(`it proved [${ticks.join(", ")}], and reports [${reported.join(", ")}]`);
    if (expected === undefined || ticks.join() === expected.join()) return HOLDS;
    return violated(`it proved [${ticks.join(", ")}] in place of [${expected.join(", ")}]`);
  };
  try {
    yield* checks(proves);
  } finally {
    live.close();
  }
}

function judgeRefusal({ refusal }: Report, inputs: readonly string[] | undefined): Verdict {
  if (refusal === undefined) return violated("it was accepted");
  if (inputs === undefined || refusal.inputs.join() === inputs.join()) return HOLDS;
  return violated(`its refusal names [${refusal.inputs.join(", ")}] in place of [${inputs.join(", ")}]`);
}

function stopped(error: unknown): Verdict {
  return (outcomeOf(error) === "crashed" ? violated : inconclusive)(`it threw ${showError(error)}`);
}
