import { withinLimits, type Limits } from "../../machine/budget.js";
import type { Term } from "../../machine/terms/term.js";
import { anonymous, isShown, writeq, type Answer } from "../answer.js";
import type { GoalVariable } from "../goal.js";
import type { ActorSnapshot } from "../inspector.js";
import { queryOn, type Query, type QueryOptions } from "../query.js";
import { toValue, type Value } from "../values.js";
import { toTransaction, variableOf, type Change, type CheckedChange } from "./change.js";
import type { GoalLife, GoalPhase } from "./goal-chart.js";
import type { Repairer } from "./repairer.js";
import type { Refusal } from "./report/refusal.js";
import { unapplied, type Report } from "./report/report.js";
import { retryCalls } from "./sources/retry.js";
import type { Retry, Stale } from "./sources/staleness.js";
import { Subscribers, type Subscription } from "./subscribers.js";
import { allowed } from "./trials/allowed.js";
import { explain } from "./trials/explain.js";
import { preview, type Preview } from "./trials/preview.js";
import { tryOut, type Inquiry } from "./trials/trial.js";
import { Turns, closedError } from "./turns.js";
import type { Row } from "./views/rows.js";
import type { View, ViewOptions } from "./views/view.js";
import { Viewer } from "./views/viewer.js";
import { combine, complete, completeAsync } from "./work.js";

export type Listener = (report: Report) => unknown;

export type { Subscription };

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
  private readonly subscribers: Subscribers<Report>;
  private readonly turns: Turns;
  private ownViewer: Viewer | undefined = undefined;

  constructor(
    /** For the package's own layers. It is no part of the stable interface. */
    readonly repairer: Repairer,
    private readonly life: GoalLife,
    private readonly settings: LiveSettings,
  ) {
    this.subscribers = new Subscribers(this.complain);
    this.turns = new Turns(life, settings, () => this.reviewStaleness());
  }

  /** @deprecated The earlier name of `repairer`. */
  get keeper(): Repairer {
    return this.repairer;
  }

  change(change: Change, limits?: Limits): Report {
    const transaction = this.check(change);
    const combined = limits === undefined ? this.settings : combine(this.settings, limits);
    if (!this.turns.isTaken)
      return this.turns.now(() => this.notify(complete(this.repairer.change(transaction, combined))));
    this.turns.later(() => this.applyQueued(transaction, combined));
    return unapplied("queued");
  }

  /** Waits for the promises of host predicates, and lets the event loop turn during a long repair. */
  async changeAsync(change: Change, limits: Limits = {}): Promise<Report> {
    return this.enqueue(this.check(change), limits);
  }

  /** The report that `change` would give, with the answer. Like `allowed` and `explain`, it alters nothing. */
  preview(change: Change, limits?: Limits): Preview {
    return this.inquire("preview", preview(this.check(change)), limits);
  }

  async previewAsync(change: Change, limits?: Limits): Promise<Preview> {
    return this.inquireAsync(preview(this.check(change)), limits);
  }

  /** Those candidates that the variable could be set to. One that makes the program throw is left out. */
  allowed<const T extends Value>(name: string, candidates: readonly T[], limits?: Limits): T[] {
    return this.inquire("allowed", allowed(this.repairer.machine.goal, name, candidates), limits);
  }

  async allowedAsync<const T extends Value>(name: string, candidates: readonly T[], limits?: Limits): Promise<T[]> {
    return this.inquireAsync(allowed(this.repairer.machine.goal, name, candidates), limits);
  }

  /** `undefined` if the change would be accepted. Otherwise its `inputs` conflict, and none of them can be left out. */
  explain(change: Change, limits?: Limits): Refusal | undefined {
    return this.inquire("explain", explain(this.check(change)), limits);
  }

  async explainAsync(change: Change, limits?: Limits): Promise<Refusal | undefined> {
    return this.inquireAsync(explain(this.check(change)), limits);
  }

  /** A subscriber holds the turn, but its change has been committed, so it can be answered at once. */
  private inquire<T>(method: string, inquiry: Inquiry<T>, limits: Limits = {}): T {
    const { repairer, turns } = this;
    if (this.closed) throw closedError();
    if (repairer.isBusy)
      throw new Error(`${method}() cannot answer while the goal is in the middle of a proof. Use ${method}Async.`);
    const job = (): T => complete(tryOut(repairer, inquiry, combine(this.settings, limits)));
    return turns.isTaken ? job() : turns.now(job, "trial");
  }

  private inquireAsync<T>(inquiry: Inquiry<T>, limits: Limits = {}): Promise<T> {
    return this.turns.whenFree(limits, (combined) => completeAsync(tryOut(this.repairer, inquiry, combined)), "trial");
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
    return this.turns.whenFree(limits, async (combined) =>
      this.notify(await completeAsync(this.repairer.change(transaction, combined))),
    );
  }

  /** All the answers of another goal, as rows that follow this one's facts. */
  view<R = Row>(goal: string, options: ViewOptions = {}): View<R> {
    return this.viewer.open(goal, options);
  }

  async viewAsync<R = Row>(goal: string, options: ViewOptions = {}): Promise<View<R>> {
    return this.viewer.openAsync(goal, options);
  }

  /** Asks another goal once, on the facts as they are committed now. Later changes do not show in its answers. */
  query(goal: string, options: QueryOptions = {}): Query {
    const { runtime, facts } = this.repairer;
    return queryOn(runtime.world, facts.committed(), goal, { ...options, ...combine(this.settings, options) });
  }

  /** The text of each set of rules, by name. */
  get rules(): Record<string, string> {
    return Object.fromEntries(this.repairer.facts.committedRules());
  }

  private get viewer(): Viewer {
    return (this.ownViewer ??= new Viewer(this.repairer, this.turns, this.settings, this.complain));
  }

  get(name: string): Value {
    const term = this.termOf(name);
    const convert = (): Value => toValue(term, anonymous);
    return typeof term === "object" ? withinLimits({ maxMemory: this.settings.maxMemory }, convert) : convert();
  }

  /** As `writeq` prints it. */
  text(name: string): string {
    return withinLimits(this.settings, () => writeq(this.termOf(name), this.repairer.runtime.world.operators));
  }

  /** The same object until the answer changes. */
  readonly getSnapshot = (): Answer => this.repairer.answer.snapshot();

  /** The listener hears each accepted change that alters the answer. */
  readonly subscribe = (listener: Listener): Subscription => this.subscribers.add(listener, this.closed);

  /** Cancels the changes that are waiting, closes the views, and drops the subscribers. The last answer can still be read. */
  close(): void {
    this.subscribers.clear();
    this.repairer.views.closeAll();
    this.repairer.staleness.rest();
    this.turns.closing.abort((this.repairer.closure = closedError()));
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
  private applyQueued(transaction: CheckedChange, limits: Limits): Report | undefined {
    let report: Report | undefined;
    try {
      if (this.closed) throw closedError();
      report = this.notify(complete(this.repairer.change(transaction, limits)));
      const { refusal } = report;
      if (refusal !== undefined) throw new Error(`A queued change was refused: ${refusal.message}`, { cause: refusal });
    } catch (error) {
      this.complain(error);
    }
    return report;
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
    if (report.changed.length > 0 && this.subscribers.size > 0) this.subscribers.audience()(report);
    this.repairer.views.announce();
    return report;
  }

  private readonly complain = (error: unknown): void => {
    try {
      (this.settings.onError ?? console.error)(error);
    } catch (worse) {
      console.error(worse);
    }
  };
}
