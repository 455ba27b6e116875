// Who is proved, as the program itself tells it: each actor calls the host predicate `tick(Name)` once per proof.
import { type LiveGoal, load } from "../../index.js";
import { readValues } from "../oracle/reading.js";
import { type Case, type CaseChange, type LawOptions, machineOptions, showChange, toChange } from "./case.js";
import { outcomeOf } from "./replay.js";
import { showError } from "./show.js";
import { HOLDS, type Law, type Verdict, inconclusive, law, located, violated } from "./verdict.js";

/** A case whose every change has an answer. */
export interface CountedCase extends Case {
  /** For each change, the actors whose reads it changes, in the order of those reads. */
  readonly ticks: readonly (readonly string[])[];
}

/** Exactly the actors whose reads changed are proved, once each, in order. */
export const provesOnlyReaders: Law<CountedCase> = law<CountedCase>((sample, options) =>
  ticking(sample, options, function* (proves) {
    for (const [i, change] of (sample.changes ?? []).entries())
      yield located(`change ${i + 1} (${showChange(change)})`, proves(change, sample.ticks[i]));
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
type Proves = (change: CaseChange, expected?: readonly string[]) => Verdict;

function* ticking(
  sample: Case,
  options: LawOptions,
  checks: (proves: Proves) => Iterable<Verdict>,
): Generator<Verdict> {
  let ticks: string[] = [];
  const program = load(sample.program, { predicates: { "tick/1": (name: string) => ticks.push(name) > 0 } });
  let live: LiveGoal;
  try {
    live = program.open(sample.goal, { ...machineOptions(options), inputs: readValues(sample.inputs ?? {}) });
  } catch (error) {
    yield located("on opening", stopped(error));
    return;
  }
  const proves: Proves = (change, expected) => {
    ticks = [];
    try {
      if (live.change(toChange(change)).status !== "accepted")
        return (expected === undefined ? inconclusive : violated)("it was refused");
    } catch (error) {
      return stopped(error);
    }
    if (expected === undefined || ticks.join() === expected.join()) return HOLDS;
    return violated(`it proved [${ticks.join(", ")}] in place of [${expected.join(", ")}]`);
  };
  try {
    yield* checks(proves);
  } finally {
    live.close();
  }
}

function stopped(error: unknown): Verdict {
  return (outcomeOf(error) === "crashed" ? violated : inconclusive)(`it threw ${showError(error)}`);
}
