// A trial takes a change as far as its next answer, in a transaction that is always taken back.
import { Budget, type Limits } from "../../../machine/budget.js";
import type { Table } from "../../../machine/extensions/tables/table.js";
import type { State } from "../../../machine/state/state.js";
import type { Dependency } from "../../../machine/state/variable.js";
import { PrologError } from "../../../machine/terms/prolog-error.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import { applyEdits, differing, disturbed, repairTables } from "../before-actors.js";
import type { CheckedChange } from "../change.js";
import type { Repairer } from "../repairer.js";
import type { Refusal } from "../report/refusal.js";
import { isRefusal, type Found } from "../search/seeker.js";
import { Refresh } from "../sources/refresh.js";
import { pausing, waiting, type Work } from "../work.js";

/** What `preview`, `allowed` or `explain` does with its trials. */
export type Inquiry<T> = (trials: Trials) => Work<T>;

/** The trials of one inquiry. They share its facts, its tables and its fetches, and differ in their inputs. */
export class Trials {
  /** The tables that the edits have changed. `undefined` if there are no edits. */
  tables: readonly Table[] | undefined = undefined;
  private dependencies: readonly Dependency[] = [];
  private refresh: Refresh | undefined = undefined;

  constructor(readonly repairer: Repairer) {}

  /** Makes all of a change but its inputs, for the trials that follow. */
  *edit(change: CheckedChange): Work<void> {
    const { runtime, facts, dependencies } = this.repairer;
    if (change.refresh !== undefined) {
      const fetching = new Refresh(runtime, change.refresh);
      if (fetching.pending !== undefined) yield waiting(fetching.pending, runtime);
      this.refresh = fetching;
    }
    const edited = applyEdits(facts, change, this.refresh);
    if (edited === undefined) return;
    this.tables = yield* repairTables(dependencies.tables, edited, runtime);
    this.dependencies = disturbed(facts, dependencies, edited, this.tables);
  }

  /** From the committed state. It throws what the program does. */
  *seek(inputs: Inputs): Work<Found> {
    const { seeker, state } = this.repairer;
    try {
      return yield* seeker.repair(state, { inputs: differing(inputs), dependencies: this.dependencies });
    } finally {
      seeker.reset();
    }
  }

  /** One of many, with `maxSteps` to itself. An error of the program's is an outcome like the others. */
  *outcomeOf(inputs: Inputs): Work<"accepted" | "threw" | Refusal> {
    const { runtime } = this.repairer;
    runtime.budget.renewSteps();
    // No single trial may be long enough to let the event loop turn.
    if (runtime.budget.overdue) yield pausing(runtime);
    try {
      const found = yield* this.seek(inputs);
      return isRefusal(found) ? found : "accepted";
    } catch (error) {
      if (!(error instanceof PrologError)) throw error;
      runtime.giveUp();
      runtime.budget.checkAbort();
      return "threw";
    }
  }

  rollBack(): void {
    this.refresh?.rollBack();
    this.repairer.tidy();
    returnTo(this.repairer.state);
  }
}

export function* tryOut<T>(repairer: Repairer, inquiry: Inquiry<T>, limits: Limits): Work<T> {
  const { runtime, machine } = repairer;
  repairer.checkOpen();
  runtime.budget = new Budget(limits);
  runtime.budget.checkAbort();
  const trials = new Trials(repairer);
  try {
    repairer.isBusy = true;
    if (machine.life) machine.life.isMuted = true;
    return yield* inquiry(trials);
  } finally {
    if (machine.life) machine.life.isMuted = false;
    trials.rollBack();
  }
}

/** Until a store's old version is used again, it holds on to all that the last trial made. */
function returnTo({ board, results }: State): void {
  for (const store of [board, results]) store.get({ content: undefined });
}
