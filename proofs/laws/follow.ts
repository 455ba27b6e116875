// Takes a live goal through a case's changes, and shows a law each step of them, and the state that each one leaves.
import { type LiveGoal, type State, type Transition } from "../../index.js";
import { readValues } from "../oracle/reading.js";
import { type Case, type LawOptions, machineOptions, showChange, toChange, loadCase } from "./case.js";
import { outcomeOf } from "./replay.js";
import { showError } from "./show.js";
import { HOLDS, type Verdict, inconclusive, located, violated } from "./verdict.js";
import { MAX_ACTORS, type Watcher, choicesOf } from "./walk.js";

export interface Follower {
  readonly step?: Watcher;
  /** Says what is wrong with the goal after its opening or a change, if anything is. */
  readonly atRest?: (live: LiveGoal) => string | undefined;
}

export const UNOPENED = inconclusive("the goal has no answer, so no change was made");

/** Carries a verdict out of the machine. */
class Stop extends Error {
  constructor(readonly verdict: Verdict) {
    super("a law stopped the run");
  }
}

export function* follow(sample: Case, options: LawOptions, { step, atRest }: Follower): Generator<Verdict> {
  const choices = choicesOf(sample, options);
  let live: LiveGoal | undefined;
  const onTransition = (transition: Transition, before: State): void => {
    options.onTransition?.(transition, before);
    const complaint = live && step?.(before, transition, live.repairer.machine);
    if (complaint !== undefined) throw new Stop(violated(`${transition.label}: ${complaint}`));
    if (choices !== undefined && transition.state.census.size > MAX_ACTORS)
      throw new Stop(inconclusive(`the run made more than ${MAX_ACTORS} actors`));
  };
  const judged = (action: () => unknown): Verdict => {
    try {
      action();
    } catch (error) {
      if (error instanceof Stop) return error.verdict;
      const outcome = outcomeOf(error);
      if (outcome === "crashed") return violated(`it threw ${showError(error)}`);
      if (outcome === "limited") return inconclusive("the machine reached a limit");
      if (live === undefined) return UNOPENED;
    }
    const complaint = atRest?.(live!);
    return complaint === undefined ? HOLDS : violated(complaint);
  };

  const program = loadCase(sample);
  const settings = {
    ...machineOptions({ ...options, choices, onTransition }),
    inputs: readValues(sample.inputs ?? {}, program.syntax),
  };
  try {
    const opening = judged(() => (live = program.open(sample.goal, settings)));
    yield opening === UNOPENED ? opening : located("on opening", opening);
    for (const [i, change] of live === undefined ? [] : (sample.changes ?? []).entries()) {
      const verdict = judged(() => live!.change(toChange(change)));
      yield located(`change ${i + 1} (${showChange(change)})`, verdict);
      // The later changes would most likely run into the same limit.
      if (verdict.status !== "holds") return;
    }
  } finally {
    live?.close();
  }
}
