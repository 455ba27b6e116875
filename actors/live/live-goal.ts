import { writtenCall } from "../../machine/database/qualified.js";
import { withinLimits, type Limits } from "../../machine/budget.js";
import type { Term } from "../../machine/terms/term.js";
import { unpacked } from "../../machine/terms/unpack.js";
import { isShown, writeq, type Answer } from "../answer.js";
import { inputsOf, type GoalForm } from "../goal.js";
import type { ActorSnapshot } from "../inspector.js";
import { Queryable, queryOn, type Query, type QueryOptions } from "../query.js";
import type { Fields, NameOf, Values } from "../values.js";
import { forGoal, toCalls, toTransaction, variableOf, type Change, type CheckedChange } from "./change.js";
import type { Dispatcher, Job } from "./dispatcher.js";
import type { GoalPhase } from "./goal-chart.js";
import { recordsIn, save, type Saved } from "./records/saved.js";
import type { Repairer } from "./repairer.js";
import type { Refusal } from "./report/refusal.js";
import type { BasicReport, Report } from "./report/report.js";
import { restore } from "./restore.js";
import { SourceFollower } from "./sources/source-follower.js";
import type { PollOptions } from "./sources/refetch.js";
import type { Stale } from "./sources/staleness.js";
import type { Subscriber, Subscription } from "./subscribers.js";
import { allowed } from "./trials/allowed.js";
import { explain } from "./trials/explain.js";
import { preview, type Preview } from "./trials/preview.js";
import { tryOut, type Inquiry } from "./trials/trial.js";
import { closedError } from "./turns.js";
import type { Row } from "./views/rows.js";
import type { View, ViewOptions } from "./views/view.js";
import { Viewer } from "./views/viewer.js";
import { combine, complete, completeAsync, type Work } from "./work.js";

export type Listener = (report: BasicReport) => unknown;

/** A goal that stays proved while its inputs and facts change. Changes run one at a time, each to completion. */
export class LiveGoal<Shape extends Fields = Values> extends Queryable {
  // xstate walks all that it can enumerate when it persists a context, and a goal may well be in one.
  readonly #dispatcher: Dispatcher;
  readonly #follower: SourceFollower;
  readonly #viewer: Viewer;

  constructor(
    dispatcher: Dispatcher,
    private readonly newRepairer: () => Repairer,
  ) {
    super();
    this.#dispatcher = dispatcher;
    this.#follower = new SourceFollower(dispatcher);
    this.#viewer = new Viewer(dispatcher);
  }

  /** For the package's own layers, as is `repairer`. They are no part of the stable interface. */
  get dispatcher(): Dispatcher {
    return this.#dispatcher;
  }

  get repairer(): Repairer {
    return this.#dispatcher.repairer;
  }

  /** @deprecated The earlier name of `repairer`. */
  get keeper(): Repairer {
    return this.repairer;
  }

  change(change: Change<Shape>, limits?: Limits): Report {
    return this.#dispatcher.now(this.jobOf(change), limits);
  }

  /** Waits for the promises of host predicates, and lets the event loop turn during a long repair. */
  async changeAsync(change: Change<Shape>, limits: Limits = {}): Promise<Report> {
    return this.#dispatcher.whenFree(this.jobOf(change), limits);
  }

  /** The report that `change` would give, with the answer. Like `allowed` and `explain`, it alters nothing. */
  preview(change: Change<Shape>, limits?: Limits): Preview<Shape> {
    return this.inquire("preview", this.about(change, preview), limits) as Preview<Shape>;
  }

  async previewAsync(change: Change<Shape>, limits?: Limits): Promise<Preview<Shape>> {
    return (await this.inquireAsync(this.about(change, preview), limits)) as Preview<Shape>;
  }

  /** Those candidates that the variable could be set to. One that makes the program throw is left out. */
  allowed<const T extends Shape[Name], Name extends NameOf<Shape> = NameOf<Shape>>(
    name: Name,
    candidates: readonly T[],
    limits?: Limits,
  ): T[] {
    return this.inquire("allowed", allowed(this.repairer.machine.goal, name, candidates), limits);
  }

  async allowedAsync<const T extends Shape[Name], Name extends NameOf<Shape> = NameOf<Shape>>(
    name: Name,
    candidates: readonly T[],
    limits?: Limits,
  ): Promise<T[]> {
    return this.inquireAsync(allowed(this.repairer.machine.goal, name, candidates), limits);
  }

  /** `undefined` if the change would be accepted. Otherwise its `inputs` conflict, and none of them can be left out. */
  explain(change: Change<Shape>, limits?: Limits): Refusal | undefined {
    return this.inquire("explain", this.about(change, explain), limits);
  }

  async explainAsync(change: Change<Shape>, limits?: Limits): Promise<Refusal | undefined> {
    return this.inquireAsync(this.about(change, explain), limits);
  }

  /** The goal as it was last committed, as plain JSON data. */
  save(): Saved {
    return withinLimits({ maxMemory: this.#dispatcher.settings.maxMemory }, () => save(this.repairer));
  }

  /** Goes back to a saved answer, with its inputs, facts and rules. To subscribers and views it is one more change. */
  restore(saved: unknown, limits?: Limits): Report {
    return this.#dispatcher.now(this.restoring(saved), limits);
  }

  async restoreAsync(saved: unknown, limits: Limits = {}): Promise<Report> {
    return this.#dispatcher.whenFree(this.restoring(saved), limits);
  }

  /** A poll. It fetches these calls again, or all that are read, and goes on without those that are down. */
  async refresh(calls?: Change["refresh"], limits: PollOptions = {}): Promise<Report> {
    if (this.closed) throw closedError();
    return this.#follower.poll(calls === undefined ? undefined : toCalls(calls, this.repairer.runtime.world), limits);
  }

  /** Resolves when no fetch for `source_status/2` is under way, and the answer has taken what they brought. */
  whenFetched(): Promise<void> {
    return this.#follower.whenFetched();
  }

  /** Until `resume`, the goal fetches nothing by itself: neither for `source_status/2`, nor to retry. */
  pause(): void {
    this.#follower.pause();
  }

  resume(): void {
    this.#follower.resume();
  }

  /** The calls of sources that the proof reads. */
  sourceCalls(): Term[] {
    return [...this.repairer.dependencies.sourceCalls.values()].map(({ call }) => unpacked(call));
  }

  /** The calls whose last fetch did not reach the answer, each with the reason. */
  get stale(): readonly Stale[] {
    return this.repairer.staleness.list;
  }

  /** All the answers of another goal, as rows that follow this one's facts. */
  view<R = Row>(goal: string, options: ViewOptions = {}): View<R> {
    return this.#viewer.open(goal, options);
  }

  async viewAsync<R = Row>(goal: string, options: ViewOptions = {}): Promise<View<R>> {
    return this.#viewer.openAsync(goal, options);
  }

  /** The text of each set of rules, by name. */
  get rules(): Record<string, string> {
    return Object.fromEntries([...this.repairer.facts.committedRules()].map(([name, { text }]) => [name, text]));
  }

  get<Name extends NameOf<Shape>>(name: Name): Shape[Name] {
    return this.repairer.answer.valueOf(name, this.termOf(name)) as Shape[Name];
  }

  /** As `writeq` prints it. */
  text(name: NameOf<Shape>): string {
    const { operators } = this.repairer.runtime.world;
    return withinLimits(this.#dispatcher.settings, () => writeq(this.termOf(name), operators));
  }

  /** The goals that still wait on the answer's variables. `undefined` if there are none. */
  get residue(): readonly string[] | undefined {
    return this.repairer.runtime.hasWrappers ? this.getSnapshot().residue : undefined;
  }

  /** The same object until the answer changes. */
  readonly getSnapshot = (): Answer<Shape> => this.repairer.answer.snapshot() as Answer<Shape>;

  /** The subscriber hears each accepted change that alters the answer. */
  readonly subscribe = (subscriber: Subscriber<Report>): Subscription =>
    this.#dispatcher.subscribers.add(subscriber, this.closed);

  /** Cancels the waiting changes and the fetches, closes the views, and drops the subscribers. The last answer can still be read. */
  close(): void {
    const { turns, life, subscribers } = this.#dispatcher;
    turns.closing.abort((this.repairer.closure = closedError()));
    life.send("goal.closed");
    this.#follower.stop();
    this.repairer.views.closeAll();
    subscribers.complete();
  }

  /** Its state in the statechart. It is repairing until the subscribers have heard of the change. */
  get phase(): GoalPhase {
    return this.#dispatcher.life.phase;
  }

  get closed(): boolean {
    return this.#dispatcher.isClosed;
  }

  get names(): NameOf<Shape>[] {
    return this.repairer.machine.goal.variables.map(({ name }) => name).filter(isShown);
  }

  get inputs(): Record<string, Term> {
    return Object.fromEntries(inputsOf(this.repairer.machine.goal).map(([{ name }, value]) => [name, unpacked(value)]));
  }

  facts(): Term[] {
    return this.repairer.facts.list().map((fact) => unpacked(writtenCall(fact)));
  }

  /** How many actors the proof has, the target included. Under the paper's strategy, each input has one. */
  get size(): number {
    return this.repairer.state.census.size;
  }

  actors(): ActorSnapshot[] {
    return this.repairer.machine.snapshot(this.repairer.state);
  }

  /** For the package's own layers: checks a change, for the dispatcher to run. */
  jobOf(change: Change<Shape>): Job {
    const [transaction, checker] = [this.check(change), this.repairer];
    return (limits) => {
      const { repairer } = this;
      return repairer.change(repairer === checker ? transaction : forGoal(transaction, repairer.machine.goal), limits);
    };
  }

  /** On the facts as they are committed now. Later changes do not show in its answers. */
  protected ask(goal: GoalForm, options: QueryOptions): Query {
    const { runtime, facts, dependencies } = this.repairer;
    const lent = { database: facts.committed(), registry: dependencies.registry };
    return queryOn(runtime.world, goal, { ...options, ...combine(this.#dispatcher.settings, options) }, lent);
  }

  /** A subscriber holds the turn, but its change has been committed, so it can be answered at once. */
  private inquire<T>(method: string, inquiry: Inquiry<T>, limits: Limits = {}): T {
    const { repairer, turns, settings } = this.#dispatcher;
    if (this.closed) throw closedError();
    if (repairer.isBusy)
      throw new Error(`${method}() cannot answer while the goal is in the middle of a proof. Use ${method}Async.`);
    const job = (): T => complete(tryOut(repairer, inquiry, combine(settings, limits)));
    return turns.isTaken ? job() : turns.now(job, "trial");
  }

  private inquireAsync<T>(inquiry: Inquiry<T>, limits: Limits = {}): Promise<T> {
    const job = (combined: Limits): Promise<T> => completeAsync(tryOut(this.repairer, inquiry, combined));
    return this.#dispatcher.turns.whenFree(limits, job, "trial");
  }

  private termOf(name: string): Term {
    const { machine, state } = this.repairer;
    const variable = variableOf(machine.goal, name);
    return variable.answer === undefined
      ? machine.resolve(state, variable)
      : this.repairer.answer.bare(variable.answer);
  }

  private check(change: Change<Shape>): CheckedChange {
    if (this.closed) throw closedError();
    const { goal, rules } = this.repairer.machine;
    return toTransaction(change as Change, goal, rules.world);
  }

  private about<T>(change: Change<Shape>, ask: (change: CheckedChange) => Inquiry<T>): Inquiry<T> {
    const transaction = this.check(change);
    return (trials) => ask(forGoal(transaction, trials.repairer.machine.goal))(trials);
  }

  private restoring(saved: unknown): Job {
    if (this.closed) throw closedError();
    const [{ dispatcher, newRepairer }, follower] = [this, this.#follower];
    const records = recordsIn(saved);
    return function* (limits): Work<Report> {
      const report = yield* restore(dispatcher, newRepairer(), records, limits);
      follower.attach();
      return report;
    };
  }
}
