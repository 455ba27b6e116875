// A trial takes a change as far as its next answer, in a transaction that is always taken back.
import { Budget, type Limits } from "../../../machine/budget.js";
import type { Table } from "../../../machine/extensions/tables/table.js";
import type { State } from "../../../machine/state/state.js";
import type { Dependency, Variable } from "../../../machine/state/variable.js";
import { PrologError } from "../../../machine/terms/prolog-error.js";
import type { Edits } from "../../../transitions/repair/change.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import { applyEdits, differing, disturbed, repairTables } from "../before-actors.js";
import type { CheckedChange } from "../change.js";
import type { FactLog } from "../facts/edit.js";
import type { Repairer } from "../repairer.js";
import type { Refusal } from "../report/refusal.js";
import { isRefusal, type Found } from "../search/seeker.js";
import { refreshFor } from "../sources/refetch.js";
import type { Refresh } from "../sources/refresh.js";
import { pausing, type Work } from "../work.js";

/** What `preview`, `allowed` or `explain` does with its trials. */
export type Inquiry<T> = (trials: Trials) => Work<T>;

/** The trials of one inquiry. They share its facts, its tables and its fetches, and differ in their inputs. */
export class Trials {
  /** The tables that the edits have changed. `undefined` if there are no edits. */
  tables: readonly Table[] | undefined = undefined;
  facts: FactLog | undefined = undefined;
  private dependencies: readonly Dependency[] = [];
  private refresh: Refresh | undefined = undefined;
  private start: State;
  private readonly released = new Set<Variable>();

  constructor(readonly repairer: Repairer) {
    this.start = repairer.state;
  }

  /** Makes all of a change but its inputs, for the trials that follow. */
  *edit(change: CheckedChange): Work<void> {
    const { runtime, facts, dependencies } = this.repairer;
    if (change.refresh !== undefined) this.refresh = yield* refreshFor(change.refresh, runtime);
    const edited = (this.facts = applyEdits(facts, change, this.refresh));
    if (edited === undefined) return;
    this.tables = yield* repairTables(dependencies.tables, edited, runtime);
    this.dependencies = disturbed(facts, dependencies, edited, this.tables);
  }

  /** It throws what the program does. */
  seek(inputs: Inputs): Work<Found> {
    const { released, dependencies } = this;
    const again = inputs.filter(([variable]) => released.has(variable));
    const others = differing(inputs.filter(([variable]) => !released.has(variable)));
    return this.repair({ inputs: [...others, ...again], dependencies });
  }

  *outcomeOf(inputs: Inputs): Work<"accepted" | "threw" | Refusal> {
    const found = yield* this.oneOfMany(this.seek(inputs));
    return found === undefined ? "threw" : isRefusal(found) ? found : "accepted";
  }

  /**
   * Unsets an input in the proof from which later trials start, if that is accepted. They must each say what its value is.
   * The actors that the edits disturb are left for them too.
   */
  *release(variable: Variable): Work<"accepted" | "threw" | "refused"> {
    const found = yield* this.oneOfMany(this.repair({ inputs: [[variable, undefined]], dependencies: [] }));
    if (found === undefined) return "threw";
    if (isRefusal(found)) return "refused";
    this.start = this.repairer.commit(found).state;
    this.released.add(variable);
    return "accepted";
  }

  /** Later trials start from the committed state again. */
  undoReleases(): void {
    this.start = this.repairer.state;
    this.released.clear();
  }

  rollBack(): void {
    this.refresh?.rollBack();
    this.repairer.tidy();
    returnTo(this.repairer.state);
  }

  private *repair(edits: Edits): Work<Found> {
    const { seeker } = this.repairer;
    try {
      return yield* seeker.repair(this.start, edits);
    } finally {
      seeker.reset();
    }
  }

  /** Gives a search `maxSteps` to itself. `undefined` if the program throws. */
  private *oneOfMany(search: Work<Found>): Work<Found | undefined> {
    const { runtime } = this.repairer;
    runtime.budget.renewSteps();
    // It may be that no one trial is long enough to let the event loop turn.
    if (runtime.budget.overdue) yield pausing(runtime);
    try {
      return yield* search;
    } catch (error) {
      if (!(error instanceof PrologError)) throw error;
      runtime.budget.checkAbort();
      return undefined;
    }
  }
}

export function* tryOut<T>(repairer: Repairer, inquiry: Inquiry<T>, limits: Limits): Work<T> {
  const { runtime, machine } = repairer;
  const { background } = repairer.dependencies.registry;
  repairer.checkOpen();
  runtime.budget = new Budget(limits);
  runtime.budget.checkAbort();
  const trials = new Trials(repairer);
  try {
    repairer.isBusy = background.isTrial = true;
    if (machine.life) machine.life.isMuted = true;
    return yield* inquiry(trials);
  } finally {
    if (machine.life) machine.life.isMuted = false;
    background.isTrial = false;
    trials.rollBack();
  }
}

/** Until a store's old version is used again, it holds on to all that the last trial made. */
function returnTo({ board, results }: State): void {
  for (const store of [board, results]) store.get({ content: undefined });
}
