import { appended } from "../../machine/collections/arrays.js";
import { chargeTo, chargingTo } from "../../machine/effort.js";
import { Budget, type Limits } from "../../machine/budget.js";
import type { Runtime } from "../../machine/engine/runtime.js";
import { messageOf } from "../../machine/errors.js";
import type { State } from "../../machine/state/state.js";
import { Struct } from "../../machine/terms/term.js";
import { commit, type Commit } from "../../transitions/repair/commit.js";
import type { AttemptLog } from "../../transitions/rules/attempt-log.js";
import { vacantState } from "../../transitions/rules/start.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import type { GoalVariable } from "../goal.js";
import type { Machine } from "../machine.js";
import type { RunOptions } from "../run.js";
import { READY } from "../sources/call.js";
import { LiveAnswer, type Reading } from "./answer/live-answer.js";
import { applyEdits, differing, disturbed, repairTables } from "./before-actors.js";
import type { CheckedChange } from "./change.js";
import type { LiveDependencies } from "./facts/dependencies.js";
import type { FactLog } from "./facts/edit.js";
import type { OwnFacts } from "./facts/own-facts.js";
import type { Journal, Start } from "./journal.js";
import { accountFor, type Account } from "./report/accounts.js";
import { NoAnswerError } from "./report/refusal.js";
import { Acceptance, unapplied, type Report } from "./report/report.js";
import { Seeker, isRefusal } from "./search/seeker.js";
import { refreshFor } from "./sources/refetch.js";
import type { Refresh } from "./sources/refresh.js";
import { Staleness } from "./sources/staleness.js";
import type { Question } from "./views/question.js";
import { Views, type Update, type ViewState } from "./views/views.js";
import { finishing, type Work } from "./work.js";

const NONE: readonly never[] = [];

/** Holds a live goal's committed state, and takes it from one answer to the next, all or nothing. */
export class Repairer {
  state: State;
  readonly runtime: Runtime;
  readonly answer: LiveAnswer;
  /** Set when the goal is closed, which may happen in the middle of a change. */
  closure: Error | undefined;
  /** For a debugger, which goes back to states from before a commit. */
  keepsHistory = false;
  /** Whether a transaction is under way. */
  isBusy = false;
  readonly views: Views;
  readonly staleness = new Staleness();
  readonly seeker: Seeker;

  constructor(
    readonly machine: Machine,
    readonly facts: OwnFacts,
    readonly dependencies: LiveDependencies,
    attempt: AttemptLog,
    onStep: RunOptions["onStep"],
    readonly journal: Journal | undefined,
  ) {
    this.state = vacantState(machine.goal.fresh);
    this.seeker = new Seeker(machine, facts, attempt, onStep, () => this.checkOpen());
    this.answer = new LiveAnswer(machine);
    this.runtime = machine.rules.runtime;
    dependencies.attach(this.runtime, this.state.running.sight.position);
    this.views = new Views(this.runtime, dependencies.tables);
  }

  /** Proves the goal, or takes a restored proof. Gives the names whose values are new. `finishOpening` must follow. */
  *begin({ inputs, facts = NONE, state, rebuilding }: Start, limits: Limits, journal?: Journal): Work<string[]> {
    this.runtime.budget = new Budget(limits);
    for (const fact of facts) this.facts.add(fact);
    if (rebuilding !== undefined) yield* rebuilding;
    if (state !== undefined) this.runtime.hasWrappers = this.runtime.world.mayWake;
    const committed = state === undefined ? yield* this.prove(inputs) : { state, proved: [], replaced: [] };
    const readings = chargingTo(this.runtime.budget, () => this.answer.reviewAll(committed.state));
    if (journal && state === undefined) yield finishing(() => journal.write(committed, inputs));
    this.adopt(committed, inputs);
    this.facts.endTransaction();
    return this.answer.update(readings);
  }

  finishOpening(): void {
    const { background, sourceCalls, round } = this.dependencies.registry;
    this.facts.transaction.commit();
    this.tidy();
    this.seeker.reset();
    this.machine.life?.settle(this.state);
    // A restored call that had no value must be fetched again.
    for (const call of sourceCalls.values()) {
      const { status = READY } = call.standing;
      if (status instanceof Struct) this.staleness.noteFailure(call, status.args[0] as string);
      if (status !== READY && call.begun + call.fetches.size === 0) background.request(call, round);
    }
  }

  /** Before it begins, as the one that is to take another's place. The other is not altered. */
  succeed(old: Repairer): void {
    this.keepsHistory = old.keepsHistory;
    this.answer.continueFrom(old.answer);
    this.staleness.list = old.staleness.list;
    this.machine.life?.inspection?.shareRoot(old.machine.life!.inspection!);
    if (old.dependencies.registry.background.isPaused) this.dependencies.registry.background.pause();
  }

  /** Takes the other's views, with these updates, and ends what that one is doing. */
  takeOver(old: Repairer, updates: readonly Update[]): void {
    const { registry } = old.dependencies;
    this.closure = old.closure;
    this.views.takeOver(old.views);
    chargingTo(undefined, () => updates.forEach((update) => this.views.apply(update)));
    const { background } = this.dependencies.registry;
    if (registry.background.isPaused) background.pause();
    else background.resume();
    this.staleness.takeOver(old.staleness, this.dependencies.sourceCalls);
    registry.background.onNews = undefined;
    for (const call of registry.sourceCalls.values()) registry.drop(call);
    registry.endRound();
  }

  private *prove(inputs: Inputs): Work<Commit> {
    const take = (): State => {
      const vacant = this.state;
      this.state = undefined as never;
      return vacant;
    };
    const found = yield* this.seeker.open(take, inputs, () => this.dependencies.sourceCalls.values());
    if (isRefusal(found)) throw new NoAnswerError(found);
    return this.commit(found);
  }

  *change(transaction: CheckedChange, limits: Limits): Work<Report> {
    const { machine, runtime } = this;
    let refresh: Refresh | undefined;
    try {
      this.isBusy = true;
      runtime.budget = new Budget(limits);
      runtime.budget.checkAbort();
      if (transaction.refresh !== undefined) refresh = yield* refreshFor(transaction.refresh, runtime);
      refresh?.supersede();
      const edited = applyEdits(this.facts, transaction, refresh);
      const tables = edited && (yield* repairTables(this.dependencies.tables, edited, runtime));
      const edits = {
        inputs: differing(transaction.inputs),
        dependencies: tables ? disturbed(this.facts, this.dependencies, edited, tables) : NONE,
      };
      const found = yield* this.seeker.repair(this.state, edits);
      if (isRefusal(found)) {
        this.setBack(refresh, `Its new value was refused: ${found.message}`);
        return unapplied(found);
      }
      const updates = tables === undefined ? NONE : yield* this.views.review(tables);
      this.checkOpen();
      const committed = this.commit(found);
      const accept = chargingTo(runtime.budget, () => this.prepare(committed, edits.inputs, updates, edited));
      if (this.journal) yield finishing(() => this.journal!.write(committed, edits.inputs));
      if (refresh) this.staleness.note(refresh, undefined);
      refresh?.commit();
      // Nothing may stop it now, not even the limits of an outer run that has called the host.
      return chargingTo(undefined, accept);
    } catch (thrown) {
      this.setBack(refresh, messageOf(thrown));
      throw thrown;
    } finally {
      this.tidy();
      this.seeker.reset();
      machine.life?.settle(this.state);
    }
  }

  /** Evaluates a view on the committed facts, in a transaction of its own. */
  *updateView(view: ViewState, question: Question, limits: Limits): Work<void> {
    try {
      this.isBusy = true;
      this.runtime.budget = new Budget(limits);
      this.runtime.budget.checkAbort();
      const update = yield* this.views.evaluate(view, question);
      this.checkOpen();
      this.facts.transaction.commit();
      chargingTo(undefined, () => this.views.apply(update));
    } finally {
      this.tidy();
    }
  }

  /** Ends a transaction: takes back what is not committed, and drops what nobody reads. */
  tidy(): void {
    // Not even the limits of an outer run may stop this half way.
    const outer = chargeTo(undefined);
    try {
      this.runtime.giveUp();
      this.facts.endTransaction();
      this.views.tidy();
      this.dependencies.tidy(this.state.board);
    } finally {
      this.isBusy = false;
      chargeTo(outer);
    }
    this.dependencies.registry.endRound();
  }

  checkOpen(): void {
    if (this.closure !== undefined) throw this.closure;
  }

  commit(success: State): Commit {
    const { rules, life } = this.machine;
    const committed = commit(success, rules);
    return life === undefined ? committed : { ...committed, state: life.deliver(committed.state) };
  }

  private setBack(refresh: Refresh | undefined, message: string): void {
    refresh?.rollBack();
    if (refresh?.isTentative === false) this.staleness.note(refresh, message);
  }

  /** What a commit does to the answer, and why. Alters nothing. */
  review({ state, proved, replaced }: Commit, inputs: Inputs): { readings: Reading[]; accounts: Account[] } {
    const { machine, answer } = this;
    let touched = machine.rules.strategy.touchedBy(proved, replaced);
    if (touched) for (const [variable] of inputs) touched = appended(touched, variable);
    const readings = touched ? answer.review(state, touched) : answer.reviewAll(state);
    return { readings, accounts: accountFor(machine, state, proved) };
  }

  /** Does all that can throw, and returns the rest. */
  private prepare(
    committed: Commit,
    inputs: Inputs,
    updates: readonly Update[],
    facts: FactLog | undefined,
  ): () => Report {
    const { machine, answer } = this;
    const { readings, accounts } = this.review(committed, inputs);
    return () => {
      this.adopt(committed, inputs);
      for (const update of updates) this.views.apply(update);
      return new Acceptance(machine, accounts, answer.update(readings), facts);
    };
  }

  private adopt({ state, replaced }: Commit, inputs: Inputs): void {
    if (this.state !== undefined && !this.keepsHistory) {
      this.state.board.abandonFor(state.board);
      this.state.results.abandonFor(state.results);
    }
    this.state = state;
    for (const [variable, value] of inputs) (variable as GoalVariable).input = value;
    this.facts.transaction.commit();
    this.dependencies.doubtReadsOf(replaced);
  }
}
