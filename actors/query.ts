import { Budget, type Limits } from "../machine/budget.js";
import type { State } from "../machine/state/state.js";
import type { Answer } from "./answer.js";
import type { StepEvent } from "./inspector.js";
import type { Machine } from "./machine.js";

export interface RunOptions extends Limits {
  /** Hears every transition. */
  readonly onStep?: (event: StepEvent) => void;
}

/** Steps that an asynchronous run takes before it lets the event loop turn. */
const SLICE = 20_000;

/** The answers to a goal, each found when it is asked for. Like a generator, it can be gone through once. */
export class Query implements Iterable<Answer>, AsyncIterable<Answer> {
  private state: State | undefined;
  private readonly budget: Budget;

  constructor(
    private readonly machine: Machine,
    private readonly options: RunOptions,
  ) {
    this.budget = new Budget(options);
    this.state = machine.start();
  }

  *[Symbol.iterator](): Iterator<Answer> {
    while (this.state !== undefined) {
      const answer = this.advance();
      if (answer !== undefined) yield answer;
    }
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Answer> {
    while (this.state !== undefined) {
      const answer = this.advance();
      if (answer !== undefined) yield answer;
      else await new Promise((resolve) => setTimeout(resolve));
    }
  }

  /** Runs one slice. A run that throws is over. */
  private advance(): Answer | undefined {
    const { machine, budget } = this;
    let state = this.state!;
    this.state = undefined;
    budget.resume();
    for (let i = 0; i < SLICE; i++) {
      const transition = machine.step(state);
      if (transition === undefined) break;
      budget.spend(1);
      this.options.onStep?.(machine.describe(state, transition));
      state = transition.state;
    }
    budget.pause();
    const status = machine.status(state);
    if (status === "error") throw machine.error(state)!;
    if (status === "running") this.state = state;
    if (status !== "success") return undefined;
    this.state = machine.retry(state);
    return machine.answer(state);
  }
}
