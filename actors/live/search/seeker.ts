import type { Actor } from "../../../machine/state/actor.js";
import type { Transition } from "../../../machine/state/draft.js";
import type { State } from "../../../machine/state/state.js";
import type { Variable } from "../../../machine/state/variable.js";
import type { PrologError } from "../../../machine/terms/prolog-error.js";
import { attempting, type Edits } from "../../../transitions/repair/change.js";
import type { AttemptLog } from "../../../transitions/rules/attempt-log.js";
import type { Machine } from "../../machine.js";
import { Run, type RunOptions } from "../../run.js";
import { FailureTracker } from "../report/failure-tracker.js";
import { refusalOf, type Refusal } from "../report/refusal.js";
import type { Work } from "../work.js";

/** So many attempts widen by the least that they can. After them, the reach doubles each time. */
const CAREFUL_ATTEMPTS = 3;

/** A success state, which is not committed yet, or the reason why there is none. */
export type Found = State | Refusal;

export function isRefusal(found: Found): found is Refusal {
  return "message" in found;
}

/** Looks for a live goal's next answer, attempt by attempt. It throws an error of the program's that no attempt gets round. */
export class Seeker {
  private readonly failures: FailureTracker;

  constructor(
    private readonly machine: Machine,
    private readonly attempt: AttemptLog,
    private readonly onStep: RunOptions["onStep"],
    private readonly checkOpen: () => void,
  ) {
    this.failures = new FailureTracker(machine);
  }

  /** `start` gives Γ⁰, which nobody may keep: it would keep the whole search from being collected. */
  *open(start: () => State, given: () => Variable[]): Work<Found> {
    const { machine } = this;
    const run = new Run(machine, start(), this.onStep, this);
    try {
      yield run;
    } finally {
      machine.rules.runtime.giveUp();
    }
    const status = machine.status(run.state);
    if (status === "error") throw machine.error(run.state)!;
    return status === "success" ? run.state : refusalOf(machine, this.failures.goal, given());
  }

  *repair(committed: State, edits: Edits): Work<Found> {
    const { machine, attempt } = this;
    const { runtime, strategy } = machine.rules;
    let error: PrologError | undefined;
    let refusal: Refusal | undefined;
    attempt.listening = true;
    for (let attempts = 1, freed: Set<Actor> | undefined; ; attempts++) {
      const run = new Run(machine, attempting(committed, edits, freed ?? [], machine.rules), this.onStep, this);
      yield run;
      runtime.giveUp();
      runtime.budget.checkAbort();
      this.checkOpen();
      if (machine.status(run.state) === "success") return run.state;

      error = machine.error(run.state) ?? error;
      refusal ??= this.refusal(committed, edits);
      const reach = attempts < CAREFUL_ATTEMPTS ? 0 : 2 ** (attempts - CAREFUL_ATTEMPTS);
      const failed = attempt.summary(committed, machine.status(run.state) === "error");
      const more = strategy.widen(committed, failed, (freed ??= new Set()), reach);
      if (more.size === 0) break;
      for (const each of more) freed.add(each);
      attempt.clear();
      machine.life?.settle(committed);
    }
    if (error !== undefined) throw error;
    return refusal;
  }

  /** After an opening or a change, however it has ended. */
  reset(): void {
    this.attempt.clear();
    this.failures.reset();
  }

  observe(before: State, transition: Transition): void {
    const { label, other } = transition;
    if (label === "Call" || label === "Renew") this.attempt.recalled(other!);
    this.failures.observe(before, transition);
  }

  private refusal(committed: State, { inputs, dependencies }: Edits): Refusal {
    const { machine, failures } = this;
    const grounds = failures.actor && machine.rules.strategy.grounds(committed, this.attempt, failures.actor);
    // Without grounds, all that can be said is what the change touched.
    return refusalOf(machine, failures.goal, grounds ?? [...inputs.map(([variable]) => variable), ...dependencies]);
  }
}
