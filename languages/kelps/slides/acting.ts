// Slide 33: each goal puts forward the actions of its first plan that can act now and still be finished in time.
import type { Resumable } from "../../../actors/resumable.js";
import { variablesOf } from "../../../machine/terms/rebuild.js";
import { NIL, isStruct, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { possibleTimes, type Earliest } from "../times/deadlines.js";
import type { Intervals } from "../times/intervals.js";
import { Pass } from "../cycle/pass.js";
import type { Plan, RuleGoal } from "../cycle/queue.js";
import { type Context } from "../cycle/steps.js";
import { toFact, type FluentOrEvent } from "../facts.js";
import { isTimed, itemsOf } from "../times/steps.js";
import { isAction, type Flow } from "./flow.js";
import { remainder } from "./remainder.js";
import { Sequencing, replacing, unsplit, type Split } from "./sequencing.js";

/** The search through one plan's actions gives up after so many dead ends for each of its steps. */
const MOST_DEAD_ENDS = 64;

/** How often a plan has taken each action, by its text. */
type Taken = ReadonlyMap<string, number>;

interface PlanSoFar extends Plan {
  readonly taken?: Taken;
}

class Acting extends Sequencing {
  constructor(
    context: Context,
    private readonly take: (action: FluentOrEvent) => Resumable<boolean>,
  ) {
    super(context, context.state.now + 1, true);
  }

  /** Only the plan's own actions are settled here. All else may yet come true at the same time as they do. */
  protected override earliest(step: Struct, isLater: boolean): Earliest {
    return super.earliest(step, isLater && this.isCandidate(step));
  }

  protected isCandidate(step: Struct): boolean {
    return isAction(step, this.context.framework);
  }

  /** One that cannot wait goes first, so that no other of the plan's gets in its way. */
  protected pick({ open }: Split, flow: Flow, times: Intervals): Struct | undefined {
    const actions = open.filter(isTimed);
    const ready = actions.filter((step) => !flow.awaits(step, variablesOf(step.first)));
    return ready.find(({ args }) => times.rangeOf(args[2])[1] <= this.time) ?? ready[0] ?? actions[0];
  }

  protected *fulfil(step: Struct, split: Split, flow: Flow): Resumable<Split[]> {
    const [event] = step.args;
    const unknown = variablesOf(event);
    if (flow.awaits(step, unknown, (other) => !this.isCandidate(other))) return yield* this.guess(unknown, split);
    const left = { ...replacing(split, step, []), done: split.done + 1, payload: event };
    const [answer] = step.name === "$perform" ? yield* this.solving(struct("once", [event]), left) : [left];
    return answer !== undefined && (yield* this.take(toFact(answer.payload))) ? [answer] : [];
  }

  /** Slide 11 has an action take a value from the state that follows it. That is most likely the value that it has now. */
  private *guess(unknown: readonly Term[], split: Split): Resumable<Split[]> {
    for (const { name, args } of split.later) {
      const [time, goal] = args;
      if (name !== "$state" || time !== this.time || !isStruct(goal, "$holds", 2)) continue;
      if (variablesOf(goal).some((variable) => unknown.includes(variable)))
        return yield* this.solving(struct("$holds", [goal.first, this.time - 1]), split);
    }
    return [];
  }
}

export class TimedPass extends Pass {
  protected *work(): Resumable<Plan[]> {
    const byGoal = new Map<RuleGoal, PlanSoFar[]>();
    for (const plan of this.given) if (!byGoal.get(plan.goal)?.push(plan)) byGoal.set(plan.goal, [plan]);
    const open: Plan[] = [];
    for (const [goal, plans] of byGoal) {
      this.context.questions.place = goal.place;
      for (const plan of yield* this.advance(plans)) open.push(plan);
    }
    // The queue is turned round for LPS's sake, and here the order stays.
    return open.reverse();
  }

  /** A plan that has acted stays beside what is left of it, in case that comes to nothing. */
  private *advance(plans: readonly PlanSoFar[]): Resumable<Plan[]> {
    const waiting = plans.filter((plan) => this.canWait(plan));
    const furthest = new Map<string, number>();
    for (const { taken = [] } of plans)
      for (const [text, count] of taken) furthest.set(text, Math.max(count, furthest.get(text) ?? 0));
    for (const plan of plans) {
      const rest = yield* this.act(plan, furthest);
      if (rest?.steps === NIL) return (this.met.add(plan.goal), []);
      if (rest !== undefined) return [rest, ...waiting];
    }
    return waiting;
  }

  /** What is left of the plan, if it can take some action. It repeats none that a plan which is further on has taken. */
  private *act(plan: PlanSoFar, furthest: Taken): Resumable<PlanSoFar | undefined> {
    const { goal, steps, taken = new Map<string, number>() } = plan;
    const texts: string[] = [];
    const take = (action: FluentOrEvent): Resumable<boolean> => this.takeUnless(isRepeat(action.text), goal, action);
    const isRepeat = (text: string): boolean =>
      texts.push(text) > 0 && (taken.get(text) ?? 0) < (furthest.get(text) ?? 0);
    const acting = new Acting(this.context, take);
    const before = this.actions.length;
    const pending = [{ split: unsplit(steps), chosen: before }];
    for (let allowance = MOST_DEAD_ENDS * itemsOf(steps).length; pending.length > 0 && allowance > 0;) {
      const { split, chosen } = pending.pop()!;
      this.withdraw(chosen);
      texts.length = split.done;
      const next = yield* acting.refine(split);
      if (next === "whole" && split.done > 0) {
        const counts = new Map(taken);
        for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
        return { goal, steps: remainder(split, this.context.state.now + 1), taken: counts };
      }
      if (next === "whole" || next.length === 0) allowance--;
      else for (const each of next.reverse()) pending.push({ split: each, chosen: this.actions.length });
    }
    this.withdraw(before);
    return undefined;
  }

  private *takeUnless(isRepeat: boolean, goal: RuleGoal, action: FluentOrEvent): Resumable<boolean> {
    return !isRepeat && (yield* this.take(goal, action));
  }

  /** Whether it can still be finished if it takes no action now. */
  private canWait({ steps }: Plan): boolean {
    const { framework, state } = this.context;
    const earliest = (step: Struct): Earliest => {
      const start = state.now + Number(isAction(step, framework));
      return [start, start + 1];
    };
    return possibleTimes(itemsOf(steps), earliest) !== undefined;
  }
}
