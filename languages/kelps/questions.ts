import { completeOn, completeOnAsync, nextAnswer, type Resumable } from "../../actors/resumable.js";
import { forgetSources } from "../../actors/sources/registry.js";
import type { Budget } from "../../machine/budget.js";
import { Runtime } from "../../machine/engine/runtime.js";
import { solve } from "../../machine/engine/solve.js";
import type { World } from "../../machine/program/world.js";
import { asIs, rebuild } from "../../machine/terms/rebuild.js";
import { toTemplate, type Slots } from "../../machine/terms/template.js";
import { Var, deref, type Term } from "../../machine/terms/term.js";
import { CurrentSituation, valueOf, type Situation } from "./builtins.js";

/** Variables to add to a goal. A template numbers its own from 0, so it never shares one. */
export const SPARES = [-1, -2, -3].map((id) => new Var(id));

/** Asks goals about one situation. */
export class Questions {
  /** The `file:line` of the rule in hand, for messages. */
  place: string | undefined = undefined;
  readonly runtime: Runtime;

  constructor(world: World, budget: Budget, situation: Situation) {
    this.runtime = new Runtime(world, budget);
    this.runtime.waitingAdvice = "Use startAsync, stepAsync, runAsync or checkAsync.";
    this.runtime.parts.get(CurrentSituation).situation = situation;
  }

  get budget(): Budget {
    return this.runtime.budget;
  }

  /** A copy of `result` for each answer. Both terms are parts of one template. */
  *all(goal: Term, result: Term, most = Infinity): Resumable<Term[]> {
    const slots: Slots = [];
    let wanted = result;
    const search = solve(goal, this.runtime, {
      firstId: 0,
      copyIn(_, engine) {
        const fill = ({ id }: Var): Term => (slots[id + SPARES.length] ??= engine.newVariable());
        wanted = rebuild(result, asIs, fill);
        return rebuild(goal, asIs, fill);
      },
    });
    const answers: Term[] = [];
    try {
      while (answers.length < most && (yield* nextAnswer(search, this.runtime))) {
        this.budget.spend(1);
        answers.push(toTemplate(wanted, deref).term);
      }
    } catch (error) {
      throw this.explain(error);
    } finally {
      search.close();
    }
    return answers;
  }

  *first(goal: Term, result: Term = "true"): Resumable<Term | undefined> {
    return (yield* this.all(goal, result, 1))[0];
  }

  /** The value of a time, or `undefined` while it has none. */
  timeIn(time: Term): number | undefined {
    if (typeof time === "number") return time;
    if (time instanceof Var || toTemplate(time, deref).size > 0) return undefined;
    try {
      return valueOf(time);
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** A ball becomes the error that users see, with the place of the rule in hand. */
  explain(error: unknown): unknown {
    return this.runtime.explain(error, this.place === undefined ? "" : `${this.place}: `);
  }

  /** Does the work within one budget, in which each source has one value. */
  within<T>(budget: Budget, work: Resumable<T>): T {
    this.runtime.budget = budget;
    try {
      return completeOn(work, this.runtime);
    } finally {
      this.tidy();
    }
  }

  async withinAsync<T>(budget: Budget, work: Resumable<T>): Promise<T> {
    this.runtime.budget = budget;
    try {
      return await completeOnAsync(work, this.runtime);
    } finally {
      this.tidy();
    }
  }

  private tidy(): void {
    this.place = undefined;
    this.runtime.giveUp();
    forgetSources(this.runtime);
  }
}
