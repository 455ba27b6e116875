// Slides 31 and 32: antecedents and goals take in the present state and the events that led to it.
import type { Resumable } from "../../../actors/resumable.js";
import { explained, instantiationError } from "../../../machine/terms/raised.js";
import { variablesOf } from "../../../machine/terms/rebuild.js";
import { NIL, Var, isStruct, list, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import type { Evaluated, Residue } from "../cycle/antecedents.js";
import { isHopeless } from "../times/deadlines.js";
import { failedGoals, type Plan, type RuleGoal } from "../cycle/queue.js";
import { OUT, variantKey, type Context } from "../cycle/steps.js";
import { isTimed, isTimeless, itemsOf, timesOf } from "../times/steps.js";
import { inputsOf, isAction, type Flow } from "./flow.js";
import { remainder } from "./remainder.js";
import { Sequencing, replacing, unsplit, type Split } from "./sequencing.js";

const TOO_EARLY =
  "a variable inside an aggregate, a derived fluent or a test of the state gets its value only at a later time";

class Observing extends Sequencing {
  /** Every whole split. */
  *all(first: Split): Resumable<Split[]> {
    const found: Split[] = [];
    for (const pending = [first]; pending.length > 0;) {
      const split = pending.pop()!;
      const next = yield* this.refine(split);
      if (next === "whole") found.push(split);
      else for (const each of next.reverse()) pending.push(each);
    }
    return found;
  }

  protected isCandidate({ name, args }: Struct): boolean {
    return (
      name === "$state" || (this.time > 1 && (name === "$absent" || this.context.state.happening.mayHold(args[0])))
    );
  }

  /** Events first, which are few, and negations last. */
  protected pick({ open }: Split, flow: Flow): Struct | undefined {
    const timed = open.filter(isTimed);
    const mustWait = (step: Struct): boolean => flow.awaits(step, inputsOf(step), (other) => timed.includes(other));
    return (
      timed.find(({ name }) => name === "$event") ??
      timed.find(({ args }) => isStruct(args[1], "$holds", 2)) ??
      timed.find((step) => !mustWait(step)) ??
      timed[0]
    );
  }

  protected *fulfil(step: Struct, split: Split, flow: Flow): Resumable<Split[]> {
    const happens = struct("$event", step.args);
    const goal = step.name === "$state" ? step.second : step.name === "$absent" ? struct("\\+", [happens]) : happens;
    const advanced = { ...split, done: split.done + 1 };
    const awaited = inputsOf(step).filter((variable) => flow.awaits(step, [variable]));
    if (awaited.length === 0) return yield* this.solving(goal, replacing(advanced, step, []));
    if (!isStruct(goal, "\\+", 1)) throw this.context.questions.explain(explained(instantiationError(), TOO_EARLY));
    // This state will be gone when the values come, so those that it rules out are kept.
    const test = struct("$test", [struct("\\+", [struct("memberchk", [list(awaited), OUT])])]);
    return yield* this.solving(struct("findall", [list(awaited), goal.first, OUT]), replacing(advanced, step, [test]));
  }
}

class Watching extends Observing {
  /** Until something has happened, only a goal that a condition needs is run. */
  protected override isDue(step: Struct, { open, later, done }: Split): boolean {
    if (done > 0 || (later.length === 0 && open.every(isTimeless))) return true;
    const own = variablesOf(step);
    const needs = (other: Struct): boolean => variablesOf(other).some((variable) => own.includes(variable));
    return own.length === 0 || open.some((other) => other !== step && other.name !== "$event" && needs(other));
  }
}

export function* evaluateAntecedents(context: Context, rules: readonly Residue[]): Resumable<Evaluated> {
  const { questions, state } = context;
  const watching = new Watching(context, state.now, false);
  const kept = new Map<string, Residue>();
  const fired = new Map<string, Evaluated["fired"][number]>();
  const keyOf = (place: string, term: Term): string => `${place} ${variantKey(term)}`;
  for (const residue of rules) {
    const { term, place, key = keyOf(place, term) } = residue;
    const [steps, consequent] = (term as Struct).args;
    questions.place = place;
    if (!itemsOf(steps).every(isTimeless) && !isHopeless(steps, state.now + 1, state.now))
      kept.set(key, { term, place, key });
    for (const split of yield* watching.all(unsplit(steps, consequent))) {
      const left = struct("$rule", [remainder(split, state.now + 1), split.payload]);
      const isThrough = left.first === NIL;
      if (split.done === 0 && !(isThrough && state.now === 1)) continue;
      const its = keyOf(place, left);
      if (isThrough) fired.set(its, { consequent: split.payload, place });
      else kept.set(its, { term: left, place, key: its });
    }
  }
  return { kept: [...kept.values()], fired: [...fired.values()] };
}

class Following extends Observing {
  constructor(
    context: Context,
    /** Whether the goal is new. An older one has had its chance at these actions when they were chosen. */
    private readonly isNew: boolean,
  ) {
    super(context, context.state.now, true);
  }

  protected override isCandidate(step: Struct): boolean {
    return (this.isNew || !isAction(step, this.context.framework)) && super.isCandidate(step);
  }

  /** If a step holds, and neither its values nor its times matter, waiting for it again could gain nothing. */
  protected override *place(step: Struct, split: Split, flow: Flow): Resumable<Split[]> {
    const ways = yield* super.place(step, split, flow);
    const others = variablesOf(list([...replacing(split, step, []).open, ...split.later]));
    const isAlone =
      timesOf(step).every((time) => time instanceof Var) && !variablesOf(step).some((each) => others.includes(each));
    if (!isAlone) return ways;
    const held = yield* this.fulfil(ways[0].open[split.open.indexOf(step)], ways[0], flow);
    return held.length > 0 ? held : ways.slice(1);
  }
}

export function* evaluateGoals(context: Context, given: Plan[]): Resumable<{ plans: Plan[]; failed: RuleGoal[] }> {
  const { questions, state } = context;
  const plans: Plan[] = [];
  const met = new Set<RuleGoal>();
  for (const plan of given) {
    const { goal } = plan;
    if (met.has(goal)) continue;
    questions.place = goal.place;
    const first = unsplit(remainder(unsplit(plan.steps), state.now));
    for (const split of yield* new Following(context, goal.since === state.now).all(first)) {
      const steps = remainder(split, state.now + 1);
      if (steps === NIL) met.add(goal);
      else plans.push({ ...plan, steps });
    }
  }
  return { plans: plans.filter(({ goal }) => !met.has(goal)), failed: failedGoals(given, plans, met) };
}
