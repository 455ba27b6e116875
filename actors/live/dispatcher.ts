import type { Limits } from "../../machine/budget.js";
import type { GoalLife } from "./goal-chart.js";
import type { Repairer } from "./repairer.js";
import { unapplied, type Report } from "./report/report.js";
import type { Retry, Stale } from "./sources/staleness.js";
import { Subscribers } from "./subscribers.js";
import { Turns, closedError } from "./turns.js";
import { combine, complete, completeAsync, type Task, type Work } from "./work.js";

export interface LiveSettings extends Limits {
  /** Hears what a subscriber throws, and what a change throws that has no caller. By default, `console.error`. */
  readonly onError?: (error: unknown) => void;
  /** Hears each change to `stale`. */
  readonly onStale?: (stale: readonly Stale[]) => void;
  /** When stale calls are fetched again. With `false`, only when they are refreshed. */
  readonly retry?: Retry | false;
}

/** A change, to be begun when its turn comes. */
export type Job = (limits: Limits) => Work<Report>;

/** Runs a live goal's changes in their turns, and tells the subscribers of each. */
export class Dispatcher {
  readonly subscribers: Subscribers<Report>;
  readonly staleSubscribers: Subscribers<readonly Stale[]>;
  readonly turns: Turns;
  /** Runs at the end of each change's turn. */
  afterEach: (() => void) | undefined = undefined;

  constructor(
    /** Restoring a saved goal puts a new one in its place. */
    public repairer: Repairer,
    readonly life: GoalLife,
    readonly settings: LiveSettings,
    /** False if the goal was opened by a synchronous call. Its owner may then rely on finding it free. */
    private readonly mayYield: boolean,
  ) {
    this.subscribers = new Subscribers(this.complain);
    this.staleSubscribers = new Subscribers(this.complain);
    if (settings.onStale) this.staleSubscribers.add(settings.onStale, false);
    this.turns = new Turns(life, settings, () => this.afterEach?.());
  }

  get isClosed(): boolean {
    return this.life.phase === "closed";
  }

  /** If another change is under way, it is queued. */
  now(job: Job, limits: Limits | undefined): Report {
    const combined = limits === undefined ? this.settings : combine(this.settings, limits);
    if (!this.turns.isTaken) return this.turns.now(() => this.notify(complete(job(combined))));
    this.turns.later(() => this.runQueued(job, combined));
    return unapplied();
  }

  whenFree(job: Job, limits: Limits): Promise<Report> {
    return this.turns.whenFree(limits, (combined) => completeAsync(this.notifying(job(combined))));
  }

  /** For a change that no caller has asked for just then, and which should therefore be in nobody's way. */
  asSoonAsFree(job: Job, limits: Limits, isOwn: boolean): Promise<Report> {
    const skips = (task: Task): boolean =>
      isOwn && !this.mayYield && task.isWait !== true && this.repairer.runtime.awaited === undefined;
    return this.turns.asSoonAsFree(limits, (combined) => this.notifying(job(combined)), skips);
  }

  readonly complain = (error: unknown): void => {
    try {
      (this.settings.onError ?? console.error)(error);
    } catch (worse) {
      console.error(worse);
    }
  };

  /** Its caller has gone, so a refusal must be reported as an error is, or it would be lost. */
  private runQueued(job: Job, limits: Limits): Report | undefined {
    let report: Report | undefined;
    try {
      if (this.isClosed) throw closedError();
      report = this.notify(complete(job(limits)));
      const { refusal } = report;
      if (refusal !== undefined) throw new Error(`A queued change was refused: ${refusal.message}`, { cause: refusal });
    } catch (error) {
      this.complain(error);
    }
    return report;
  }

  private *notifying(work: Work<Report>): Work<Report> {
    return this.notify(yield* work);
  }

  private notify(report: Report): Report {
    if (report.changed.length > 0 && this.subscribers.size > 0) this.subscribers.audience()(report);
    this.repairer.views.announce();
    return report;
  }
}
