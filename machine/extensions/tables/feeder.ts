// Starts a consumer's runs, one for each fact or answer.
import type { StoredClause } from "../../database/bucket.js";
import type { Cursor } from "../../database/clause-table.js";
import { charge } from "../../effort.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type Next } from "../../engine/frames.js";
import { Raised } from "../../terms/raised.js";
import type { Term } from "../../terms/term.js";
import { targetsOf, unifyAnswer } from "./calls.js";
import { restore, type Activation } from "./continuation.js";
import { DEEPEST_FORK, depthOf, type Fork, type Premise } from "./nodes.js";
import type { Step } from "./plan.js";
import type { Call, Prover } from "./prover.js";
import { Run, type Recorder } from "./run.js";
import { Answer, PRESENT, Table, Thrown } from "./table.js";
import { filled } from "./variant.js";

/** A consumer's call, ready for its premises. For a table, the arguments are the targets of the answers' values. */
interface Feeding extends Call {
  readonly consumer: Fork;
  readonly depth: number;
  /** Answers that came later have tasks of their own. */
  readonly time: number;
  /** Whether the run that follows a fact or an answer is a short one. */
  readonly endsSoon: boolean;
}

export class Feeder {
  constructor(
    private readonly prover: Prover,
    private readonly recorder: Recorder,
    private readonly isLive: boolean,
  ) {}

  feeding(consumer: Fork, args: readonly Term[], caller: Activation, depth: number, time: number): Feeding {
    const step = consumer.saved[0] as Step;
    const endsSoon = this.isLive && caller.depth < DEEPEST_FORK && this.prover.endsSoon(step, caller);
    return { args, step, caller, consumer, depth, time, endsSoon };
  }

  /** From what the consumer has saved. */
  restored(engine: Engine, consumer: Fork, time: number): Feeding {
    const { saved, topic } = consumer;
    const caller = restore(saved, engine);
    const written = this.prover.argumentsOf(engine, saved[0] as Step, caller);
    const args = topic instanceof Table ? targetsOf(topic, written) : written;
    return this.feeding(consumer, args, caller, depthOf(consumer), time);
  }

  feedClauses(engine: Engine, feeding: Feeding, cursor: Cursor | undefined): Next {
    if (cursor === undefined) return undefined;
    charge(16);
    const others = cursor.next();
    const retry =
      others === undefined
        ? FAILING
        : new Frame<Feeder, Feeding, Cursor>(resumeClauses, FAILING, this, feeding, others);
    return this.feedClause(engine, feeding, cursor.stored, retry);
  }

  feedClause(engine: Engine, feeding: Feeding, stored: StoredClause, retry = FAILING): Next {
    const { consumer, depth, endsSoon } = feeding;
    Run.begin(engine, retry, consumer, stored, depth, endsSoon && stored.clause.body === "true", this.recorder);
    return this.take(engine, feeding, stored);
  }

  feedAnswers(engine: Engine, feeding: Feeding, answers: readonly Answer[], index = 0): Next {
    while (index < answers.length && (answers[index].standing !== PRESENT || answers[index].since > feeding.time))
      index++;
    if (index === answers.length) return undefined;
    engine.fuel--;
    const answer = answers[index++];
    const retry =
      index === answers.length
        ? FAILING
        : new Frame<Feeder, Feeding, readonly Answer[], number>(resumeAnswers, FAILING, this, feeding, answers, index);
    Run.begin(engine, retry, feeding.consumer, answer, feeding.depth, feeding.endsSoon, this.recorder);
    return this.take(engine, feeding, answer);
  }

  /** Goes on in the run in hand, with the premise as the proof of the consumer's call. */
  take(engine: Engine, feeding: Feeding, premise: Premise): Next {
    if (!(premise instanceof Answer)) return this.prover.enter(engine, premise.clause, feeding, engine.choice);
    if (premise instanceof Thrown) throw new Raised(filled(premise.term, [], engine));
    return unifyAnswer(engine, feeding.args, premise)
      ? this.prover.proceed(engine, feeding.step.next, feeding.caller)
      : undefined;
  }
}

function resumeClauses(engine: Engine, { a, b, c }: Frame<Feeder, Feeding, Cursor>): Next {
  return a!.feedClauses(engine, b!, c);
}

function resumeAnswers(engine: Engine, { a, b, c, d }: Frame<Feeder, Feeding, readonly Answer[], number>): Next {
  return a!.feedAnswers(engine, b!, c!, d);
}
