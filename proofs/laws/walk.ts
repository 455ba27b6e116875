// Steps the machine through a case by hand, asking for another answer after each success, and shows each step to a law.
import type { Machine } from "../../actors/machine.js";
import { type Choices, HaltError, type State, type Transition } from "../../index.js";
import { seededChoices } from "../arbitraries/choices.js";
import { readValues } from "../oracle/reading.js";
import type { Solution } from "../oracle/sld.js";
import { type Case, type LawOptions, machineOptions, loadCase } from "./case.js";
import { outcomeOf } from "./replay.js";
import { showError } from "./show.js";
import { HOLDS, type Verdict, inconclusive, violated } from "./verdict.js";

const WALK_STEPS = 5000;
/** A choice policy may list every set that can be neutralized, which takes time exponential in the actors. */
export const MAX_ACTORS = 12;

/** Says what is wrong with a step, if anything is. */
export type Watcher = (before: State, step: Transition, machine: Machine) => string | undefined;

export interface Walk {
  /** "holds" if the run reached a final state, and the watcher had no complaint. */
  readonly verdict: Verdict;
  readonly answers: readonly Solution[];
  /** The goals of the actors that were proven when the goal started. Missing if the case's `init` was never proved. */
  readonly init: readonly string[] | undefined;
}

export function walk(sample: Case, options: LawOptions, watch?: Watcher): Walk {
  const choices = choicesOf(sample, options);
  const program = loadCase(sample);
  const inputs = readValues(sample.inputs ?? {}, program.syntax);
  const machine = program.machine(wholeGoal(sample), { ...machineOptions(options), choices, inputs });
  const answers: Solution[] = [];
  let init: string[] | undefined = sample.init?.length ? undefined : [];
  const ended = (verdict: Verdict): Walk => ({ verdict, answers, init });

  let state = machine.initial;
  try {
    for (let taken = 1; taken <= (options.maxSteps ?? WALK_STEPS); taken++) {
      if (machine.status(state) === "success") {
        answers.push(machine.answer(state).terms);
        state = machine.retry(state);
      }
      const step = machine.step(state);
      if (step === undefined) return ended(HOLDS);
      const complaint = watch?.(state, step, machine);
      if (complaint !== undefined) return ended(violated(`step ${taken} (${step.label}): ${complaint}`));
      state = step.state;
      if (init === undefined && step.label === "True" && step.actor.id === 0) {
        // This is the paper's Γ⁰: the actors so far are given, so the target cannot backtrack into them.
        state = { ...state, running: { ...state.running, choices: undefined } };
        init = machine.snapshot(state).flatMap(({ phase, goal }) => (phase === "proven" ? [goal] : []));
      }
      if (choices !== undefined && state.census.size > MAX_ACTORS)
        return ended(inconclusive(`the run made more than ${MAX_ACTORS} actors`));
    }
  } catch (error) {
    const crashed = outcomeOf(error) === "crashed" && !(error instanceof HaltError);
    return ended((crashed ? violated : inconclusive)(`it threw ${showError(error)}`));
  }
  return ended(inconclusive("the machine reached a limit"));
}

export function choicesOf(sample: Case, options: LawOptions): Choices | undefined {
  return options.choices ?? (sample.choices === undefined ? undefined : seededChoices(sample.choices));
}

/** The `true` marks where Init ends. */
export function wholeGoal({ goal, init = [] }: Case): string {
  return init.length === 0 ? goal : [...init.map((each) => `@(${each})`), "true", `(${goal})`].join(", ");
}
