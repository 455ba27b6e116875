// Makes forks and watches as a run goes, and starts a fork again when a task says so.
import { BlownFuse } from "../../budget.js";
import type { Cursor } from "../../database/clause-table.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type Next } from "../../engine/frames.js";
import { hasAttributes, residueOf } from "../../engine/residue.js";
import type { Procedure } from "../../program/procedure.js";
import { MUTATES } from "../../program/reach.js";
import type { World } from "../../program/world.js";
import { explained, typeError } from "../../terms/raised.js";
import { asIs } from "../../terms/rebuild.js";
import { deref, type Struct, type Term } from "../../terms/term.js";
import { Aggregate } from "./aggregate.js";
import { tableFor, targetsOf } from "./calls.js";
import { restate, restore, save, type Activation, type Saved } from "./continuation.js";
import type { Evaluator } from "./evaluator.js";
import { Feeder } from "./feeder.js";
import { DEEPEST_FORK, UNFILLED, depthOf, isFork, isInTree, newFork, newWatch, watcherBehind } from "./nodes.js";
import type { Fork, Parent } from "./nodes.js";
import { Planner, type Step } from "./plan.js";
import { Prover, type Call } from "./prover.js";
import { Task } from "./queue.js";
import { Run, type Recorder } from "./run.js";
import { serving } from "./serve.js";
import { ShortRuns } from "./short-runs.js";
import { Answer, Table } from "./table.js";
import { noteThrower } from "./throwers.js";
import { clausesFor, type FactTopic, type Topic } from "./topics.js";
import { FORK_WEIGHT, outgrows } from "./worth.js";

/** For the guard of a short run, which starts again from its premise. */
const NOTHING_SAVED: Saved = [];

export class Forks implements Recorder {
  private readonly prover: Prover;
  private readonly feeder: Feeder;
  private readonly assigning = new WeakMap<Table, boolean>();

  constructor(
    private readonly world: World,
    private readonly evaluator: Evaluator,
    private readonly isLive: boolean,
  ) {
    const planner = new Planner(world, isLive);
    this.prover = new Prover(this, planner, evaluator.numbering);
    this.feeder = new Feeder(this.prover, this, isLive ? new ShortRuns(this, this.prover, planner) : undefined);
  }

  mayFork(engine: Engine, { depth }: Activation): boolean {
    if (!this.isLive || depth >= DEEPEST_FORK) return false;
    const run = Run.inHand(engine);
    return run.depth < DEEPEST_FORK && !this.assigns(run.parent.table);
  }

  /** A fork copies its terms, and runs its branches in any order. So a table that can reach `setarg/3` is proved whole. */
  private assigns(table: Table): boolean {
    const { mayMutate, reach } = this.world;
    if (!mayMutate || !this.isLive) return false;
    const { procedure, term } = table;
    if (procedure !== undefined) return reach.ofProcedure(procedure, MUTATES) !== 0;
    if (!this.assigning.has(table)) this.assigning.set(table, reach.reaches((term as Struct).args[1], MUTATES, asIs));
    return this.assigning.get(table)!;
  }

  /** The run in hand has reached the end of its table's body. */
  conclude(engine: Engine, result: Term): undefined {
    if (hasAttributes(engine, result) && residueOf([result]).goals.length > 0)
      throw explained(typeError("free_of_attvar", result), "an answer in a table or a view cannot keep constraints");
    this.record(engine, Run.inHand(engine), result, false);
  }

  guard(engine: Engine, step: Step, at: Activation): Next {
    const run = Run.inHand(engine);
    if (this.declines(engine, run)) return undefined;
    Run.begin(engine, FAILING, this.fork(run, step, at, undefined), undefined, run.depth + 1, this);
    return this.prover.perform(engine, step, at, true);
  }

  consumeFacts(engine: Engine, call: Call): Next {
    if (this.declines(engine, Run.inHand(engine))) return undefined;
    const topic = this.topicOf(call.step.procedure!, call.args);
    return this.consume(engine, call, topic, clausesFor(topic, engine.runtime.database.clausesOf(topic.procedure)));
  }

  topicOf(procedure: Procedure, args: readonly Term[]): FactTopic {
    return this.evaluator.forest.factCalls.enter(procedure, args, deref);
  }

  consume(engine: Engine, { args, step, caller }: Call, topic: FactTopic, cursor: Cursor | undefined): Next {
    const run = Run.inHand(engine);
    const consumer = this.fork(run, step, caller, topic);
    return this.feeder.feedClauses(
      engine,
      this.feeder.feeding(engine, consumer, args, caller, run.depth + 1, 0),
      cursor,
    );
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

  /** Gives the clauses that may match the call. */
  watchFacts(engine: Engine, procedure: Procedure, args: readonly Term[]): Cursor | undefined {
    const topic = this.topicOf(procedure, args);
    this.watch(Run.inHand(engine), topic);
    return clausesFor(topic, engine.runtime.database.clausesOf(procedure));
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
    // A short run's choice leads to the other runs of the consumer above its guard, and those are still wanted.
    engine.cut(run.parent.kind === "consumer" ? run.choice.below! : run.choice);
    return undefined;
  }

  /** Does nothing if the task has been overtaken. */
  perform(engine: Engine, { parent, premise, time }: Task): Next {
    if (!isInTree(parent) || (parent.filledAt === UNFILLED) !== (premise === undefined)) return undefined;
    if (premise === undefined) return this.fill(engine, parent);
    if (parent.filledAt > time) return undefined;
    // A batch has grown since its task was made.
    const latest = Array.isArray(premise) ? premise[premise.length - 1].since : time;
    const feeding = this.feeder.restored(engine, parent as Fork, latest);
    if (premise === "all") return this.feeder.feedAnswers(engine, feeding, (feeding.consumer.topic as Table).present());
    if (premise instanceof Answer) return this.feeder.feedAnswers(engine, feeding, [premise]);
    if (!Array.isArray(premise)) return this.feeder.feed(engine, feeding, premise);
    this.evaluator.propagation.closeBatch(parent);
    return this.feeder.feedAnswers(engine, feeding, premise);
  }

  private fill(engine: Engine, parent: Parent): Next {
    const { forest, propagation } = this.evaluator;
    engine.fuel--;
    propagation.empty(parent);
    forest.setFilled(parent, ++forest.clock);
    if (parent.kind === "consumer") {
      const feeding = this.feeder.restored(engine, parent, parent.filledAt);
      const { topic } = parent;
      if (topic instanceof Table) return this.feeder.feedAnswers(engine, feeding, topic.present());
      const clauses = engine.runtime.database.clausesOf(feeding.step.procedure!);
      return this.feeder.feedClauses(engine, feeding, clausesFor(topic as FactTopic, clauses));
    }
    if (isFork(parent) && parent.saved === NOTHING_SAVED) {
      const feeding = this.feeder.restored(engine, parent.parent as Fork, 0);
      const run = Run.begin(engine, FAILING, parent, undefined, feeding.depth, this);
      return this.feeder.take(engine, feeding, run, parent.premise!);
    }
    Run.begin(engine, FAILING, parent, undefined, depthOf(parent), this);
    if (parent instanceof Table) return this.prover.start(engine, parent);
    const [step, at] = [parent.saved[0] as Step, restore(parent.saved, engine)];
    if (at.residue === undefined) return this.prover.perform(engine, step, at, true);
    restate(engine, at);
    return new Frame(() => this.prover.perform(engine, step, at, true), FAILING);
  }

  /** Gives a short run its guard, if it has none yet. */
  enclose(run: Run): Run {
    if (run.premise === undefined) return run;
    const { forest } = this.evaluator;
    forest.add((run.parent = newFork(run.parent, run.premise, ++forest.clock, NOTHING_SAVED, undefined)));
    run.premise = undefined;
    return run;
  }

  /** With a topic it is a consumer, and otherwise a guard. */
  private fork({ parent, premise }: Run, step: Step, at: Activation, topic: Topic | undefined): Fork {
    const { forest, numbering } = this.evaluator;
    const fork = newFork(parent, premise, ++forest.clock, save(step, at, numbering, this.world.mayWake), topic);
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
    if (isSettled ? !this.mayFork(engine, caller) : !isOpen && this.assigns(reader))
      return this.watchTable(engine, table, serving(this.prover.resuming(step.next, caller), table, args));
    if (!isOpen && !agenda.placeAbove(reader, table, false)) throw new BlownFuse();
    if (this.declines(engine, run)) return undefined;
    const consumer = this.fork(run, step, caller, table);
    const time = consumer.filledAt;
    if (isSettled) {
      const feeding = this.feeder.feeding(engine, consumer, targetsOf(table, args), caller, run.depth + 1, time);
      return this.feeder.feedAnswers(engine, feeding, table.present());
    }
    // In their turn, which also keeps the ranks low.
    (isOpen ? agenda.queueOf(reader) : agenda.stratumOf(reader)).push(new Task(consumer, "all", time));
    return undefined;
  }

  /** Gives up a new aggregate if this much more would make it too large. */
  declines(engine: Engine, { parent: { table } }: Run, weight = FORK_WEIGHT): boolean {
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
    const kept = numbering.restart().copy(result);
    propagation.conclude(parent, premise, kept, isBall);
    if (isBall) noteThrower(parent, premise, kept, engine.caught!.clause);
    return true;
  }
}

function resumeCall(engine: Engine, { a, b, c }: Frame<Forks, Table, Call>): Next {
  return a!.takeAnswers(engine, b!, c!);
}
