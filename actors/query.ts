import { Budget } from "../machine/budget.js";
import { Runtime, type Database } from "../machine/engine/runtime.js";
import type { World } from "../machine/program/world.js";
import type { Answer } from "./answer.js";
import { assemble, type MachineOptions } from "./assemble.js";
import { parse, prepareGoal } from "./goal.js";
import { Machine } from "./machine.js";
import { Run, type RunOptions } from "./run.js";

export interface QueryOptions extends MachineOptions, RunOptions {}

/** Without a database, on the program's own clauses. */
export function queryOn(world: World, database: Database | undefined, text: string, options: QueryOptions): Query {
  const goal = prepareGoal(parse(text, world), options.inputs ?? {});
  const runtime = new Runtime(world, new Budget(options), database);
  return new Query(new Machine(goal, assemble(goal, options, runtime, options.onStep === undefined)), options);
}

/** The answers to a goal, each found when it is asked for. Like a generator, it can be gone through once. */
export class Query implements Iterable<Answer>, AsyncIterable<Answer> {
  private run: Run | undefined;
  private wasCutShort = false;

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
    if (!this.mayStart()) return;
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
    if (!this.mayStart()) return;
    try {
      for (let run = this.take(); run !== undefined; run = this.take()) {
        while (!run.advance(true)) await run.rest();
        yield* this.conclude(run);
      }
    } finally {
      this.leave();
    }
  }

  /** An iterator that finds the run taken must not end it under the one that has it. */
  private mayStart(): boolean {
    if (!this.wasCutShort) return this.run !== undefined;
    throw new Error(
      "The query was left early, which closed a host predicate's generator. Keep one iterator to take its answers one by one.",
    );
  }

  /** After the last answer, an error or a `break`. A search cannot go on once its generators are closed. */
  private leave(): void {
    const { runtime } = this.machine.rules;
    if (runtime.cursors.size > 0 && this.run !== undefined) [this.run, this.wasCutShort] = [undefined, true];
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
