// Takes tasks from the agenda and runs them. It all happens in frames of the engine that asked for a table, so it uses no
// JavaScript stack, counts against the limits, and can wait for the host.
import { BlownFuse } from "../../budget.js";
import type { Cursor } from "../../database/clause-table.js";
import { charge } from "../../effort.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type ChoicePoint, type Next } from "../../engine/frames.js";
import type { ReadListener } from "../../engine/runtime.js";
import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { Raised, isoError } from "../../terms/raised.js";
import { deref, struct, type Term, type Var } from "../../terms/term.js";
import { Agenda } from "./agenda.js";
import { targetsOf, unifyAnswer } from "./calls.js";
import { circleThrough } from "./circle.js";
import { restore, save, type Activation } from "./continuation.js";
import type { Forest } from "./forest.js";
import { Consumer, Fork, SourceTopic, UNFILLED, Watch, isInTree, watcherBehind } from "./nodes.js";
import type { Parent, Premise, Topic } from "./nodes.js";
import { Planner, type Step } from "./plan.js";
import { Propagation } from "./propagation.js";
import { Prover } from "./prover.js";
import { Task } from "./queue.js";
import type { TableRules } from "./ranks.js";
import { serving } from "./serve.js";
import { Answer, PRESENT, Table, Thrown } from "./table.js";
import { Numbering, filled } from "./variant.js";

/**
 * A fork copies the rest of the proof, so a recursion that forked at every depth would take quadratic room. Deeper than
 * this, in forks or in calls, a run reads facts and finished tables as a negation does.
 */
const DEEPEST_FORK = 64;
/** In place of a number of components, for the session that repairs. */
const REPAIR = -1;

/** One loop over the agenda. It lasts until no more than `floor` components are unfinished. */
class Session {
  /** The run in hand. */
  parent!: Parent;
  premise: Premise | undefined = undefined;
  depth = 0;
  /** Failing back to this ends the task in hand. */
  choice!: ChoicePoint;
  /** The catcher's pattern. */
  readonly ball: Var;
  readonly dependent: Engine["dependent"];
  readonly firstStep: number;

  constructor(
    engine: Engine,
    readonly floor: number,
    readonly outer: Session | undefined,
  ) {
    [this.ball, this.dependent, this.firstStep] = [engine.newVariable(), engine.dependent, engine.runtime.budget.steps];
  }
}

/** A consumer's call, ready for its premises. */
interface Feeding {
  readonly consumer: Fork;
  readonly args: readonly Term[];
  readonly step: Step;
  readonly caller: Activation;
  readonly time: number;
}

export interface EvaluatorOptions {
  readonly rules: TableRules;
  /** Whether the tables are kept while facts change. */
  readonly isLive: boolean;
  readonly keepsSupports: boolean;
  /** Hears the calls of facts, if the tables are not kept. */
  readonly onRead?: (procedure: Procedure) => void;
}

export class Evaluator implements ReadListener {
  readonly agenda: Agenda;
  readonly propagation: Propagation;
  readonly numbering = new Numbering();
  /** The steps that all sessions have taken. */
  steps = 0;
  private readonly prover: Prover;
  private session!: Session;
  /** Set when a circle has been found, until the outermost session hears of it. */
  private circle: Term | undefined = undefined;

  constructor(
    world: World,
    readonly forest: Forest,
    private readonly options: EvaluatorOptions,
  ) {
    this.agenda = new Agenda(forest);
    this.propagation = new Propagation(forest, this.agenda, options.rules, options.keepsSupports);
    this.prover = new Prover(this, new Planner(world, options.isLive));
  }

  isRunning(engine: Engine): boolean {
    return engine.listener === this;
  }

  /** After a commit or a rollback. */
  endTransaction(): void {
    const { changed, causes } = this.propagation;
    this.forest.nextEpoch();
    this.agenda.clear();
    changed.length = 0;
    if (causes.size > 0) causes.clear();
    this.session = undefined as never;
  }

  /** Does the work that the edits have queued. */
  repair(engine: Engine, next: Frame): Next {
    return this.open(engine, REPAIR, next);
  }

  /** Goes on once the table is finished, for a reader that needs all its answers at once. */
  finish(engine: Engine, table: Table, next: Frame): Next {
    if (!this.isRunning(engine)) return table.born > 0 ? next : this.evaluate(engine, table, true, next);
    if (table.visit !== undefined) return this.failInCircle(engine, table);
    const watching = new Frame(() => this.watchTable(engine, table, next), FAILING);
    return table.born > 0 ? watching : this.evaluate(engine, table, true, watching);
  }

  /** A call of a table that no cut or negation hangs on. */
  callFromBody(engine: Engine, table: Table, args: readonly Term[], step: Step, at: Activation): Next {
    if (this.mayFork(at)) return this.consume(step, at, table);
    if (table.born === 0)
      return this.evaluate(
        engine,
        table,
        false,
        new Frame(() => this.callFromBody(engine, table, args, step, at), FAILING),
      );
    if (table.visit !== undefined && !this.agenda.mergeDownTo(table)) return this.failInCircle(engine, table);
    if (!this.agenda.isSettled(table)) return this.consume(step, at, table);
    return this.watchTable(engine, table, serving(this.prover.resuming(step.next, at), table, args));
  }

  mayFork({ depth }: Activation): boolean {
    return this.options.isLive && depth < DEEPEST_FORK && this.session.depth < DEEPEST_FORK;
  }

  /** Without a table, it consumes facts. */
  consume(step: Step, at: Activation, table: Table | undefined): undefined {
    const { parent, premise } = this.session;
    const consumer = new Consumer(parent.table, parent, premise, ++this.forest.clock);
    consumer.topic = table;
    return this.suspend(consumer, step, at);
  }

  guard(step: Step, at: Activation): undefined {
    const { parent, premise } = this.session;
    return this.suspend(new Fork(parent.table, parent, premise, ++this.forest.clock), step, at);
  }

  conclude(term: Term, isBall: boolean): undefined {
    const { parent, premise } = this.session;
    this.propagation.conclude(parent, premise, this.numbering.restart().copy(term), isBall);
  }

  read(procedure: Procedure, args: readonly Term[]): void {
    if (this.options.isLive) this.watch(this.forest.factCalls.enter(procedure, args, deref));
    else this.options.onRead?.(procedure);
  }

  depend(dependency: Var): void {
    if (!this.options.isLive) return;
    const { sourceCalls } = this.forest;
    if (!sourceCalls.has(dependency)) sourceCalls.set(dependency, new SourceTopic(dependency));
    this.watch(sourceCalls.get(dependency)!);
  }

  private suspend(fork: Fork, step: Step, at: Activation): undefined {
    fork.saved = save(step, at, this.numbering);
    this.forest.add(fork);
    this.agenda.queueOf(fork.table).push(new Task(fork, undefined, 0));
  }

  private watch(topic: Topic): void {
    const { parent, premise } = this.session;
    const latest = topic.watchers;
    if (latest !== undefined && watcherBehind(latest) === parent && (latest === parent || latest.premise === premise))
      return;
    if (parent instanceof Fork && !parent.isConsumer && parent.topic === undefined)
      return this.forest.setTopic(parent, topic);
    const watch = new Watch(parent.table, parent, premise, 0);
    watch.topic = topic;
    this.forest.add(watch);
  }

  /** If the table has yet to be repaired, the run is given up, and made again after that. */
  private watchTable(engine: Engine, table: Table, next: Frame): Next {
    if (!this.options.isLive) return next;
    const { session, agenda } = this;
    if (!agenda.placeAbove(session.parent.table, table, true)) throw new BlownFuse();
    const isSettled = agenda.isSettled(table);
    if (!isSettled) {
      this.propagation.redo(session.parent);
      session.premise = undefined;
      engine.cut(session.choice);
    }
    this.watch(table);
    return isSettled ? next : undefined;
  }

  private evaluate(engine: Engine, table: Table, isWatched: boolean, next: Frame): Next {
    const floor = this.agenda.components.length;
    this.agenda.begin(table, this.isRunning(engine) ? this.session.parent.table : undefined, isWatched);
    return this.open(engine, floor, next);
  }

  private open(engine: Engine, floor: number, next: Frame): Next {
    const isOutermost = !this.isRunning(engine);
    this.session = new Session(engine, floor, isOutermost ? undefined : this.session);
    if (isOutermost) this.circle = undefined;
    engine.listener = engine.dependent = this;
    return new Frame(this.loop, next, this.session);
  }

  private readonly loop = (engine: Engine, frame: Frame<Session>): Next => {
    const session = frame.a!;
    const task = this.circle === undefined ? this.nextTask(session.floor) : undefined;
    if (task !== undefined) {
      session.choice = engine.pushChoice(frame);
      return this.run(engine, task);
    }
    if (session.outer !== undefined) return ((this.session = session.outer), frame.next);
    [engine.listener, engine.dependent] = [undefined, session.dependent];
    this.steps += engine.runtime.budget.steps - session.firstStep;
    if (this.circle === undefined) return frame.next;
    // A repair may meet a circle on a branch that is about to go.
    if (session.floor === REPAIR) throw new BlownFuse();
    for (const table of this.agenda.clear()) this.forest.reset(table);
    throw isoError(struct("circular_negation", [filled(this.circle, [], engine)]));
  };

  private nextTask(floor: number): Task | undefined {
    const { agenda, propagation } = this;
    for (;;) {
      const isRepairing = floor === REPAIR && agenda.components.length === 0;
      const queue = isRepairing
        ? agenda.lowest
        : agenda.components.length > floor
          ? agenda.components.at(-1)
          : undefined;
      if (queue === undefined) return undefined;
      const task = propagation.advance(queue);
      if (task !== undefined) return task;
      if (isRepairing) propagation.finishLevel(agenda.lowest!);
      else for (const table of agenda.finish()) if (!this.options.keepsSupports) this.forest.clear(table);
    }
  }

  private failInCircle(engine: Engine, table: Table, from = this.session.parent.table): undefined {
    this.circle = circleThrough(table, from);
    while (this.session.outer !== undefined) this.session = this.session.outer;
    engine.cut(this.session.choice);
  }

  private run(engine: Engine, task: Task): Next {
    const { parent, premise, time } = task;
    if (!isInTree(parent)) return undefined;
    if (premise === undefined) return parent.filledAt === UNFILLED ? this.fill(engine, parent, task) : undefined;
    if (parent.filledAt === UNFILLED || parent.filledAt > time) return undefined;
    const feeding = this.feeding(engine, parent as Fork, time);
    if (premise !== "all" && !(premise instanceof Answer)) {
      this.startRun(engine, parent, premise, FAILING);
      return this.prover.enter(engine, premise.clause, feeding, engine.choice);
    }
    const table = feeding.consumer.topic as Table;
    const targets = targetsOf(table, feeding.args);
    return this.feedAnswers(engine, { ...feeding, args: targets }, premise === "all" ? table.present() : [premise], 0);
  }

  private fill(engine: Engine, parent: Parent, task: Task): Next {
    const { forest } = this;
    if (parent instanceof Consumer && parent.topic instanceof Table)
      return this.attach(engine, parent, parent.topic, task);
    engine.fuel--;
    this.propagation.empty(parent);
    forest.setFilled(parent, ++forest.clock);
    if (parent instanceof Consumer) {
      const feeding = this.feeding(engine, parent, parent.filledAt);
      const procedure = feeding.step.procedure!;
      if (parent.topic === undefined) forest.setTopic(parent, forest.factCalls.enter(procedure, feeding.args, deref));
      return this.feedClauses(
        engine,
        feeding,
        engine.runtime.database.clausesOf(procedure).select(feeding.args, engine),
      );
    }
    this.startRun(engine, parent, undefined, FAILING);
    if (parent instanceof Table) return this.prover.start(engine, parent);
    return this.prover.perform(engine, parent.saved[0] as Step, restore(parent.saved, engine), true);
  }

  /** Has the table evaluated if it is new, and then lets the consumer take its answers. */
  private attach(engine: Engine, consumer: Consumer, table: Table, task: Task): undefined {
    const { agenda, forest } = this;
    const reader = consumer.table;
    if (table.born === 0) {
      agenda.queueOf(reader).push(task);
      agenda.begin(table, reader, false);
      return undefined;
    }
    const isOpen = table.visit !== undefined;
    if (isOpen && !agenda.mergeDownTo(table)) return this.failInCircle(engine, table, reader);
    if (!isOpen && !agenda.placeAbove(reader, table, false)) throw new BlownFuse();
    this.propagation.empty(consumer);
    forest.setFilled(consumer, ++forest.clock);
    const queue = isOpen || agenda.isSettled(table) ? agenda.queueOf(reader) : agenda.stratumOf(reader);
    queue.push(new Task(consumer, "all", consumer.filledAt));
  }

  private feeding(engine: Engine, consumer: Fork, time: number): Feeding {
    const [step, caller] = [consumer.saved[0] as Step, restore(consumer.saved, engine)];
    return { consumer, args: this.prover.argumentsOf(engine, step, caller), step, caller, time };
  }

  private feedClauses(engine: Engine, feeding: Feeding, cursor: Cursor | undefined): Next {
    if (cursor === undefined) return undefined;
    charge(16);
    const others = cursor.next();
    const retry = others === undefined ? FAILING : new Frame(this.resumeClauses, FAILING, feeding, others);
    this.startRun(engine, feeding.consumer, cursor.stored, retry);
    return this.prover.enter(engine, cursor.clause, feeding, engine.choice);
  }

  private readonly resumeClauses = (engine: Engine, { a, b }: Frame<Feeding, Cursor>): Next =>
    this.feedClauses(engine, a!, b);

  /** The feeding's arguments are the targets of the answers' values. */
  private feedAnswers(engine: Engine, feeding: Feeding, answers: readonly Answer[], index: number): Next {
    const isDue = ({ standing, since }: Answer): boolean => standing === PRESENT && since <= feeding.time;
    while (index < answers.length && !isDue(answers[index])) index++;
    if (index === answers.length) return undefined;
    engine.fuel--;
    const answer = answers[index++];
    const retry = index === answers.length ? FAILING : new Frame(this.resumeAnswers, FAILING, feeding, answers, index);
    this.startRun(engine, feeding.consumer, answer, retry);
    if (answer instanceof Thrown) throw new Raised(filled(answer.term, [], engine));
    if (!unifyAnswer(engine, feeding.args, answer)) return undefined;
    return this.prover.perform(engine, feeding.step.next, feeding.caller);
  }

  private readonly resumeAnswers = (engine: Engine, { a, b, c }: Frame<Feeding, readonly Answer[], number>): Next =>
    this.feedAnswers(engine, a!, b!, c!);

  /** A ball that the run throws becomes its last outcome. */
  private startRun(engine: Engine, parent: Parent, premise: Premise | undefined, retry: Frame): void {
    const { session } = this;
    let depth = 0;
    for (let each = parent; each instanceof Fork && depth < DEEPEST_FORK; each = each.parent) depth++;
    [session.parent, session.premise, session.depth] = [parent, premise, depth];
    const choice = engine.pushChoice(retry);
    engine.catcher = { choice, pattern: session.ball, recovery: new Frame(this.recover, retry) };
  }

  private readonly recover = (_: Engine, { next }: Frame): Next => {
    const { ball } = this.session;
    const thrown = this.numbering.restart().copy(ball);
    ball.ref = undefined;
    this.propagation.conclude(this.session.parent, this.session.premise, thrown, true);
    return next;
  };
}
