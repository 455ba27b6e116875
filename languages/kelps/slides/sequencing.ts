// Slide 30: the ways to split partially ordered steps into those of one time, and the rest, which come later.
import type { Resumable } from "../../../actors/resumable.js";
import { conjunction } from "../../../machine/terms/conjunction.js";
import { explained, domainError } from "../../../machine/terms/raised.js";
import { list, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { possibleTimes, type Earliest } from "../times/deadlines.js";
import type { Intervals } from "../times/intervals.js";
import { OUT, distinct, is, variantKey, type Context } from "../cycle/steps.js";
import { keyOf } from "../syntax/shapes.js";
import { isTimed, isTimeless, itemsOf, timesOf } from "../times/steps.js";
import { Flow } from "./flow.js";

/** A split that is under way. */
export interface Split {
  /** The steps that are yet to be placed, with all the timeless ones that are left. */
  readonly open: readonly Struct[];
  readonly later: readonly Struct[];
  /** Whatever else shares their variables. */
  readonly payload: Term;
  /** How many steps have come true. */
  readonly done: number;
  /** The composite events that have been replaced by their bodies. */
  readonly unfolded: readonly string[];
}

const MOST_REPEATS = 64;
const ENDLESS = `it starts more than ${MOST_REPEATS} times at once; if it is recursive, write times that make it start later`;

/** Steps 1 to 3 of the cycle are this one search, with different ways for a step to come true. */
export abstract class Sequencing {
  constructor(
    protected readonly context: Context,
    /** When the current steps hold or end. */
    protected readonly time: number,
    private readonly isPlan: boolean,
  ) {}

  /** The timed step to place next, of those that may be current. */
  protected abstract pick(split: Split, flow: Flow, times: Intervals): Struct | undefined;

  /** What is left once the step, whose times are now known, has come true. */
  protected abstract fulfil(step: Struct, split: Split, flow: Flow): Resumable<Split[]>;

  /** Whether the step may be current at all. */
  protected abstract isCandidate(step: Struct): boolean;

  /** Whether a timeless step that could run should. */
  protected isDue(_step: Struct, _split: Split): boolean {
    return true;
  }

  /** The splits that follow from this one, best first. Gives `"whole"` if it has nothing left to place. */
  *refine(split: Split): Resumable<Split[] | "whole"> {
    const { framework, questions } = this.context;
    questions.budget.spend(1);
    const { open, later } = split;
    const choice = open.find(({ name }) => name === "$or");
    if (choice !== undefined) return choice.args.map((way) => replacing(split, choice, itemsOf(way)));
    const times = this.possibleTimes(split);
    if (times === undefined) return [];
    const flow = new Flow([...open, ...later], framework, this.isPlan);
    const goal = open.find((step) => isTimeless(step) && this.isDue(step, split) && flow.isReady(step));
    if (goal !== undefined) return yield* this.solving(goal.first, replacing(split, goal, []));
    const idle = open.filter((step) => isTimed(step) && !this.isCandidate(step));
    if (idle.length > 0) return [postponing(split, idle)];
    const step = this.pick(split, flow, times);
    if (step !== undefined) return yield* this.place(step, split, flow);
    // One that starts later stays as it is, which is what bounds a recursive definition.
    const composite = open.find(({ name, args }) => name === "$composite" && times.rangeOf(args[1])[0] <= this.time);
    if (composite !== undefined) return yield* this.unfold(composite, split);
    const [stuck] = later.length === 0 && open.every(isTimeless) ? open : [];
    return stuck === undefined ? "whole" : yield* this.solving(stuck.first, replacing(split, stuck, []));
  }

  protected earliest(step: Struct, isLater: boolean): Earliest {
    return isLater ? [this.time, this.time + 1] : [this.time - 1, this.time];
  }

  /** The split, for each answer of a goal that shares its variables. */
  protected *solving(
    goal: Term,
    { open, later, payload, done, unfolded }: Split,
    result = list(open),
  ): Resumable<Split[]> {
    const answers = yield* distinct(this.context.questions, goal, struct("$split", [result, list(later), payload]));
    return (answers as Struct[]).map(({ args }) => ({
      open: itemsOf(args[0]),
      later: itemsOf(args[1]),
      payload: args[2],
      done,
      unfolded,
    }));
  }

  private possibleTimes({ open, later }: Split): Intervals | undefined {
    const postponed = new Set(later);
    return possibleTimes([...open, ...later], (step) => this.earliest(step, postponed.has(step)));
  }

  protected *place(step: Struct, split: Split, flow: Flow): Resumable<Split[]> {
    const times = timesOf(step);
    const wanted = times.length === 1 ? [this.time] : [this.time - 1, this.time];
    const known = times.map((time) => this.context.questions.timeIn(time));
    if (known.some((time, i) => time !== undefined && time !== wanted[i])) return [postponing(split, [step])];
    if (!known.includes(undefined)) return yield* this.fulfil(step, split, flow);
    const current = yield* this.solving(conjunction(times.map((time, i) => is(time, wanted[i]))), split);
    return [...current, postponing(split, [step])];
  }

  private *unfold(composite: Struct, split: Split): Resumable<Split[]> {
    const key = variantKey(composite.first);
    if (split.unfolded.filter((each) => each === key).length >= MOST_REPEATS)
      throw this.context.questions.explain(explained(domainError("finite_plan", composite.first), ENDLESS));
    const at = split.open.indexOf(composite);
    const goal = struct("$plan", [...composite.args, list(split.open.slice(at + 1)), OUT]);
    const ways = yield* this.solving(
      goal,
      { ...split, unfolded: [...split.unfolded, key] },
      list(split.open.slice(0, at), OUT),
    );
    // An event that has a definition may also be observed as a whole.
    const isObserved = !this.isPlan && this.context.framework.words.isAtomicEvent(keyOf(composite.first));
    return isObserved ? [...ways, replacing(split, composite, [struct("$event", composite.args)])] : ways;
  }
}

export function replacing(split: Split, step: Struct, others: readonly Struct[]): Split {
  const at = split.open.indexOf(step);
  return { ...split, open: [...split.open.slice(0, at), ...others, ...split.open.slice(at + 1)] };
}

function postponing(split: Split, steps: readonly Struct[]): Split {
  return { ...split, open: split.open.filter((step) => !steps.includes(step)), later: [...split.later, ...steps] };
}

export function unsplit(steps: Term, payload: Term = "true"): Split {
  return { open: itemsOf(steps), later: [], payload, done: 0, unfolded: [] };
}
