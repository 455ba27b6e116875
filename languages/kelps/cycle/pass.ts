import type { Resumable } from "../../../actors/resumable.js";
import { FactSet, type FluentOrEvent } from "../facts.js";
import { forbidder, spoiler } from "./effects.js";
import { failedGoals, nextQueue, type Plan, type RuleGoal } from "./queue.js";
import type { Context } from "./steps.js";

/** Whether to take an action that the constraints allow, given those that are happening. */
export type Consent = () => boolean | "if nothing is spoiled";

/** One try at a transition. It changes nothing but the state's events. */
export abstract class Pass {
  readonly actions: FluentOrEvent[] = [];
  /** The goals that had an action forbidden, with the place of the constraint. */
  readonly hindered = new Map<RuleGoal, string>();
  /** The plans that are left, for the next cycle. */
  plans: Plan[] = [];
  failed: RuleGoal[] = [];
  protected readonly met = new Set<RuleGoal>();
  protected readonly events: FactSet;

  constructor(
    protected readonly context: Context,
    readonly given: readonly Plan[],
    observed: readonly FluentOrEvent[],
    private readonly consent: Consent,
  ) {
    this.events = FactSet.of(observed);
  }

  /** Chooses the actions, and gives the plans that go on, in the order in which they came to wait. */
  protected abstract work(): Resumable<Plan[]>;

  *run(): Resumable<this> {
    const open = yield* this.adopt().work();
    this.plans = nextQueue(open);
    this.failed = failedGoals(this.given, open, this.met);
    return this;
  }

  /** Makes its events the state's again, after other tries. */
  adopt(): this {
    this.context.state.happening = this.events;
    return this;
  }

  /** The place of a constraint that its transition as a whole breaks. */
  spoiler(): Resumable<string | undefined> {
    return spoiler(this.adopt().context);
  }

  /** False if the action is not to be taken, and the caller must `withdraw` it. */
  protected *take(goal: RuleGoal, action: FluentOrEvent): Resumable<boolean> {
    if (this.events.add(action)) this.actions.push(action);
    const place = yield* forbidder(this.context, action);
    if (place !== undefined) return (this.hindered.set(goal, place), false);
    const consent = this.consent();
    return typeof consent === "boolean" ? consent : (yield* spoiler(this.context)) === undefined;
  }

  /** Keeps only the first so many actions. */
  protected withdraw(count: number): void {
    while (this.actions.length > count) this.events.delete(this.actions.pop()!);
  }
}
