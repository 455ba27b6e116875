import { writeq, type Answer } from "../../actors/answer.js";
import type { Origin } from "../../actors/live/change-text.js";
import { combine } from "../../actors/live/work.js";
import { completeOn, completeOnAsync, type Resumable } from "../../actors/resumable.js";
import { forgetSources } from "../../actors/sources/registry.js";
import { Budget, type Limits } from "../../machine/budget.js";
import { clausesFrom } from "../../machine/database/clause-table.js";
import { Runtime } from "../../machine/engine/runtime.js";
import type { World } from "../../machine/program/world.js";
import { compareTerms } from "../../machine/terms/compare.js";
import { PrologError } from "../../machine/terms/prolog-error.js";
import { struct, type Callable } from "../../machine/terms/term.js";
import { Admission } from "./admission.js";
import { readChange, type Change } from "./change.js";
import type { Signatures } from "./check/types.js";
import { netChange, type Report } from "./report.js";
import type { Rule } from "./rule.js";
import { Answers } from "./run/answers.js";
import { Forward, Refuted } from "./run/forward.js";
import { Memory } from "./run/memory.js";
import { isStatistic, type Statistics } from "./run/scheduler.js";
import { Turns } from "./turns.js";

/** The limit of a transaction or a query that is given neither `maxSteps` nor `timeout`. */
export const DEFAULT_MAX_STEPS = 2_000_000;

export interface ChangeOptions extends Limits {
  /** Where the change's text begins, for messages. */
  readonly origin?: Origin;
  /** A goal to prove once the rules are at rest, and before the commit: an error in it undoes the change. */
  readonly goal?: string;
}

/** A program that has been read and checked, and whose rules have yet to meet its facts. */
export interface Checked {
  readonly world: World;
  readonly rules: readonly Rule[];
  readonly signatures: Signatures;
  readonly limits: Limits;
  readonly clock: () => number;
}

/** A memory of facts, and the rules that work on it. Between two changes it is at rest. */
export class Blackboard {
  private readonly world: World;
  private readonly limits: Limits;
  private readonly memory: Memory;
  private readonly runtime: Runtime;
  private readonly forward: Forward;
  private readonly admission: Admission;
  private readonly turns = new Turns();
  private openingReport!: Report;
  private busy = false;

  private constructor({ world, signatures, limits, clock }: Checked) {
    [this.world, this.limits] = [world, limits];
    this.memory = new Memory(world);
    this.runtime = new Runtime(world, this.budget({}), this.memory, this.memory);
    this.runtime.waitingAdvice = "Use loadAsync.";
    this.forward = new Forward(this.memory, this.runtime, clock);
    this.admission = new Admission(world, this.memory, this.forward, signatures);
  }

  static open(program: Checked): Blackboard {
    const board = new Blackboard(program);
    return board.opened(board.transact(() => board.forward.setRules(program.rules), {}));
  }

  static async openAsync(program: Checked): Promise<Blackboard> {
    const board = new Blackboard(program);
    return board.opened(await board.transactAsync(() => board.forward.setRules(program.rules), {}));
  }

  /** What the rules did with the program's own facts. */
  get opening(): Report {
    return this.openingReport;
  }

  /** Applies a change, and fires rules until none can. If it throws or is refused, nothing has changed. */
  change(change: Change | string, options: ChangeOptions = {}): Report {
    return this.transact(this.admitting(change, options), options);
  }

  /** As `change`, but it can wait for sources and host predicates, and for the asynchronous calls before it. */
  async changeAsync(change: Change | string, options: ChangeOptions = {}): Promise<Report> {
    const begin = this.admitting(change, options);
    return this.turns.take(() => this.transactAsync(begin, options), combine(this.limits, options).signal);
  }

  /** Every copy of every fact, in the standard order of terms, without the scheduler's. */
  facts(): string[] {
    this.expectRest();
    const procedures = this.memory.procedures.filter((each) => !isStatistic(each));
    const heads = procedures.flatMap(({ clauses }) => clausesFrom(clauses.all()).map(({ head }) => head));
    return heads.sort((a, b) => compareTerms(a, b)).map((head) => this.show(head));
  }

  /** By label, for each rule in force. */
  get statistics(): Record<string, Statistics> {
    return Object.fromEntries([...this.forward.rules].map(([label, { statistics }]) => [label, statistics]));
  }

  /** The answers to a Prolog goal over the axioms and the memory. It cannot change them. */
  *query(goal: string, limits: Limits = {}): Generator<Answer> {
    const runtime = this.runtimeOfQuery(limits);
    try {
      for (const answers = new Answers(goal, runtime); ;) {
        this.expectRest();
        const answer = completeOn(answers.next(), runtime);
        if (answer === null) return;
        yield answer;
      }
    } finally {
      release(runtime);
    }
  }

  /** As `query`, but it can wait. Each answer is sought between two changes. */
  async *queryAsync(goal: string, limits: Limits = {}): AsyncGenerator<Answer> {
    const runtime = this.runtimeOfQuery(limits);
    try {
      const answers = new Answers(goal, runtime);
      const seek = async (): Promise<Answer | null> => {
        this.occupy();
        try {
          return await completeOnAsync(answers.next(), runtime);
        } finally {
          this.busy = false;
        }
      };
      for (let answer; (answer = await this.turns.take(seek, runtime.budget.signal)) !== null;) yield answer;
    } finally {
      release(runtime);
    }
  }

  private runtimeOfQuery(limits: Limits): Runtime {
    const runtime = new Runtime(this.world, this.budget(limits), this.memory);
    runtime.waitingAdvice = "Use queryAsync.";
    return runtime;
  }

  private opened(report: Report): this {
    const { refusal } = (this.openingReport = report);
    if (refusal !== undefined) throw new PrologError(struct("refuted", [refusal.rule]), refusal.message);
    this.runtime.waitingAdvice = "Use changeAsync.";
    return this;
  }

  private admitting(change: Change | string, options: ChangeOptions): () => void {
    const transaction = readChange(change, this.world, options.origin ?? { file: "change", line: 1 });
    return () => this.admission.admit(transaction);
  }

  private transact(begin: () => void, options: ChangeOptions): Report {
    const work = this.start(begin, options);
    try {
      return this.commit(completeOn(work, this.runtime));
    } catch (error) {
      return this.undo(error);
    }
  }

  private async transactAsync(begin: () => void, options: ChangeOptions): Promise<Report> {
    const work = this.start(begin, options);
    try {
      return this.commit(await completeOnAsync(work, this.runtime));
    } catch (error) {
      return this.undo(error);
    }
  }

  private start(begin: () => void, options: ChangeOptions): Resumable<Report> {
    const budget = this.budget(options);
    this.occupy();
    this.runtime.budget = budget;
    return this.settling(begin, options.goal);
  }

  private *settling(begin: () => void, goal: string | undefined): Resumable<Report> {
    const { runtime } = this;
    begin();
    const fired = yield* this.forward.settle();
    const report = { status: "accepted", ...netChange(this.memory), fired, steps: runtime.budget.steps } as const;
    return goal === undefined ? report : { ...report, answer: yield* new Answers(goal, runtime).next() };
  }

  /** This and `undo` come after the run, where no limit can stop them halfway. */
  private commit(report: Report): Report {
    this.memory.transaction.commit();
    this.end();
    return report;
  }

  /** Throws the error on, unless it is a refusal. */
  private undo(error: unknown): Report {
    this.forward.rollBack();
    this.end();
    if (!(error instanceof Refuted)) throw error;
    const [rule, facts] = [error.match.rule.label, error.match.facts.map(({ clause }) => this.show(clause.head))];
    const message = `the rule ${rule} concludes false${facts.length > 0 ? ` from ${facts.join(", ")}` : ""}`;
    const refusal = { rule, facts, message };
    return { status: "refused", added: [], removed: [], fired: [], steps: this.runtime.budget.steps, refusal };
  }

  private end(): void {
    this.busy = false;
    this.memory.takeReads();
    release(this.runtime);
  }

  private budget(own: Limits): Budget {
    const limits = combine(this.limits, own);
    const maxSteps = limits.maxSteps ?? (limits.timeout === undefined ? DEFAULT_MAX_STEPS : undefined);
    return new Budget({ ...limits, maxSteps });
  }

  private occupy(): void {
    this.expectRest();
    this.busy = true;
  }

  private expectRest(): void {
    if (this.busy) throw new TypeError("A change or a query is under way. Wait for it to end.");
  }

  private show(fact: Callable): string {
    return writeq(fact, this.world.operators);
  }
}

function release(runtime: Runtime): void {
  runtime.giveUp();
  forgetSources(runtime);
  runtime.world.streams.flushAll();
}
