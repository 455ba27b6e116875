import { withinLimits, type Limits } from "../../machine/budget.js";
import type { Term } from "../../machine/terms/term.js";
import { anonymous, isShown, writeq, type Answer } from "../answer.js";
import type { GoalVariable } from "../goal.js";
import { isThenable } from "../host-predicates.js";
import type { ActorSnapshot } from "../inspector.js";
import { toValue, type Value } from "../values.js";
import { AbortWatch } from "./abort-watch.js";
import { toTransaction, variableOf, type Change, type CheckedChange } from "./change.js";
import type { GoalLife, GoalPhase } from "./goal-chart.js";
import type { Repairer } from "./repairer.js";
import { unapplied, type Report } from "./report/report.js";
import { retryCalls } from "./sources/retry.js";
import type { Retry, Stale } from "./sources/staleness.js";
import { combine, complete, completeAsync } from "./work.js";

export type Listener = (report: Report) => unknown;

/** A function for React, and an object for xstate and RxJS. */
export type Subscription = (() => void) & { unsubscribe(): void };

export interface LiveSettings extends Limits {
  /** Hears what a subscriber throws, and what a queued `change` throws. By default, `console.error`. */
  readonly onError?: (error: unknown) => void;
  /** Hears each change to `stale`. */
  readonly onStale?: (stale: readonly Stale[]) => void;
  /** When stale calls are fetched again. With `false`, only when they are refreshed. */
  readonly retry?: Retry | false;
}

/** A goal that stays proved while its inputs and facts change. Changes run one at a time, each to completion. */
export class LiveGoal {
  private readonly listeners = new Set<{ readonly listener: Listener }>();
  /** A job that is waiting holds up the rest, and drains the queue itself when it is over. */
  private readonly queue: (() => Ending | "waiting")[] = [];
  private taken = 0;
  private readonly aborts = new AbortWatch();
  private readonly closing = new AbortController();

  constructor(
    /** For the package's own layers. It is no part of the stable interface. */
    readonly repairer: Repairer,
    private readonly life: GoalLife,
    private readonly settings: LiveSettings,
  ) {}

  /** @deprecated The earlier name of `repairer`. */
  get keeper(): Repairer {
    return this.repairer;
  }

  change(change: Change, limits?: Limits): Report {
    const transaction = this.check(change);
    const combined = limits === undefined ? this.settings : combine(this.settings, limits);
    if (this.life.phase === "repairing") {
      this.queue.push(() => this.applyQueued(transaction, combined));
      return unapplied("queued");
    }
    let report: Report | undefined;
    try {
      this.life.send("goal.changing");
      return (report = this.notify(complete(this.repairer.change(transaction, combined))));
    } finally {
      this.finish(endingOf(report));
      this.drain();
    }
  }

  /** Waits for the promises of host predicates, and lets the event loop turn during a long repair. */
  async changeAsync(change: Change, limits: Limits = {}): Promise<Report> {
    return this.enqueue(this.check(change), limits);
  }

  /** A poll. It fetches these calls again, or all that are read, and goes on without those that are down. */
  async refresh(calls?: Change["refresh"], limits: Limits = {}): Promise<Report> {
    const transaction = this.check({ refresh: calls });
    return this.enqueue(
      { ...transaction, refresh: { patterns: transaction.refresh?.patterns, tolerant: true } },
      limits,
    );
  }

  /** The calls of sources that the proof reads. */
  sourceCalls(): Term[] {
    return [...this.repairer.dependencies.sourceCalls.values()].map(({ call }) => call);
  }

  /** The calls whose last refresh did not reach the answer, each with the reason. */
  get stale(): readonly Stale[] {
    return this.repairer.staleness.list;
  }

  private enqueue(transaction: CheckedChange, limits: Limits): Promise<Report> {
    const combined = combine(this.settings, limits, this.closing.signal);
    const run = async (): Promise<Report> =>
      this.notify(await completeAsync(this.repairer.change(transaction, combined)));
    return new Promise((resolve, reject) => {
      const signals = [this.settings.signal, limits.signal].filter((signal) => signal !== undefined);
      let isAborted = false;
      const stopWatching = (): void => signals.forEach((signal) => this.aborts.remove(signal, abort));
      const abort = (reason: unknown): void => {
        isAborted = true;
        stopWatching();
        reject(reason);
      };
      if (combined.signal?.aborted) return abort(combined.signal.reason);
      for (const signal of signals) this.aborts.add(signal, abort);
      this.queue.push(() => {
        if (isAborted) return "goal.threw";
        stopWatching();
        const outcome = Promise.resolve().then(run);
        // The queue moves on before the caller does, so a `change` straight after the `await` runs at once.
        const proceed = (report?: Report): void => {
          this.finish(endingOf(report));
          this.drain();
          outcome.then(resolve, reject);
        };
        void outcome.then(proceed, () => proceed());
        return "waiting";
      });
      if (this.life.phase === "settled") this.drain();
    });
  }

  get(name: string): Value {
    const term = this.termOf(name);
    const convert = (): Value => toValue(term, anonymous);
    return typeof term === "object" ? withinLimits(this.laterLimits, convert) : convert();
  }

  /** As `writeq` prints it. */
  text(name: string): string {
    return withinLimits(this.laterLimits, () => writeq(this.termOf(name), this.repairer.runtime.world.operators));
  }

  private get laterLimits(): Limits {
    return this.repairer.runtime.budget.limitsForLater;
  }

  /** The same object until the answer changes. */
  readonly getSnapshot = (): Answer => this.repairer.answer.snapshot();

  /** The listener hears each accepted change that alters the answer. */
  readonly subscribe = (listener: Listener): Subscription => {
    if (typeof listener !== "function") throw new TypeError("subscribe() takes a function.");
    const entry = { listener };
    const unsubscribe = (): void => void this.listeners.delete(entry);
    if (!this.closed) this.listeners.add(entry);
    return Object.assign(unsubscribe, { unsubscribe });
  };

  /** Cancels the changes that are waiting, and drops the subscribers. The last answer can still be read. */
  close(): void {
    this.listeners.clear();
    this.repairer.staleness.rest();
    this.closing.abort((this.repairer.closure = closedError()));
    this.life.send("goal.closed");
  }

  /** Its state in the statechart. It is repairing until the subscribers have heard of the change. */
  get phase(): GoalPhase {
    return this.life.phase;
  }

  get closed(): boolean {
    return this.life.phase === "closed";
  }

  get names(): string[] {
    return [...this.repairer.machine.goal.names.keys()].filter(isShown);
  }

  get inputs(): Record<string, Term> {
    const variables = [...this.repairer.machine.goal.names.values()] as GoalVariable[];
    return Object.fromEntries(variables.flatMap(({ name, input }) => (input === undefined ? [] : [[name, input]])));
  }

  facts(): Term[] {
    return this.repairer.facts.list();
  }

  /** How many actors the proof has, the target included. Under the paper's strategy, each input has one. */
  get size(): number {
    return this.repairer.state.census.size;
  }

  actors(): ActorSnapshot[] {
    return this.repairer.machine.snapshot(this.repairer.state);
  }

  private termOf(name: string): Term {
    const { machine, state } = this.repairer;
    const variable = variableOf(machine.goal, name);
    return variable.answer ?? machine.resolve(state, variable);
  }

  private check(change: Change): CheckedChange {
    if (this.closed) throw closedError();
    const { goal, rules } = this.repairer.machine;
    return toTransaction(change, goal, rules.world);
  }

  /** Its caller has gone, so a refusal must be reported as an error is, or it would be lost. */
  private applyQueued(transaction: CheckedChange, limits: Limits): Ending {
    let report: Report | undefined;
    try {
      if (this.closed) throw closedError();
      report = this.notify(complete(this.repairer.change(transaction, limits)));
      const { refusal } = report;
      if (refusal !== undefined) throw new Error(`A queued change was refused: ${refusal.message}`, { cause: refusal });
    } catch (error) {
      this.complain(error);
    }
    return endingOf(report);
  }

  private drain(): void {
    while (this.taken < this.queue.length && this.life.phase !== "repairing") {
      this.life.send("goal.changing");
      const ending = this.queue[this.taken++]();
      if (ending === "waiting") break;
      this.finish(ending);
    }
    if (this.taken > 0) this.queue.splice(0, this.taken);
    this.taken = 0;
  }

  private finish(ending: Ending): void {
    this.reviewStaleness();
    this.life.send(ending);
  }

  private reviewStaleness(): void {
    const { staleness, dependencies } = this.repairer;
    if (!staleness.review(dependencies.sourceCalls) || this.closed) return;
    const { retry = {}, onStale } = this.settings;
    if (retry !== false) staleness.schedule(retry, (calls) => retryCalls(calls, (some) => this.refresh(some)));
    try {
      onStale?.(staleness.list);
    } catch (error) {
      this.complain(error);
    }
  }

  private notify(report: Report): Report {
    if (report.changed.length === 0 || this.listeners.size === 0) return report;
    for (const entry of Array.from(this.listeners)) {
      try {
        const outcome: unknown = this.listeners.has(entry) ? entry.listener(report) : undefined;
        if (isThenable(outcome)) outcome.then(undefined, (error: unknown) => this.complain(error));
      } catch (error) {
        this.complain(error);
      }
    }
    return report;
  }

  private complain(error: unknown): void {
    try {
      (this.settings.onError ?? console.error)(error);
    } catch (worse) {
      console.error(worse);
    }
  }
}

type Ending = "goal.accepted" | "goal.refused" | "goal.threw";

function endingOf(report: Report | undefined): Ending {
  return report === undefined ? "goal.threw" : report.status === "refused" ? "goal.refused" : "goal.accepted";
}

function closedError(): Error {
  return new Error("The live goal is closed.");
}
