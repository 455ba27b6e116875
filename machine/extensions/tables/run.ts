import type { Engine } from "../../engine/engine.js";
import { Frame, type Catcher, type ChoicePoint, type Next } from "../../engine/frames.js";
import { Var, type Term } from "../../terms/term.js";
import type { Parent, Premise } from "./nodes.js";

/** Hears the ball that has ended a run. */
export type Recovery = (run: Run, ball: Term) => void;

/**
 * The proof of the rest of a body, from a fork and with one premise. It is the engine's catcher while it lasts, so
 * backtracking into it makes it the run in hand again.
 */
export class Run implements Catcher {
  private ball: Var | undefined = undefined;

  private constructor(
    readonly choice: ChoicePoint,
    readonly parent: Parent,
    readonly premise: Premise | undefined,
    /** How many forks are above it. */
    readonly depth: number,
    private readonly recover: Recovery,
  ) {}

  /** `retry` starts the fork's next run. */
  static begin(
    engine: Engine,
    retry: Frame,
    parent: Parent,
    premise: Premise | undefined,
    depth: number,
    recover: Recovery,
  ): void {
    engine.catcher = new Run(engine.pushChoice(retry), parent, premise, depth, recover);
  }

  static inHand({ catcher }: Engine): Run {
    while (!(catcher instanceof Run)) catcher = catcher!.choice.catcher;
    return catcher;
  }

  get pattern(): Term {
    return (this.ball ??= new Var(-1));
  }

  get recovery(): Frame {
    return new Frame((_, { next }): Next => (this.recover(this, this.pattern), next), this.choice.retry);
  }
}
