// Makes forks, and starts their runs.
import { BlownFuse } from "../../budget.js";
import type { Cursor } from "../../database/clause-table.js";
import { charge } from "../../effort.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type Next } from "../../engine/frames.js";
import type { World } from "../../program/world.js";
import { Raised } from "../../terms/raised.js";
import { deref, type Term } from "../../terms/term.js";
import { Aggregate } from "./aggregate.js";
import { tableFor, targetsOf, unifyAnswer } from "./calls.js";
import { restore, save, type Activation } from "./continuation.js";
import type { Evaluator } from "./evaluator.js";
import { UNFILLED, isFork, isInTree, newFork, newWatch, watcherBehind } from "./nodes.js";
import type { Fork, Parent } from "./nodes.js";
import { Planner, type Step } from "./plan.js";
import { Prover, type Call } from "./prover.js";
import { Task } from "./queue.js";
import { Run, type Recorder } from "./run.js";
import { serving } from "./serve.js";
import { Answer, PRESENT, Table, Thrown } from "./table.js";
import { clausesFor, type FactTopic, type Topic } from "./topics.js";
import { filled } from "./variant.js";
import { FORK_WEIGHT, outgrows } from "./worth.js";

/**
 * A fork copies the rest of the proof, so a recursion that forked at every depth would take quadratic room. Deeper than
 * this, in forks or in calls, a run watches facts and finished tables as a negation does.
 */
const DEEPEST_FORK = 64;

/** A consumer's call, ready for its premises. For a table, the arguments are the targets of the answers' values. */
interface Feeding extends Call {
  readonly consumer: Fork;
  readonly depth: number;
  /** Answers that came later have tasks of their own. */
  readonly time: number;
}

export class Forks implements Recorder {
  private readonly prover: Prover;

  constructor(
    world: World,
    private readonly evaluator: Evaluator,
    private readonly isLive: boolean,
  ) {
    this.prover = new Prover(this, new Planner(world, isLive), evaluator.numbering);
  }

  mayFork(engine: Engine, { depth }: Activation): boolean {
    return this.isLive && depth < DEEPEST_FORK && Run.inHand(engine).depth < DEEPEST_FORK;
  }

  /** The run in hand has reached the end of its table's body. */
  conclude(engine: Engine, result: Term): undefined {
    this.record(engine, Run.inHand(engine), result, false);
  }

  guard(engine: Engine, step: Step, at: Activation): Next {
    const run = Run.inHand(engine);
    if (this.declines(engine, run, FORK_WEIGHT)) return undefined;
    Run.begin(engine, FAILING, this.fork(run, step, at, undefined), undefined, run.depth + 1, this);
    return this.prover.perform(engine, step, at, true);
  }

  consumeFacts(engine: Engine, { args, step, caller }: Call): Next {
    const run = Run.inHand(engine);
    if (this.declines(engine, run, FORK_WEIGHT)) return undefined;
    const consumer = this.fork(run, step, caller, this.evaluator.forest.factCalls.enter(step.procedure!, args, deref));
    return this.feedAllClauses(engine, { args, step, caller, consumer, depth: run.depth + 1, time: 0 });
  }

  /** A call of a tabled procedure that no cut or negation hangs on. */
  callTable(engine: Engine, call: Call): Next {
    const { evaluator } = this;
    const table = tableFor(evaluator.forest, call.step.procedure!, call.args, evaluator.numbering);
    if (table.isBegun) return this.takeAnswers(engine, table, call);
    return evaluator.evaluate(
      engine,
      table,
      false,
      new Frame<Forks, Table, Call>(resumeCall, FAILING, this, table, call),
    );
  }

  /** The run in hand has looked at the topic whole. */
  watch({ parent, premise }: Pick<Run, "parent" | "premise">, topic: Topic): void {
    const { forest } = this.evaluator;
    const latest = topic.watchers;
    if (latest !== undefined && watcherBehind(latest) === parent && (latest === parent || latest.premise === premise))
      return;
    if (parent.kind === "guard" && parent.topic === undefined) return forest.setTopic(parent, topic);
    forest.add(newWatch(parent, premise, topic));
  }

  /** If the table has yet to be repaired, the fork's runs are given up, and made again after that. */
  watchTable(engine: Engine, table: Table, next: Frame): Next {
    if (!this.isLive) return next;
    const { agenda, propagation } = this.evaluator;
    const run = Run.inHand(engine);
    if (!agenda.placeAbove(run.parent.table, table, true)) throw new BlownFuse();
    if (agenda.isSettled(table)) return (this.watch(run, table), next);
    propagation.redo(run.parent);
    this.watch({ parent: run.parent, premise: undefined }, table);
    engine.cut(run.choice.below!);
    return undefined;
  }

  /** Does nothing if the task has been overtaken. */
  perform(engine: Engine, { parent, premise, time }: Task): Next {
    if (!isInTree(parent) || (parent.filledAt === UNFILLED) !== (premise === undefined)) return undefined;
    if (premise === undefined) return this.fill(engine, parent);
    if (parent.filledAt > time) return undefined;
    const feeding = this.feeding(engine, parent as Fork, time);
    if (premise === "all") return this.feedAnswers(engine, feeding, (feeding.consumer.topic as Table).present(), 0);
    if (premise instanceof Answer) return this.feedAnswers(engine, feeding, [premise], 0);
    Run.begin(engine, FAILING, parent, premise, feeding.depth, this);
    return this.prover.enter(engine, premise.clause, feeding, engine.choice);
  }

  private fill(engine: Engine, parent: Parent): Next {
    const { forest, propagation } = this.evaluator;
    engine.fuel--;
    propagation.empty(parent);
    forest.setFilled(parent, ++forest.clock);
    if (parent.kind === "consumer") {
      const feeding = this.feeding(engine, parent, parent.filledAt);
      const { topic } = parent;
      return topic instanceof Table
        ? this.feedAnswers(engine, feeding, topic.present(), 0)
        : this.feedAllClauses(engine, feeding);
    }
    Run.begin(engine, FAILING, parent, undefined, depthOf(parent), this);
    if (parent instanceof Table) return this.prover.start(engine, parent);
    return this.prover.perform(engine, parent.saved[0] as Step, restore(parent.saved, engine), true);
  }

  /** With a topic it is a consumer, and otherwise a guard. */
  private fork({ parent, premise }: Run, step: Step, at: Activation, topic: Topic | undefined): Fork {
    const { forest, numbering } = this.evaluator;
    const fork = newFork(parent, premise, ++forest.clock, save(step, at, numbering), topic);
    forest.add(fork);
    return fork;
  }

  takeAnswers(engine: Engine, table: Table, { args, step, caller }: Call): Next {
    const { evaluator } = this;
    const { agenda } = evaluator;
    const run = Run.inHand(engine);
    const reader = run.parent.table;
    const isOpen = table.visit !== undefined;
    const isSettled = agenda.isSettled(table);
    if (isOpen && !agenda.mergeDownTo(table)) return evaluator.failInCircle(engine, table);
    if (isSettled && !this.mayFork(engine, caller))
      return this.watchTable(engine, table, serving(this.prover.resuming(step.next, caller), table, args));
    if (!isOpen && !agenda.placeAbove(reader, table, false)) throw new BlownFuse();
    if (this.declines(engine, run, FORK_WEIGHT)) return undefined;
    const consumer = this.fork(run, step, caller, table);
    const time = consumer.filledAt;
    if (isSettled) {
      const feeding = { args: targetsOf(table, args), step, caller, consumer, depth: run.depth + 1, time };
      return this.feedAnswers(engine, feeding, table.present(), 0);
    }
    // In their turn, which also keeps the ranks low.
    (isOpen ? agenda.queueOf(reader) : agenda.stratumOf(reader)).push(new Task(consumer, "all", time));
    return undefined;
  }

  private feeding(engine: Engine, consumer: Fork, time: number): Feeding {
    const { saved, topic } = consumer;
    const step = saved[0] as Step;
    const caller = restore(saved, engine);
    const written = this.prover.argumentsOf(engine, step, caller);
    const args = topic instanceof Table ? targetsOf(topic, written) : written;
    return { args, step, caller, consumer, depth: depthOf(consumer), time };
  }

  private feedAllClauses(engine: Engine, feeding: Feeding): Next {
    const clauses = engine.runtime.database.clausesOf(feeding.step.procedure!);
    return this.feedClauses(engine, feeding, clausesFor(feeding.consumer.topic as FactTopic, clauses));
  }

  feedClauses(engine: Engine, feeding: Feeding, cursor: Cursor | undefined): Next {
    if (cursor === undefined) return undefined;
    charge(16);
    const others = cursor.next();
    const retry =
      others === undefined ? FAILING : new Frame<Forks, Feeding, Cursor>(resumeClauses, FAILING, this, feeding, others);
    Run.begin(engine, retry, feeding.consumer, cursor.stored, feeding.depth, this);
    return this.prover.enter(engine, cursor.clause, feeding, engine.choice);
  }

  feedAnswers(engine: Engine, feeding: Feeding, answers: readonly Answer[], index: number): Next {
    while (index < answers.length && (answers[index].standing !== PRESENT || answers[index].since > feeding.time))
      index++;
    if (index === answers.length) return undefined;
    engine.fuel--;
    const answer = answers[index++];
    const retry =
      index === answers.length
        ? FAILING
        : new Frame<Forks, Feeding, readonly Answer[], number>(resumeAnswers, FAILING, this, feeding, answers, index);
    Run.begin(engine, retry, feeding.consumer, answer, feeding.depth, this);
    if (answer instanceof Thrown) throw new Raised(filled(answer.term, [], engine));
    return unifyAnswer(engine, feeding.args, answer)
      ? this.prover.proceed(engine, feeding.step.next, feeding.caller)
      : undefined;
  }

  /** Gives up a new aggregate if this much more would make it too large. */
  private declines(engine: Engine, { parent: { table } }: Run, weight: number): boolean {
    if (!(table instanceof Aggregate) || table.visit === undefined) return false;
    if (!outgrows(table, weight, engine.runtime, this.evaluator.forest)) return false;
    this.evaluator.decline(engine, table);
    return true;
  }

  record(engine: Engine, run: Run, term: Term, isBall: boolean): boolean {
    const { propagation, numbering, forest } = this.evaluator;
    const { parent, premise } = run;
    const { table } = parent;
    if (isBall && table instanceof Aggregate && table.visit !== undefined) {
      // Plain Prolog stops at a ball. The next reader may meet none, so it gets another table.
      forest.unregister(table);
      this.evaluator.decline(engine, table);
      return false;
    }
    if (this.declines(engine, run, 1)) return false;
    const result = table instanceof Aggregate && !isBall ? table.reduce(term) : term;
    propagation.conclude(parent, premise, numbering.restart().copy(result), isBall);
    return true;
  }
}

function resumeCall(engine: Engine, { a, b, c }: Frame<Forks, Table, Call>): Next {
  return a!.takeAnswers(engine, b!, c!);
}

function resumeClauses(engine: Engine, { a, b, c }: Frame<Forks, Feeding, Cursor>): Next {
  return a!.feedClauses(engine, b!, c);
}

function resumeAnswers(engine: Engine, { a, b, c, d }: Frame<Forks, Feeding, readonly Answer[], number>): Next {
  return a!.feedAnswers(engine, b!, c!, d!);
}

function depthOf(parent: Parent): number {
  let depth = 0;
  for (; isFork(parent) && depth < DEEPEST_FORK; parent = parent.parent) depth++;
  return depth;
}
