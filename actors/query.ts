import type { Answer } from "./answer.js";
import type { Machine } from "./machine.js";
import { Run, type RunOptions } from "./run.js";

/** The answers to a goal, each found when it is asked for. Like a generator, it can be gone through once. */
export class Query implements Iterable<Answer>, AsyncIterable<Answer> {
  private run: Run | undefined;

  constructor(
    private readonly machine: Machine,
    { onStep }: RunOptions,
  ) {
    this.run = new Run(machine, machine.start(), onStep);
  }

  /** True once it is known that no further answer can come. */
  get exhausted(): boolean {
    return this.run === undefined;
  }

  *[Symbol.iterator](): Iterator<Answer> {
    if (this.run === undefined) return;
    try {
      for (let run = this.take(); run !== undefined; run = this.take()) {
        run.advance(false);
        yield* this.conclude(run);
      }
    } finally {
      this.leave();
    }
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Answer> {
    // An iterator that finds the run taken must not end it under the one that has it.
    if (this.run === undefined) return;
    try {
      for (let run = this.take(); run !== undefined; run = this.take()) {
        while (!run.advance(true)) await run.rest();
        yield* this.conclude(run);
      }
    } finally {
      this.leave();
    }
  }

  /** After the last answer, an error or a `break`. A search cannot go on once its generators are closed. */
  private leave(): void {
    const { runtime } = this.machine.rules;
    if (runtime.cursors.size > 0) this.run = undefined;
    runtime.giveUp();
  }

  /** A run that throws is never put back, and so is over. */
  private take(): Run | undefined {
    const { run } = this;
    this.run = undefined;
    return run;
  }

  private conclude(run: Run): Answer[] {
    const { machine } = this;
    const status = machine.status(run.state);
    if (status === "error") throw machine.error(run.state)!;
    if (status === "failure") return [];
    const answer = machine.rules.runtime.run(() => machine.answer(run.state));
    if (run.state.running.choices !== undefined) {
      run.state = machine.retry(run.state);
      this.run = run;
    }
    return [answer];
  }
}
