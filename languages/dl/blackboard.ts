import { writeq, type Answer } from "../../actors/answer.js";
import type { Origin } from "../../actors/live/change-text.js";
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
import { answers } from "./run/answers.js";
import { Forward, Refuted } from "./run/forward.js";
import { Memory } from "./run/memory.js";
import { isStatistic, type Statistics } from "./run/scheduler.js";

/** The limit of a transaction or a query that is given neither `maxSteps` nor `timeout`. */
export const DEFAULT_MAX_STEPS = 2_000_000;

export interface ChangeOptions extends Limits {
  /** Where the change's text begins, for messages. */
  readonly origin?: Origin;
  /** A goal to prove once the rules are at rest, and before the commit: an error in it undoes the change. */
  readonly goal?: string;
}

/** A memory of facts, and the rules that work on it. Between two changes it is at rest. */
export class Blackboard {
  /** What the rules did with the program's own facts. */
  readonly opening: Report;
  private readonly memory: Memory;
  private readonly runtime: Runtime;
  private readonly forward: Forward;
  private readonly admission: Admission;
  private busy = false;

  constructor(
    private readonly world: World,
    rules: readonly Rule[],
    signatures: Signatures,
    private readonly limits: Limits,
    clock: () => number,
  ) {
    this.memory = new Memory(world);
    this.runtime = new Runtime(world, this.budget({}), this.memory, this.memory);
    this.forward = new Forward(this.memory, this.runtime, clock);
    this.admission = new Admission(world, this.memory, this.forward, signatures);
    this.opening = finish(this.transact(() => this.forward.setRules(rules), {}));
    const { refusal } = this.opening;
    if (refusal !== undefined) throw new PrologError(struct("refuted", [refusal.rule]), refusal.message);
  }

  /** Applies a change, and fires rules until none can. If it throws or is refused, nothing has changed. */
  change(change: Change | string, options: ChangeOptions = {}): Report {
    return finish(this.changing(change, options));
  }

  /** As `change`, but lets the event loop turn between firings, so that a signal can be heard. */
  async changeAsync(change: Change | string, options: ChangeOptions = {}): Promise<Report> {
    const work = this.changing(change, options);
    for (let step = work.next(); ; step = work.next()) {
      if (step.done === true) return step.value;
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  /** Every copy of every fact, in the standard order of terms, without the scheduler's. */
  facts(): string[] {
    this.expectRest();
    const procedures = this.world.ownProcedures().filter((each) => each.dynamic && !isStatistic(each));
    const heads = procedures.flatMap(({ clauses }) => clausesFrom(clauses.all()).map(({ head }) => head));
    return heads.sort((a, b) => compareTerms(a, b)).map((head) => this.show(head));
  }

  /** By label, for each rule in force. */
  get statistics(): Record<string, Statistics> {
    return Object.fromEntries([...this.forward.rules].map(([label, { statistics }]) => [label, statistics]));
  }

  /** The answers to a Prolog goal over the axioms and the memory. It cannot change them. */
  *query(goal: string, limits: Limits = {}): Generator<Answer> {
    this.expectRest();
    for (const answer of answers(goal, this.memory, this.budget(limits))) {
      yield answer;
      this.expectRest();
    }
  }

  private changing(change: Change | string, options: ChangeOptions): Generator<void, Report> {
    const transaction = readChange(change, this.world, options.origin ?? { file: "change", line: 1 });
    return this.transact(() => this.admission.admit(transaction), options);
  }

  private *transact(begin: () => void, options: ChangeOptions): Generator<void, Report> {
    this.expectRest();
    const { memory, forward } = this;
    const budget = (this.runtime.budget = this.budget(options));
    const fired: string[] = [];
    this.busy = true;
    try {
      budget.resume();
      begin();
      for (let rule = forward.step(); rule !== undefined; rule = forward.step()) {
        if (rule !== false) fired.push(rule.label);
        if (!budget.overdue) continue;
        yield;
        budget.resume();
      }
      const report = { status: "accepted", ...netChange(memory), fired, steps: budget.steps } as const;
      const { goal } = options;
      const answer = goal === undefined ? undefined : firstOf(answers(goal, this.memory, budget));
      memory.transaction.commit();
      return answer === undefined ? report : { ...report, answer };
    } catch (error) {
      forward.rollBack();
      this.world.streams.abandonCaptures();
      if (!(error instanceof Refuted)) throw error;
      const [rule, facts] = [error.match.rule.label, error.match.facts.map(({ clause }) => this.show(clause.head))];
      const message = `the rule ${rule} concludes false${facts.length > 0 ? ` from ${facts.join(", ")}` : ""}`;
      const refusal = { rule, facts, message };
      return { status: "refused", added: [], removed: [], fired: [], steps: budget.steps, refusal };
    } finally {
      this.busy = false;
      this.runtime.giveUp();
      this.world.streams.flushAll();
    }
  }

  private budget(own: Limits): Budget {
    const { limits } = this;
    const timeout = own.timeout ?? limits.timeout;
    const maxSteps = own.maxSteps ?? limits.maxSteps ?? (timeout === undefined ? DEFAULT_MAX_STEPS : undefined);
    const [maxMemory, signal] = [own.maxMemory ?? limits.maxMemory, own.signal ?? limits.signal];
    return new Budget({ maxSteps, timeout, maxMemory, signal });
  }

  private expectRest(): void {
    if (this.busy) throw new TypeError("A change is under way. Wait for it to end.");
  }

  private show(fact: Callable): string {
    return writeq(fact, this.world.operators);
  }
}

function finish(work: Generator<void, Report>): Report {
  for (let step = work.next(); ; step = work.next()) if (step.done === true) return step.value;
}

/** It closes the generator. */
function firstOf([first]: Iterable<Answer>): Answer | null {
  return first ?? null;
}
