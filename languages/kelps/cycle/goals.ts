// Steps 2 and 3: work through the plans of the goals, and choose actions for the next transition.
import type { Resumable } from "../../../actors/resumable.js";
import { conjunction } from "../../../machine/terms/conjunction.js";
import { NIL, Var, isStruct, list, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { toFact, type FluentOrEvent } from "../facts.js";
import { keyOf } from "../syntax/shapes.js";
import { isHopeless } from "../times/deadlines.js";
import { itemsOf } from "../times/steps.js";
import { Pass } from "./pass.js";
import type { Plan, RuleGoal } from "./queue.js";
import { distinct, is, reduce } from "./steps.js";

/** A plan, or what to do once the plans above it on the stack have had their turn. */
type Task = Plan | (() => Resumable<void>);

/** How to get past an event: the steps that are then left, and the action to take for it. */
type Way = { readonly steps: Term; readonly action?: FluentOrEvent } | "wait";

/** Takes each plan's steps in the order written, as LPS does. */
export class OrderedPass extends Pass {
  private readonly waiting: Plan[] = [];
  private readonly tasks: Task[] = [];

  protected *work(): Resumable<Plan[]> {
    for (const plan of this.given.toReversed()) this.tasks.push(plan);
    while (this.tasks.length > 0) {
      const task = this.tasks.pop()!;
      this.context.questions.budget.spend(1);
      if (typeof task === "function") yield* task();
      else if (!this.met.has(task.goal)) yield* this.advance(task);
    }
    return this.waiting.filter(({ goal }) => !this.met.has(goal));
  }

  private *advance(plan: Plan): Resumable<void> {
    const { context } = this;
    const { questions, state } = context;
    const { goal, steps } = plan;
    if (steps === NIL) return void this.met.add(goal);
    questions.place = goal.place;
    const [step, rest] = (steps as Struct).args as [Struct, Term];
    const { name, args } = step;
    if (name === "$fork") return this.join(goal, args[0], NIL, rest);
    if (name === "$join") return this.join(goal, args[0], args[1], rest);
    const due = this.dueTime(step);
    if (due !== undefined && due > state.now) return this.wait(plan);
    if (due !== undefined && due < state.now) return;
    if (name === "$event" || name === "$perform") return yield* this.happen(plan, step, rest, due === undefined);
    if (name === "$composite" && this.fork(goal, step, rest)) return;
    const results = yield* reduce(context, step, rest, (left) => left);
    this.push(goal, results);
    // A later state may give the condition other answers, and an open end may come later if what follows needs that.
    const isOpen = name === "$ends" ? args[0] instanceof Var : name === "$state" && due === undefined;
    if (isOpen) this.wait(plan);
  }

  /** The only time at which the step can be taken, if there is such a one. */
  private dueTime({ name, args }: Struct): number | undefined {
    const { questions, state } = this.context;
    if (name === "$state" || name === "$if") return questions.timeIn(args[0]);
    if (args.length !== 3) return state.now;
    const start = questions.timeIn(args[1]);
    if (start !== undefined || name === "$composite") return start;
    const end = questions.timeIn(args[2]);
    return end === undefined ? undefined : end - 1;
  }

  /** Takes the first way that leads anywhere: an event that is happening anyway, a new action, or else a later cycle. */
  private *happen(plan: Plan, step: Struct, rest: Term, mayWait: boolean): Resumable<void> {
    const { framework, questions, state } = this.context;
    const [event, start, end] = step.args;
    const matches = this.events.mayHold(event) ? yield* distinct(questions, struct("$event", step.args), rest) : [];
    const ways: Way[] = matches.map((steps) => ({ steps }));
    const key = keyOf(event);
    const isOurs = framework.words.actions.has(key) && (!framework.words.events.has(key) || toFact(event).size === 0);
    if (matches.length === 0 && (isOurs || step.name === "$perform")) {
      const goal = conjunction([is(start, state.now), is(end, state.now + 1), isOurs ? "true" : event]);
      const answer = (yield* questions.first(goal, struct("-", [event, rest]))) as Struct | undefined;
      if (answer !== undefined) ways.push({ action: toFact(answer.first), steps: answer.second });
    }
    if (mayWait) ways.push("wait");
    yield* this.tryNext(plan, ways.reverse(), this.waiting.length, this.actions.length);
  }

  /** The counts are those from before the first way. If more plans wait now, the last way has led somewhere. */
  private *tryNext(plan: Plan, ways: Way[], waiting: number, chosen: number): Resumable<void> {
    if (this.met.has(plan.goal) || this.waiting.length > waiting) return;
    this.withdraw(chosen);
    const way = ways.pop();
    if (way === undefined) return;
    this.tasks.push(() => this.tryNext(plan, ways, waiting, chosen));
    if (way === "wait") this.wait(plan);
    else if (way.action === undefined || (yield* this.take(plan.goal, way.action))) this.push(plan.goal, [way.steps]);
  }

  /** Composite events that start at the same time run as parallel threads. */
  private fork(goal: RuleGoal, step: Struct, rest: Term): boolean {
    const threads = [list([step])];
    const [, start] = step.args;
    for (; isStruct(rest, ".", 2); rest = rest.second) {
      const [next] = rest.args;
      if (!isStruct(next, "$composite", 3) || next.second !== start) break;
      threads.push(list([next]));
    }
    if (threads.length === 1 || !(start instanceof Var || typeof start === "number")) return false;
    this.join(goal, list(threads), NIL, rest);
    return true;
  }

  /** `$join(Ready, Parked)` marks the end of the running thread, and holds the others. */
  private join(goal: RuleGoal, ready: Term, parked: Term, rest: Term): void {
    if (isStruct(ready, ".", 2))
      this.push(goal, [list([...itemsOf(ready.first), struct("$join", [ready.second, parked])], rest)]);
    else if (parked === NIL) this.push(goal, [rest]);
    else this.wait({ goal, steps: list([struct("$fork", [parked])], rest) });
  }

  private wait(plan: Plan): void {
    const steps = itemsOf(plan.steps);
    const end = steps.findIndex(({ name }) => name === "$join");
    const next = this.context.state.now + 1;
    if (end >= 0) {
      const [ready, parked] = steps[end].args;
      const join = struct("$join", [ready, list([...itemsOf(parked), list(steps.slice(0, end))])]);
      this.push(plan.goal, [list([join, ...steps.slice(end + 1)])]);
    } else if (!isHopeless(plan.steps, next, next)) this.waiting.push(plan);
  }

  private push(goal: RuleGoal, alternatives: readonly Term[]): void {
    for (const steps of alternatives.toReversed()) this.tasks.push({ goal, steps });
  }
}
