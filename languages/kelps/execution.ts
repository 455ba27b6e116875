import { checkLimits } from "../../machine/effort.js";
import type { Origin } from "../../actors/live/change-text.js";
import { toValue } from "../../actors/values.js";
import { Budget, type Limits } from "../../machine/budget.js";
import { argsOf, isStruct, type Struct, type Term } from "../../machine/terms/term.js";
import { evaluateAntecedents, type Residue } from "./cycle/antecedents.js";
import { choose } from "./cycle/choose.js";
import { effectsOf, effectsOfTransition } from "./cycle/effects.js";
import type { RuleGoal, Plan } from "./cycle/queue.js";
import { State, type Delta } from "./cycle/state.js";
import type { Context } from "./cycle/steps.js";
import { describeSteps } from "./describe.js";
import { toEvents, type Events } from "./events.js";
import { FactSet, toFact, type FluentOrEvent } from "./facts.js";
import { Questions } from "./questions.js";
import { texts, toCycle, type Cycle, type Failure } from "./report.js";
import type { Framework } from "./syntax/framework.js";
import { ENDINGS } from "./syntax/vocabulary.js";

/** Gets the action's arguments as values. Its result is ignored. */
// The host knows its own argument types, and `Value` would make it narrow every one.
// oxlint-disable-next-line typescript/no-explicit-any
export type HostAction = (...args: any[]) => unknown;

/** The limits apply to each cycle. */
export interface StartOptions extends Limits {
  /** What to call when an action happens, by `name/arity`. */
  readonly actions?: Readonly<Record<string, HostAction>>;
}

interface Change {
  readonly added: readonly FluentOrEvent[];
  readonly removed: readonly FluentOrEvent[];
}

/** A program as it runs. It holds one state, and no history. */
export class Execution {
  /** The latest cycle. The first is the initial state, at time 1. */
  current: Cycle;
  /** Whether `lps_terminate` has happened. */
  terminated = false;
  private readonly context: Context;
  private residues: readonly Residue[];
  private plans: readonly Plan[] = [];
  private goalsMade = 0;
  private busy = false;

  constructor(
    framework: Framework,
    private readonly options: StartOptions,
  ) {
    for (const [key, action] of Object.entries(options.actions ?? {})) {
      if (!framework.words.actions.has(key)) throw new RangeError(`The program declares no action ${key}.`);
      if (typeof action !== "function") throw new TypeError(`The action ${key} must be a function.`);
    }
    const state = new State();
    const questions = new Questions(framework.world, new Budget(options), state);
    this.context = { framework, questions, state };
    this.residues = framework.rules.map(({ template, place }) => ({ term: template.term, place }));
    this.current = this.transaction((changes) => {
      const delta = state.newDelta();
      for (const fluent of framework.initially) delta.initiate(toFact(fluent));
      this.apply(delta, changes);
      Object.assign(this, this.react([], changes));
      return toCycle({ time: 1, events: [], actions: [], ...netOf(changes), failed: [] }, state.snapshot());
    });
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
    if (this.terminated) throw new RangeError("The program has ended with lps_terminate.");
    const { framework, state } = this.context;
    const time = this.time + 1;
    const external = [...(framework.observations.get(time) ?? []), ...toEvents(framework, events, origin)];
    const observed = external.length === 0 ? [] : FactSet.of(external.map(toFact)).all();
    return (this.current = this.transaction((changes) => {
      state.now = state.eventStart = time - 1;
      const { pass, rejectedBy } = choose(this.context, this.plans, observed);
      const happened = state.happening.all();
      this.apply(effectsOfTransition(this.context), changes);
      state.now = time;
      const next = this.react(pass.plans, changes);
      for (const { key, head } of pass.actions) {
        checkLimits();
        this.options.actions?.[key]?.(...argsOf(head).map((arg) => toValue(arg, ({ id }) => `_${id}`)));
      }
      Object.assign(this, next);
      this.terminated = happened.some(({ key }) => ENDINGS.includes(key));
      const failed = pass.failed.map((goal) => {
        const constraint = pass.hindered.get(goal);
        return { ...describeGoal(goal), ...(constraint !== undefined && { constraint }) };
      });
      const rejection = rejectedBy !== undefined && { rejected: { events: texts(observed), constraint: rejectedBy } };
      const parts = { time, events: texts(happened), actions: texts(pass.actions), ...netOf(changes), failed };
      return toCycle({ ...parts, ...rejection }, state.snapshot());
    }));
  }

  /** Fires the rules on the new state. Composite events that end here take effect before any goal is tried. */
  private react(left: readonly Plan[], changes: Change[]): { residues: Residue[]; plans: Plan[] } {
    const { state } = this.context;
    const { kept, fired } = evaluateAntecedents(this.context, this.residues);
    const plans = [...left];
    const causes: Term[] = [];
    for (const { consequent, place } of fired)
      if (isStruct(consequent, "$cause", 3)) causes.push(consequent);
      else plans.push({ goal: { id: this.goalsMade++, consequent, place, since: state.now }, steps: consequent });
    if (causes.length > 0) {
      const parts = causes.map((cause) => (cause as Struct).args);
      const occurrences = parts.map(([event, start, end]) => ({ event: toFact(event), start, end }));
      this.apply(effectsOf(this.context, occurrences), changes);
    }
    return { residues: kept, plans };
  }

  private apply(delta: Delta, changes: Change[]): void {
    const change = { added: delta.added.all(), removed: [...delta.removed.values()] };
    this.context.state.change(change.added, change.removed);
    changes.push(change);
  }

  private transaction(work: (changes: Change[]) => Cycle): Cycle {
    if (this.busy) throw new RangeError("A cycle is under way. Give the event to the next step instead.");
    const { questions, state } = this.context;
    this.busy = true;
    try {
      const cycle = questions.within(new Budget(this.options), () => work([]));
      state.transaction.commit();
      return cycle;
    } catch (error) {
      state.transaction.rollBack();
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
