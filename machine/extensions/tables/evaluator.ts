// Takes tasks from the agenda and runs them. It all happens in frames of the engine that asked for a table, so it uses no
// JavaScript stack, counts against the limits, and can wait for the host.
import { BlownFuse } from "../../budget.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type Next } from "../../engine/frames.js";
import type { ReadListener } from "../../engine/runtime.js";
import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { deref, type Term, type Var } from "../../terms/term.js";
import { Agenda } from "./agenda.js";
import type { Aggregate } from "./aggregate.js";
import { circleThrough } from "./circle.js";
import type { Forest } from "./forest.js";
import { Forks } from "./forks.js";
import { isReader, subtree } from "./nodes.js";
import { Propagation } from "./propagation.js";
import type { Task } from "./queue.js";
import type { TableRules } from "./ranks.js";
import { Run, listenUntilUndone } from "./run.js";
import { Table } from "./table.js";
import { SourceTopic, type Topic } from "./topics.js";
import { Numbering } from "./variant.js";

/** A loop over the agenda lasts until no more than so many components are unfinished. The repair's has this instead. */
const REPAIR = -1;

/** From when an engine starts on the tables' work to when it goes back to its own goal. */
interface Session {
  readonly engine: Engine;
  readonly dependent: Engine["dependent"];
  readonly firstStep: number;
  readonly floor: number;
}

export interface EvaluatorOptions {
  readonly rules: TableRules;
  /** Whether the tables are kept while facts change. */
  readonly isLive: boolean;
  readonly keepsSupports: boolean;
  /** Hears the calls of facts, if the tables are not kept. */
  readonly onRead?: (procedure: Procedure) => void;
  /** The same for the calls of sources. */
  readonly onDepend?: (dependency: Var) => void;
}

export class Evaluator implements ReadListener {
  readonly agenda: Agenda;
  readonly propagation: Propagation;
  readonly numbering = new Numbering();
  /** The steps that all sessions have taken. */
  steps = 0;
  private readonly forks: Forks;
  private session: Session | undefined = undefined;

  constructor(
    world: World,
    readonly forest: Forest,
    private readonly options: EvaluatorOptions,
  ) {
    this.agenda = new Agenda(forest);
    this.propagation = new Propagation(forest, this.agenda, options.rules, options.keepsSupports);
    this.forks = new Forks(world, this, options.isLive);
  }

  isRunning(engine: Engine): boolean {
    return engine.listener === this;
  }

  /** After a commit or a rollback. */
  endTransaction(): void {
    this.forest.nextEpoch();
    this.agenda.clear();
    this.propagation.changed = [];
    this.session = undefined;
  }

  /** Does the work that the edits have queued. */
  repair(engine: Engine, next: Frame): Next {
    return this.open(engine, REPAIR, next);
  }

  /** Goes on once the table is finished, for a reader that needs all its answers at once. */
  finish(engine: Engine, table: Table, next: Frame): Next {
    if (!this.isRunning(engine)) return table.isBegun ? next : this.evaluate(engine, table, true, next);
    if (table.visit !== undefined) return this.failInCircle(engine, table);
    const watching = new Frame(() => this.forks.watchTable(engine, table, next), FAILING);
    return table.isBegun ? watching : this.evaluate(engine, table, true, watching);
  }

  /** Evaluates a new table, until it is finished or turns out to call one that was open before it. */
  evaluate(engine: Engine, table: Table, isWatched: boolean, next: Frame): Next {
    const floor = this.agenda.components.length;
    this.agenda.begin(table, this.isRunning(engine) ? Run.inHand(engine).parent.table : undefined, isWatched);
    return this.open(engine, floor, next);
  }

  /** The run in hand has called an open table that waits for all the answers of its own. */
  failInCircle(engine: Engine, called: Table): undefined {
    // A repair may meet a circle on a branch that is about to go.
    if (this.session!.floor === REPAIR) throw new BlownFuse();
    const { component } = called.visit!;
    const ball = circleThrough(called, Run.inHand(engine).parent.table);
    this.endInError(this.agenda.abandon(component), ball);
    engine.cut(component.choice);
  }

  /** Gives up the aggregate whose first evaluation the run in hand is part of, and leaves its readers to plain Prolog. */
  decline(engine: Engine, aggregate: Aggregate): undefined {
    aggregate.isDeclined = true;
    this.forest.clear(aggregate);
    engine.cut(aggregate.visit!.choice);
  }

  /** Finishes open tables with the ball as their only outcome. The first watches all that they have read, and the others watch it. */
  private endInError(tables: readonly Table[], ball: Term): void {
    const { forest, forks } = this;
    const topics = new Set<Topic>();
    for (const table of this.options.isLive ? tables : [])
      for (let { child } = table; child !== undefined; child = child.sibling)
        for (const node of subtree(child)) if (isReader(node) && node.topic !== undefined) topics.add(node.topic);
    for (const table of tables) {
      topics.delete(table);
      forest.reset(table);
    }
    for (const table of tables) {
      forest.begin(table);
      table.filledAt = ++forest.clock;
      for (const topic of table === tables[0] ? topics : this.options.isLive ? [tables[0]] : []) {
        forks.watch({ parent: table, premise: undefined }, topic);
        if (topic instanceof Table) table.level = Math.max(table.level, topic.level + 1);
      }
      this.propagation.conclude(table, undefined, ball, true);
    }
  }

  read(procedure: Procedure, args: readonly Term[]): void {
    if (!this.options.isLive) return this.options.onRead?.(procedure);
    this.forks.watch(Run.inHand(this.session!.engine), this.forest.factCalls.enter(procedure, args, deref));
  }

  depend(dependency: Var): void {
    if (!this.options.isLive) return this.options.onDepend?.(dependency);
    const { sourceCalls } = this.forest;
    if (!sourceCalls.has(dependency)) sourceCalls.set(dependency, new SourceTopic(dependency));
    this.forks.watch(Run.inHand(this.session!.engine), sourceCalls.get(dependency)!);
  }

  private open(engine: Engine, floor: number, next: Frame): Next {
    if (this.isRunning(engine)) return new Frame<number, Evaluator>(resumeLoop, next, floor, this);
    const { dependent, runtime } = engine;
    this.session = { engine, dependent, firstStep: runtime.budget.steps, floor };
    if (!this.options.isLive) listenUntilUndone(engine, this);
    engine.listener = engine.dependent = this;
    return new Frame<number, Evaluator>(resumeLoop, new Frame(() => this.leave(next), next), floor, this);
  }

  private leave(next: Frame): Frame {
    const { engine, dependent, firstStep } = this.session!;
    this.session = engine.listener = undefined;
    engine.dependent = dependent;
    this.steps += engine.runtime.budget.steps - firstStep;
    return next;
  }

  loop(engine: Engine, frame: Frame<number, Evaluator>): Next {
    const floor = frame.a!;
    const task = this.nextTask(floor);
    if (task === undefined) return frame.next;
    const choice = engine.pushChoice(frame);
    if (floor !== REPAIR) this.agenda.components[floor].choice = choice;
    return this.forks.perform(engine, task);
  }

  private nextTask(floor: number): Task | undefined {
    const { agenda, propagation } = this;
    const { components } = agenda;
    while (floor === REPAIR && agenda.lowest !== undefined) {
      const task = propagation.advance(agenda.lowest);
      if (task !== undefined) return task;
      propagation.finishLevel(agenda.lowest);
    }
    while (floor !== REPAIR && components.length > floor) {
      const task = propagation.advance(components[components.length - 1]);
      if (task !== undefined) return task;
      for (const table of agenda.finish()) if (!this.options.keepsSupports) this.forest.clear(table);
    }
    return undefined;
  }
}

function resumeLoop(engine: Engine, frame: Frame<number, Evaluator>): Next {
  return frame.b!.loop(engine, frame);
}
