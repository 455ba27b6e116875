// Makes a consumer's runs, one for each fact or answer.
import type { Cursor } from "../../database/clause-table.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type Next } from "../../engine/frames.js";
import { Raised } from "../../terms/raised.js";
import type { Term } from "../../terms/term.js";
import { targetsOf, unifyAnswer, unifyFact } from "./calls.js";
import { restate, restore, type Activation } from "./continuation.js";
import { DEEPEST_FORK, depthOf, type Fork, type Premise } from "./nodes.js";
import type { Step } from "./plan.js";
import type { Call, Prover } from "./prover.js";
import { Run, type Recorder } from "./run.js";
import type { Goal, ShortRuns } from "./short-runs.js";
import { Answer, PRESENT, Table, Thrown } from "./table.js";
import { filled } from "./variant.js";

/** A consumer's call, ready for its premises. For a table, the arguments are the targets of the answers' values. */
interface Feeding extends Call {
  readonly consumer: Fork;
  readonly depth: number;
  /** Whether its variables are new ones, which lack their constraints. */
  isRestored: boolean;
  /** Answers that came later have tasks of their own. */
  readonly time: number;
  /** What follows a fact or an answer, if that is a short run. */
  readonly rest: Goal | undefined;
  /** The premises that it has yet to take: clauses, or the answers from an index on. */
  cursor: Cursor | undefined;
  answers: readonly Answer[];
  index: number;
}

const NO_ANSWERS: readonly Answer[] = [];

export class Feeder {
  constructor(
    private readonly prover: Prover,
    private readonly recorder: Recorder,
    /** A query's tables have no use for them. */
    private readonly shortRuns: ShortRuns | undefined,
  ) {}

  feeding(
    engine: Engine,
    consumer: Fork,
    args: readonly Term[],
    caller: Activation,
    depth: number,
    time: number,
  ): Feeding {
    const step = consumer.saved[0] as Step;
    const mayFork = depth < DEEPEST_FORK && caller.depth < DEEPEST_FORK;
    const { mayWake, mayMutate } = engine.world;
    const rest = mayFork && !mayWake && !mayMutate ? this.shortRuns?.goalsAfter(engine, step, caller) : undefined;
    return {
      args,
      step,
      caller,
      consumer,
      depth,
      isRestored: false,
      time,
      rest,
      cursor: undefined,
      answers: NO_ANSWERS,
      index: 0,
    };
  }

  /** From what the consumer has saved. */
  restored(engine: Engine, consumer: Fork, time: number): Feeding {
    const { saved, topic } = consumer;
    const caller = restore(saved, engine);
    const written = this.prover.argumentsOf(engine, saved[0] as Step, caller);
    const args = topic instanceof Table ? targetsOf(topic, written) : written;
    const feeding = this.feeding(engine, consumer, args, caller, depthOf(consumer), time);
    feeding.isRestored = true;
    return feeding;
  }

  feedClauses(engine: Engine, feeding: Feeding, cursor: Cursor | undefined): Next {
    feeding.cursor = cursor;
    return this.feed(engine, feeding, nextPremise(engine, feeding));
  }

  feedAnswers(engine: Engine, feeding: Feeding, answers: readonly Answer[]): Next {
    feeding.answers = answers;
    return this.feed(engine, feeding, nextPremise(engine, feeding));
  }

  /** Makes the run of this premise, and then the others. One choice point serves until a run needs the engine's loop. */
  feed(engine: Engine, feeding: Feeding, premise: Premise | undefined): Next {
    if (premise === undefined) return undefined;
    const { consumer, cursor, answers, index } = feeding;
    const isLast = cursor === undefined && index === answers.length;
    const retry = isLast ? FAILING : new Frame<Feeder, Feeding>(resume, FAILING, this, feeding);
    const run = Run.begin(engine, retry, consumer, premise, feeding.depth, this.recorder);
    for (;;) {
      const next = this.take(engine, feeding, run, premise);
      if (next !== undefined || engine.choice !== run.choice || engine.fuel < 0) return next;
      premise = nextPremise(engine, feeding);
      if (premise === undefined) break;
      run.beginAgain(engine, consumer, premise);
    }
    engine.cut(run.choice.below!);
    return undefined;
  }

  /** Goes on in the run in hand, with the premise as the proof of the consumer's call. */
  take(engine: Engine, feeding: Feeding, run: Run, premise: Premise): Next {
    const { args, rest } = feeding;
    if (feeding.isRestored) restate(engine, feeding.caller);
    if (premise instanceof Answer) {
      if (premise instanceof Thrown) throw new Raised(filled(premise.term, [], engine));
      if (!unifyAnswer(engine, args, premise)) return undefined;
    } else if (premise.clause.body !== "true") return this.prover.enter(engine, premise.clause, feeding, run.choice);
    else if (!unifyFact(engine, args, premise.clause)) return undefined;
    return rest === undefined
      ? this.prover.proceed(engine, feeding.step.next, feeding.caller)
      : this.shortRuns!.perform(engine, run, rest);
  }
}

/** Each counts as a step, so that a long row of them lets the engine pause. */
function nextPremise(engine: Engine, feeding: Feeding): Premise | undefined {
  const { cursor, answers, time } = feeding;
  if (cursor !== undefined) {
    engine.fuel--;
    feeding.cursor = cursor.next();
    return cursor.stored;
  }
  while (feeding.index < answers.length) {
    const answer = answers[feeding.index++];
    if (answer.standing === PRESENT && answer.since <= time) return (engine.fuel--, answer);
  }
  return undefined;
}

function resume(engine: Engine, { a, b }: Frame<Feeder, Feeding>): Next {
  return a!.feed(engine, b!, nextPremise(engine, b!));
}
