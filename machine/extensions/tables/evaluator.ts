// Takes tasks from the agenda and runs them. It all happens in frames of the engine that asked for a table, so it uses no
// JavaScript stack, counts against the limits, and can wait for the host.
import { BlownFuse } from "../../budget.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type ChoicePoint, type Next } from "../../engine/frames.js";
import type { ReadListener } from "../../engine/runtime.js";
import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { isoError } from "../../terms/raised.js";
import { deref, struct, type Term, type Var } from "../../terms/term.js";
import { Agenda } from "./agenda.js";
import { circleThrough } from "./circle.js";
import type { Forest } from "./forest.js";
import { Forks } from "./forks.js";
import { SourceTopic } from "./nodes.js";
import { Propagation } from "./propagation.js";
import type { Task } from "./queue.js";
import type { TableRules } from "./ranks.js";
import { Run } from "./run.js";
import type { Table } from "./table.js";
import { Numbering, filled } from "./variant.js";

/** A loop over the agenda lasts until no more than so many components are unfinished. The repair's has this instead. */
const REPAIR = -1;

/** From when an engine starts on the tables' work to when it goes back to its own goal. */
interface Session {
  readonly engine: Engine;
  readonly dependent: Engine["dependent"];
  readonly firstStep: number;
  /** Failing back to this ends the outermost loop's task. */
  choice: ChoicePoint | undefined;
  /** The calls in a circle that has been found. */
  circle: Term | undefined;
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
  /** Whether this transaction has given up some tables for a circle. */
  hasMetCircle = false;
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
    if (!this.isRunning(engine)) return table.born > 0 ? next : this.evaluate(engine, table, true, next);
    if (table.visit !== undefined) return this.failInCircle(engine, table);
    const watching = new Frame(() => this.forks.watchTable(engine, table, next), FAILING);
    return table.born > 0 ? watching : this.evaluate(engine, table, true, watching);
  }

  /** Evaluates a new table, until it is finished or turns out to call one that was open before it. */
  evaluate(engine: Engine, table: Table, isWatched: boolean, next: Frame): Next {
    const floor = this.agenda.components.length;
    this.agenda.begin(table, this.isRunning(engine) ? Run.inHand(engine).parent.table : undefined, isWatched);
    return this.open(engine, floor, next);
  }

  /** Gives up all the open tables, since the run in hand has called one that waits for all the answers of its own. */
  failInCircle(engine: Engine, table: Table): undefined {
    this.session!.circle = circleThrough(table, Run.inHand(engine).parent.table);
    engine.cut(this.session!.choice!);
  }

  read(procedure: Procedure, args: readonly Term[]): void {
    if (!this.options.isLive) return this.options.onRead?.(procedure);
    this.forks.watch(Run.inHand(this.session!.engine), this.forest.factCalls.enter(procedure, args, deref));
  }

  depend(dependency: Var): void {
    if (!this.options.isLive) return;
    const { sourceCalls } = this.forest;
    if (!sourceCalls.has(dependency)) sourceCalls.set(dependency, new SourceTopic(dependency));
    this.forks.watch(Run.inHand(this.session!.engine), sourceCalls.get(dependency)!);
  }

  private open(engine: Engine, floor: number, next: Frame): Next {
    if (this.isRunning(engine)) return new Frame<number, Evaluator>(resumeInner, next, floor, this);
    const { dependent, runtime } = engine;
    this.session = { engine, dependent, firstStep: runtime.budget.steps, choice: undefined, circle: undefined };
    engine.listener = engine.dependent = this;
    return new Frame<number, Evaluator>(resumeOuter, next, floor, this);
  }

  innerLoop(engine: Engine, frame: Frame<number, Evaluator>): Next {
    const task = this.nextTask(frame.a!);
    if (task === undefined) return frame.next;
    engine.pushChoice(frame);
    return this.forks.perform(engine, task);
  }

  outerLoop(engine: Engine, frame: Frame<number, Evaluator>): Next {
    const session = this.session!;
    const task = session.circle === undefined ? this.nextTask(frame.a!) : undefined;
    if (task !== undefined) {
      session.choice = engine.pushChoice(frame);
      return this.forks.perform(engine, task);
    }
    this.session = engine.listener = undefined;
    engine.dependent = session.dependent;
    this.steps += engine.runtime.budget.steps - session.firstStep;
    if (session.circle === undefined) return frame.next;
    // A repair may meet a circle on a branch that is about to go.
    if (frame.a === REPAIR) throw new BlownFuse();
    this.hasMetCircle = true;
    for (const table of this.agenda.clear()) this.forest.reset(table);
    throw isoError(struct("circular_negation", [filled(session.circle, [], engine)]));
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

function resumeInner(engine: Engine, frame: Frame<number, Evaluator>): Next {
  return frame.b!.innerLoop(engine, frame);
}

function resumeOuter(engine: Engine, frame: Frame<number, Evaluator>): Next {
  return frame.b!.outerLoop(engine, frame);
}
