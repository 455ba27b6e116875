import { Budget } from "../machine/budget.js";
import { Runtime, type Database } from "../machine/engine/runtime.js";
import type { World } from "../machine/program/world.js";
import type { Answer } from "./answer.js";
import { assemble, type MachineOptions } from "./assemble.js";
import { prepareGoal, readGoalForm, type GoalForm } from "./goal.js";
import { Machine } from "./machine.js";
import { Run, type RunOptions } from "./run.js";
import { abortFetches, registryOf, type DependencyRegistry } from "./sources/registry.js";
import type { Fields, Values } from "./values.js";

export interface QueryOptions<Shape extends Fields = Values> extends MachineOptions<Shape>, RunOptions {}

/** What a live goal lends to a query. */
interface Lent {
  readonly database: Database;
  readonly registry: DependencyRegistry;
}

export function queryOn(world: World, form: GoalForm, options: QueryOptions, lent?: Lent): Query {
  const goal = prepareGoal(readGoalForm(form, world), options.inputs ?? {});
  const runtime = new Runtime(world, new Budget(options), lent?.database);
  if (lent !== undefined) registryOf(runtime).lender = lent.registry;
  return new Query(new Machine(goal, assemble(goal, options, runtime, options.onStep === undefined)), options);
}

/** The ways to ask a goal once, which a program and a live goal share. */
export abstract class Queryable {
  protected abstract ask(goal: GoalForm, options: QueryOptions): Query;

  query<Shape extends Fields = Values>(goal: GoalForm, options: QueryOptions<NoInfer<Shape>> = {}): Query<Shape> {
    return this.ask(goal, options as QueryOptions) as Query<Fields> as Query<Shape>;
  }

  /** `undefined` if there is no answer. */
  first<Shape extends Fields = Values>(
    goal: GoalForm,
    options?: QueryOptions<NoInfer<Shape>>,
  ): Answer<Shape> | undefined {
    const [answer] = this.query<Shape>(goal, options);
    return answer;
  }

  async firstAsync<Shape extends Fields = Values>(
    goal: GoalForm,
    options?: QueryOptions<NoInfer<Shape>>,
  ): Promise<Answer<Shape> | undefined> {
    for await (const answer of this.query<Shape>(goal, options)) return answer;
    return undefined;
  }

  /** Whether the goal has an answer. */
  holds(goal: GoalForm, options?: QueryOptions): boolean {
    return this.first(goal, options) !== undefined;
  }

  async holdsAsync(goal: GoalForm, options?: QueryOptions): Promise<boolean> {
    return (await this.firstAsync(goal, options)) !== undefined;
  }
}

/** The answers to a goal, each found when it is asked for. Like a generator, it can be gone through once. */
export class Query<Shape extends Fields = Values> implements Iterable<Answer<Shape>>, AsyncIterable<Answer<Shape>> {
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

  *[Symbol.iterator](): Iterator<Answer<Shape>> {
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

  async *[Symbol.asyncIterator](): AsyncIterator<Answer<Shape>> {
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
    abortFetches(runtime);
  }

  /** A run that throws is never put back, and so is over. */
  private take(): Run | undefined {
    const { run } = this;
    this.run = undefined;
    return run;
  }

  private conclude(run: Run): Answer<Shape>[] {
    const { machine } = this;
    const status = machine.status(run.state);
    if (status === "error") throw machine.error(run.state)!;
    if (status === "failure") return [];
    const answer = machine.rules.runtime.run(() => machine.answer(run.state));
    if (run.state.running.choices !== undefined) {
      run.state = machine.retry(run.state);
      this.run = run;
    }
    return [answer as Answer<Shape>];
  }
}
