import type { Engine } from "../../engine/engine.js";
import { Frame, type Catcher, type ChoicePoint, type Next } from "../../engine/frames.js";
import { keepSpecimen } from "../../specimens.js";
import { Var, type Term } from "../../terms/term.js";
import type { Parent, Premise } from "./nodes.js";

export interface Recorder {
  /** Hears a run's answer, or the ball that has ended it. False if the fork's other runs are not wanted. */
  record(engine: Engine, run: Run, term: Term, isBall: boolean): boolean;
}

/**
 * The proof of the rest of a body, from a fork and with one premise. It is the engine's catcher while it lasts, so
 * backtracking into it makes it the run in hand again.
 */
export class Run implements Catcher {
  private ball: Var | undefined = undefined;

  private constructor(
    readonly choice: ChoicePoint,
    public parent: Parent,
    public premise: Premise | undefined,
    /** How many forks are above it. */
    readonly depth: number,
    private readonly recorder: Recorder,
  ) {}

  /** `retry` starts the fork's next run. */
  static begin(
    engine: Engine,
    retry: Frame,
    parent: Parent,
    premise: Premise | undefined,
    depth: number,
    recorder: Recorder,
  ): Run {
    return (engine.catcher = new Run(engine.pushChoice(retry), parent, premise, depth, recorder));
  }

  /** Becomes the fork's next run. It must have failed, with its choice point still the newest. */
  beginAgain(engine: Engine, parent: Parent, premise: Premise): void {
    engine.undo(this.choice.trail, this.choice.clock);
    engine.catcher = this;
    this.parent = parent;
    this.premise = premise;
  }

  static inHand({ catcher }: Engine): Run {
    while (!(catcher instanceof Run)) catcher = catcher!.choice.catcher;
    return catcher;
  }

  get pattern(): Term {
    return (this.ball ??= new Var(-1));
  }

  get recovery(): Frame {
    const record = (engine: Engine, { next }: Frame): Next =>
      this.recorder.record(engine, this, this.pattern, true) ? next : undefined;
    return new Frame(record, this.choice.retry);
  }
}

/** Makes an evaluator the engine's listener, until the engine goes back. A limit of the program's own may stop it anywhere. */
export function listenUntilUndone(engine: Engine, evaluator: Engine["listener"]): void {
  const { listener, dependent } = engine;
  engine.remember({ id: -1, undo: () => Object.assign(engine, { listener, dependent }) });
  engine.listener = evaluator;
}

keepSpecimen(Run);
