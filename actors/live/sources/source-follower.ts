// What a live goal does about its sources between its callers' changes: polls, arrivals and retries.
import type { Limits } from "../../../machine/budget.js";
import { LimitError, messageOf } from "../../../machine/errors.js";
import { PrologError } from "../../../machine/terms/prolog-error.js";
import type { Struct } from "../../../machine/terms/term.js";
import type { Background } from "../../sources/background.js";
import { PENDING, SourceError, type SourceCall } from "../../sources/call.js";
import { Round } from "../../sources/fetch.js";
import { NO_CHANGE } from "../change.js";
import type { Dispatcher } from "../dispatcher.js";
import type { Report } from "../report/report.js";
import { poll, type PollOptions } from "./refetch.js";
import type { Arrival, Fetchings } from "./refresh.js";
import { retryCalls } from "./retry.js";

export class SourceFollower {
  /** Set from the first of some arrivals until they have all been taken. */
  private isTaking = false;
  private isWatchingSignal = false;
  /** Aborts the retry of plain calls, while one is under way. */
  private retrying: AbortController | undefined = undefined;
  private waiters: (() => void)[] = [];

  constructor(private readonly goal: Dispatcher) {
    goal.afterEach = () => this.review();
    this.attach();
  }

  /** To the goal's present repairer. */
  attach(): void {
    this.background.onNews = () => this.look();
    this.look();
  }

  /** Its change joins the queue only when the values are there. */
  async poll(patterns: readonly Struct[] | undefined, limits: PollOptions, isOwn = false): Promise<Report> {
    const { goal } = this;
    // The caller may be a host predicate, in the middle of a proof.
    await Promise.resolve();
    const combined = { ...goal.turns.watched(limits), background: limits.background };
    for (;;) {
      const { repairer } = goal;
      const fetched = await poll(patterns, repairer.runtime, combined);
      // A restored goal has calls of its own.
      if (repairer === goal.repairer) return this.apply(fetched, limits, isOwn);
    }
  }

  pause(): void {
    this.background.pause();
    this.goal.repairer.staleness.rest();
    this.retrying?.abort();
  }

  resume(): void {
    if (this.isOver) return;
    this.background.resume();
    this.scheduleRetry();
    this.look();
  }

  whenFetched(): Promise<void> {
    return new Promise((resolve) => (this.waiters.push(resolve), this.look()));
  }

  private get background(): Background {
    return this.goal.repairer.dependencies.registry.background;
  }

  private get isOver(): boolean {
    return this.goal.isClosed || this.goal.settings.signal?.aborted === true;
  }

  /** A goal that has been closed or aborted needs no value. */
  readonly stop = (): void => {
    this.pause();
    this.goal.repairer.dependencies.registry.abortFetches();
    this.look();
  };

  private look(): void {
    const { background, isOver } = this;
    const isFetching = background.isFetching && !isOver;
    if (isFetching !== this.isWatchingSignal)
      this.goal.settings.signal?.[isFetching ? "addEventListener" : "removeEventListener"]("abort", this.stop);
    this.isWatchingSignal = isFetching;
    if (this.isTaking) return;
    if (background.hasArrivals && !background.isPaused && !isOver) {
      this.isTaking = true;
      // A timer, so that the fetches which end together make one change, and the event loop turns between two.
      setTimeout(() => void this.takeArrivals());
    } else if (!isFetching) for (const waiter of this.waiters.splice(0)) waiter();
  }

  /** Together, and failing that in halves, so that one bad value does not hold the others back. */
  private async takeArrivals(): Promise<void> {
    try {
      for (const groups: Arrival[][] = [this.background.takeArrivals()]; groups.length > 0;) {
        const arrivals = groups.pop()!;
        const setback = arrivals.length === 0 ? undefined : await this.take(arrivals);
        if (setback === undefined) continue;
        const half = arrivals.length >>> 1;
        if (half > 0) groups.push(arrivals.slice(half), arrivals.slice(0, half));
        else await this.takeAsFailure(arrivals[0], setback);
        await new Promise((resolve) => setTimeout(resolve));
      }
    } catch (error) {
      if (!this.isOver) this.goal.complain(error);
    } finally {
      this.isTaking = false;
      this.look();
    }
  }

  /** Says why not, if the goal does not accept them. */
  private async take(arrivals: readonly Arrival[]): Promise<string | undefined> {
    const isTentative = arrivals.length > 1;
    try {
      const { refusal } = await this.apply({ arrivals, isTentative }, {}, true);
      return refusal && `its value was refused: ${refusal.message}`;
    } catch (error) {
      if (![PrologError, LimitError, SourceError].some((kind) => error instanceof kind)) throw error;
      if (!isTentative) this.goal.complain(error);
      return messageOf(error);
    }
  }

  /** A call must not seem pending for ever. */
  private async takeAsFailure({ call, serial, outcome }: Arrival, why: string): Promise<void> {
    if (call.standing.status === PENDING && "value" in outcome!)
      await this.take([{ call, serial, outcome: { error: new SourceError(call.text, why) } }]);
  }

  private apply(refresh: Fetchings, limits: Limits, isOwn: boolean): Promise<Report> {
    const { goal } = this;
    return goal.asSoonAsFree((combined) => goal.repairer.change({ ...NO_CHANGE, refresh }, combined), limits, isOwn);
  }

  private review(): void {
    const { repairer, isClosed, staleSubscribers } = this.goal;
    const { staleness, dependencies } = repairer;
    const isNews = staleness.review(dependencies.sourceCalls);
    if (isClosed) return;
    if (staleness.list.length > 0) this.scheduleRetry();
    if (isNews) staleSubscribers.audience()(staleness.list);
  }

  private scheduleRetry(): void {
    const { retry = {} } = this.goal.settings;
    if (retry === false || this.background.isPaused) return;
    this.goal.repairer.staleness.schedule(retry, (calls) => void this.retry(calls));
  }

  /** The plain calls go together, in a poll. Each of the others goes by itself, so one that hangs holds up no other. */
  private async retry(calls: readonly SourceCall[]): Promise<void> {
    if (this.isOver) return this.stop();
    const round = new Round();
    for (const call of calls)
      if (!call.standing.isAwaited && call.fetches.size === 0) this.background.request(call, round);
    const plain = calls.flatMap(({ call, standing }) => (standing.isAwaited ? [call] : []));
    if (plain.length === 0 || this.retrying !== undefined) return;
    const { signal } = (this.retrying = new AbortController());
    await retryCalls(plain, (some) => this.poll(some, { signal }, true));
    this.retrying = undefined;
  }
}
