import { isThenable } from "../../actors/host-predicates.js";
import type { Origin } from "../../actors/live/change-text.js";
import { combine } from "../../actors/live/work.js";
import { awaiting, type Resumable } from "../../actors/resumable.js";
import { toValue } from "../../actors/values.js";
import { Budget, type Limits } from "../../machine/budget.js";
import { argsOf, isStruct, type Struct, type Term } from "../../machine/terms/term.js";
import { evaluateAntecedents, type Residue } from "./cycle/antecedents.js";
import { choose } from "./cycle/choose.js";
import { effectsOf, effectsOfTransition } from "./cycle/effects.js";
import { OrderedPass } from "./cycle/goals.js";
import { poll } from "./cycle/observe.js";
import type { Order } from "./cycle/order.js";
import type { RuleGoal, Plan } from "./cycle/queue.js";
import { State, type Delta } from "./cycle/state.js";
import type { Context } from "./cycle/steps.js";
import { describeSteps } from "./describe.js";
import { toEvents, type Events } from "./events.js";
import { FactSet, toFact, type FluentOrEvent } from "./facts.js";
import { Questions } from "./questions.js";
import { texts, toCycle, type Cycle, type Failure } from "./report.js";
import { BY_TIMES } from "./slides/order.js";
import type { Framework } from "./syntax/framework.js";
import { ENDINGS } from "./syntax/vocabulary.js";

/** Gets the action's arguments as values. Its result is ignored, but `stepAsync` waits for a promise. */
// The host knows its own argument types, and `Value` would make it narrow every one.
// oxlint-disable-next-line typescript/no-explicit-any
export type HostAction = (...args: any[]) => unknown;

/** The limits apply to each cycle. */
export interface StartOptions extends Limits {
  /** What to call when an action happens, by `name/arity`. */
  readonly actions?: Readonly<Record<string, HostAction>>;
}

export interface StepOptions extends Limits {
  /** Where the text of the events comes from, for messages. */
  readonly origin?: Origin;
}

interface Reaction {
  readonly residues: Residue[];
  readonly plans: Plan[];
  readonly lost: RuleGoal[];
}

interface Change {
  readonly added: readonly FluentOrEvent[];
  readonly removed: readonly FluentOrEvent[];
}

const AS_WRITTEN: Order = { antecedents: evaluateAntecedents, pass: (...parts) => new OrderedPass(...parts) };

/** A program as it runs. It holds one state, and no history. */
export class Execution {
  /** The latest cycle. The first is the initial state, at time 1. */
  current!: Cycle;
  /** Whether `lps_terminate` has happened. */
  terminated = false;
  private readonly context: Context;
  private residues: readonly Residue[];
  private plans: readonly Plan[] = [];
  private goalsMade = 0;
  private busy = false;
  /** Settles when the asynchronous steps that have been asked for are over. */
  private queue: Promise<unknown> | undefined = undefined;

  private constructor(
    framework: Framework,
    private readonly options: StartOptions,
  ) {
    for (const [key, action] of Object.entries(options.actions ?? {})) {
      if (!framework.words.actions.has(key)) throw new RangeError(`The program declares no action ${key}.`);
      if (typeof action !== "function") throw new TypeError(`The action ${key} must be a function.`);
    }
    const state = new State();
    const questions = new Questions(framework.world, new Budget(options), state);
    this.context = { framework, questions, state, order: framework.dialect === "kelps" ? BY_TIMES : AS_WRITTEN };
    this.residues = framework.rules.map(({ template, place }) => ({ term: template.term, place }));
  }

  static start(framework: Framework, options: StartOptions): Execution {
    const execution = new Execution(framework, options);
    execution.transact(execution.begin());
    return execution;
  }

  static async startAsync(framework: Framework, options: StartOptions): Promise<Execution> {
    const execution = new Execution(framework, options);
    await execution.transactAsync(execution.begin(), {});
    return execution;
  }

  get time(): number {
    return this.current.time;
  }

  /** The goals that are neither met nor lost. */
  get goals(): Failure[] {
    return [...new Set(this.plans.map(({ goal }) => goal))].sort((a, b) => a.id - b.id).map(describeGoal);
  }

  /** How much it remembers besides the fluents: rules with their residues, and plans. */
  get size(): { rules: number; plans: number } {
    return { rules: this.residues.length, plans: this.plans.length };
  }

  /** Runs one cycle, in which these events happen besides those that the program observes. If it throws, none has run. */
  step(events: Events = [], origin?: Origin): Cycle {
    if (this.busy || this.queue !== undefined)
      throw new RangeError("A cycle is under way. Give the event to the next step instead.");
    return this.transact(this.cycle(toEvents(this.context.framework, events, origin)));
  }

  /** As `step`, but it waits for promises and lets the event loop turn. Calls that overlap run in turn. */
  async stepAsync(events: Events = [], { origin, ...limits }: StepOptions = {}): Promise<Cycle> {
    const external = toEvents(this.context.framework, events, origin);
    const before = this.queue;
    const run = async (): Promise<Cycle> => {
      // Even with none before it, so that an action which asks for a step finds its own cycle in the queue.
      await before;
      try {
        return await this.transactAsync(this.cycle(external), limits);
      } finally {
        if (this.queue === queue) this.queue = undefined;
      }
    };
    const turn = run();
    const queue: Promise<unknown> = (this.queue = turn.catch(() => {}));
    return turn;
  }

  private *begin(): Resumable<Cycle> {
    const { framework, state } = this.context;
    const changes: Change[] = [];
    const delta = state.newDelta();
    for (const fluent of framework.initially) delta.initiate(toFact(fluent));
    this.apply(delta, changes);
    const { lost, ...next } = yield* this.react([], changes);
    Object.assign(this, next);
    const parts = { time: 1, events: [], actions: [], ...netOf(changes), failed: lost.map(describeGoal) };
    return toCycle(parts, state.snapshot());
  }

  private *cycle(given: readonly Term[]): Resumable<Cycle> {
    if (this.terminated) throw new RangeError("The program has ended with lps_terminate.");
    const { framework, state } = this.context;
    const time = this.time + 1;
    const polled = framework.polls ? yield* poll(this.context, time) : [];
    const external = [...(framework.observations.get(time) ?? []), ...polled, ...given];
    const observed = external.length === 0 ? [] : FactSet.of(external.map(toFact)).all();
    const changes: Change[] = [];
    state.now = state.eventStart = time - 1;
    const { pass, rejectedBy } = yield* choose(this.context, this.plans, observed);
    const happened = state.happening.all();
    this.apply(yield* effectsOfTransition(this.context), changes);
    state.now = time;
    const { lost, residues, plans } = yield* this.react(pass.plans, changes);
    if (this.options.actions !== undefined) yield* this.callHost(pass.actions);
    [this.residues, this.plans] = [residues, plans];
    this.terminated = happened.some(({ key }) => ENDINGS.includes(key));
    const failed = [...pass.failed, ...lost].map((goal) => {
      const constraint = pass.hindered.get(goal);
      return { ...describeGoal(goal), ...(constraint !== undefined && { constraint }) };
    });
    const rejection = rejectedBy !== undefined && { rejected: { events: texts(observed), constraint: rejectedBy } };
    const parts = { time, events: texts(happened), actions: texts(pass.actions), ...netOf(changes), failed };
    return toCycle({ ...parts, ...rejection }, state.snapshot());
  }

  private *callHost(actions: readonly FluentOrEvent[]): Resumable<void> {
    const { budget, runtime } = this.context.questions;
    for (const { key, head } of actions) {
      // Not the other limits, unless it must wait: once its actions have begun, a cycle that is undone would repeat them.
      budget.checkAbort();
      const result = this.options.actions![key]?.(...argsOf(head).map((arg) => toValue(arg, ({ id }) => `_${id}`)));
      if (runtime.canWait && isThenable(result)) yield* awaiting(result, runtime);
    }
  }

  /** Fires the rules on the new state. Composite events that end here take effect before any goal is tried. */
  private *react(left: readonly Plan[], changes: Change[]): Resumable<Reaction> {
    const { context } = this;
    const { state, order } = context;
    const { kept, fired } = yield* order.antecedents(context, this.residues);
    const plans = [...left];
    const causes: Term[] = [];
    for (const { consequent, place } of fired)
      if (isStruct(consequent, "$cause", 3)) causes.push(consequent);
      else plans.push({ goal: { id: this.goalsMade++, consequent, place, since: state.now }, steps: consequent });
    if (causes.length > 0) {
      const parts = causes.map((cause) => (cause as Struct).args);
      const occurrences = parts.map(([event, start, end]) => ({ event: toFact(event), start, end }));
      this.apply(yield* effectsOf(context, occurrences), changes);
    }
    const goals = order.goals === undefined ? { plans, failed: [] } : yield* order.goals(context, plans);
    return { residues: kept, plans: goals.plans, lost: goals.failed };
  }

  private apply(delta: Delta, changes: Change[]): void {
    const change = { added: delta.added.all(), removed: [...delta.removed.values()] };
    this.context.state.change(change.added, change.removed);
    changes.push(change);
  }

  private transact(work: Resumable<Cycle>): Cycle {
    return this.context.questions.within(new Budget(this.options), this.transaction(work));
  }

  private transactAsync(work: Resumable<Cycle>, limits: Limits): Promise<Cycle> {
    return this.context.questions.withinAsync(new Budget(combine(this.options, limits)), this.transaction(work));
  }

  private *transaction(work: Resumable<Cycle>): Resumable<Cycle> {
    const { transaction } = this.context.state;
    this.busy = true;
    try {
      this.current = yield* work;
      transaction.commit();
      return this.current;
    } catch (error) {
      transaction.rollBack();
      throw error;
    } finally {
      this.busy = false;
    }
  }
}

function describeGoal({ consequent, place, since }: RuleGoal): Failure {
  return { goal: describeSteps(consequent), rule: place, since };
}

function netOf(changes: readonly Change[]): Pick<Cycle, "initiated" | "terminated"> {
  const [initiated, terminated] = [new Set<string>(), new Set<string>()];
  for (const { added, removed } of changes) {
    for (const { text } of removed) if (!initiated.delete(text)) terminated.add(text);
    for (const { text } of added) if (!terminated.delete(text)) initiated.add(text);
  }
  return { initiated: [...initiated], terminated: [...terminated] };
}
