import type { Limits, Signal } from "../../machine/budget.js";
import { AbortWatch } from "./abort-watch.js";
import type { GoalLife } from "./goal-chart.js";
import type { Report } from "./report/report.js";
import { combine, completeAsync, type Task, type Work } from "./work.js";

type Ending = "goal.accepted" | "goal.refused" | "goal.threw";

/** A trial alters nothing, so the goal's statechart does not hear of it. */
type Purpose = "change" | "trial";

/** Gives a live goal's changes, its trials and the evaluations of its views their turns: one at a time, each to completion. */
export class Turns {
  /** A job that is waiting holds up the rest, and drains the queue itself when it is over. */
  private readonly queue: { readonly purpose: Purpose; readonly run: () => Ending | "waiting" }[] = [];
  private taken = 0;
  private isTrying = false;
  private readonly aborts = new AbortWatch();
  readonly closing = new AbortController();

  constructor(
    private readonly life: GoalLife,
    private readonly limits: Limits,
    private readonly afterEach: () => void,
  ) {}

  get isTaken(): boolean {
    return this.life.phase === "repairing" || this.isTrying;
  }

  /** The turn must be free. */
  now<T>(job: () => T, purpose: Purpose = "change"): T {
    let ending: Ending = "goal.threw";
    try {
      this.begin(purpose);
      const outcome = job();
      ending = endingOf(outcome);
      return outcome;
    } finally {
      this.finish(ending);
      this.drain();
    }
  }

  /** For a job that has nobody to throw to. It gives `undefined` if it went wrong. */
  later(job: () => Report | undefined): void {
    const run = (): Ending => {
      const report = job();
      return report === undefined ? "goal.threw" : endingOf(report);
    };
    this.queue.push({ purpose: "change", run });
  }

  /** The job gets its own limits combined with the goal's. It can be aborted while it waits. */
  whenFree<T>(own: Limits, job: (limits: Limits) => Promise<T>, purpose: Purpose = "change"): Promise<T> {
    return this.enqueue(own, purpose, (limits, resolve, reject) => {
      const outcome = Promise.resolve().then(() => job(limits));
      // The queue moves on before the caller does, so a `change` straight after the `await` runs at once.
      const proceed = (ending: Ending): void => {
        this.finish(ending);
        this.drain();
        outcome.then(resolve, reject);
      };
      void outcome.then(
        (result) => proceed(endingOf(result)),
        () => proceed("goal.threw"),
      );
      return "waiting";
    });
  }

  /** As `whenFree`, but work that takes no rest is over in one go, so nobody else finds the turn taken. */
  asSoonAsFree<T>(own: Limits, job: (limits: Limits) => Work<T>, skips: (task: Task) => boolean): Promise<T> {
    return this.enqueue(own, "change", (limits, resolve, reject) => {
      let ending: Ending | "waiting" | undefined;
      const end = (how: Ending): void => {
        if (ending === undefined) return void (ending = how);
        this.finish(how);
        this.drain();
      };
      function* whole(): Work<T> {
        let how: Ending = "goal.threw";
        try {
          const result = yield* job(limits);
          how = endingOf(result);
          return result;
        } finally {
          end(how);
        }
      }
      completeAsync(whole(), skips).then(resolve, reject);
      return (ending ??= "waiting");
    });
  }

  /** The same limits, for work that waits outside the queue, however much of it there is at once. */
  watched(own: Limits): Limits {
    const through = (signal: Signal | undefined): Signal | undefined => signal && this.aborts.through(signal);
    const general = { ...this.limits, signal: through(this.limits.signal) };
    return combine(general, { ...own, signal: through(own.signal) }, through(this.closing.signal));
  }

  private enqueue<T>(
    own: Limits,
    purpose: Purpose,
    start: (limits: Limits, resolve: (result: T) => void, reject: (error: unknown) => void) => Ending | "waiting",
  ): Promise<T> {
    const combined = combine(this.limits, own, this.closing.signal);
    return new Promise((resolve, reject) => {
      const signals = [this.limits.signal, own.signal].filter((signal) => signal !== undefined);
      let isAborted = false;
      const stopWatching = (): void => signals.forEach((signal) => this.aborts.remove(signal, abort));
      const abort = (reason: unknown): void => {
        isAborted = true;
        stopWatching();
        reject(reason);
      };
      if (combined.signal?.aborted) return abort(combined.signal.reason);
      for (const signal of signals) this.aborts.add(signal, abort);
      const run = (): Ending | "waiting" => {
        if (isAborted) return "goal.threw";
        stopWatching();
        return start(combined, resolve, reject);
      };
      this.queue.push({ purpose, run });
      if (this.life.phase === "settled") this.drain();
    });
  }

  private drain(): void {
    while (this.taken < this.queue.length && !this.isTaken) {
      const { purpose, run } = this.queue[this.taken++];
      this.begin(purpose);
      const ending = run();
      if (ending === "waiting") break;
      this.finish(ending);
    }
    if (this.taken > 0) this.queue.splice(0, this.taken);
    this.taken = 0;
  }

  private begin(purpose: Purpose): void {
    if (purpose === "trial") this.isTrying = true;
    else this.life.send("goal.changing");
  }

  private finish(ending: Ending): void {
    if (this.isTrying) return void (this.isTrying = false);
    this.afterEach();
    this.life.send(ending);
  }
}

function endingOf(outcome: unknown): Ending {
  return (outcome as Report | undefined)?.status === "refused" ? "goal.refused" : "goal.accepted";
}

export function closedError(): Error {
  return new Error("The live goal is closed.");
}
