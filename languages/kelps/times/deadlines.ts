// Finds, by interval arithmetic, the residues and plans that the passing of time has made hopeless.
import { charge } from "../../../machine/effort.js";
import { Struct, Var, isStruct, type Term } from "../../../machine/terms/term.js";
import { Intervals } from "./intervals.js";
import { itemsOf } from "./steps.js";

/** The earliest time at which a step's event can start, and that at which it can end or its state can hold. */
export type Earliest = readonly [start: number, end: number];

/** Whether the steps cannot all come true, if no state before `time` and no event that starts before `start` can help. */
export function isHopeless(steps: Term, time: number, start: number): boolean {
  const earliest: Earliest = [start, time];
  return possibleTimes(flattened(steps), () => earliest) === undefined;
}

/** Bounds on the steps' times, or `undefined` if there can be no such times. */
export function possibleTimes(steps: readonly Struct[], earliest: (step: Struct) => Earliest): Intervals | undefined {
  const times = new Intervals();
  for (const step of steps) {
    const { name, args } = step;
    const [start, end] = earliest(step);
    if (name === "$state" || name === "$if" || name === "$ends") times.atLeast(args[0], end);
    else if (args.length === 3) {
      times.atLeast(args[1], start);
      times.atLeast(args[2], end);
    }
  }
  const hasSettled = propagate(steps, times);
  // Bounds on differences that go on moving show a circle, such as `T1 < T2, T2 < T1`.
  return times.isEmpty || (!hasSettled && !propagate(steps.filter(isDifference), times)) ? undefined : times;
}

/** Each round carries the bounds one step further. False if they are still moving after the last. */
function propagate(steps: readonly Struct[], times: Intervals): boolean {
  for (let round = 0; round <= 2 * steps.length + 1 && !times.isEmpty; round++) {
    charge(steps.length);
    times.hasNarrowed = false;
    for (const step of steps) impose(step, times);
    if (!times.hasNarrowed) return true;
  }
  return false;
}

function impose({ name, args }: Struct, times: Intervals): void {
  const [goal, start, end] = args;
  if (args.length === 3) {
    times.order(start, end, name === "$composite" ? 0 : 1);
    if (name !== "$composite") times.order(end, start, -1);
  } else if (args.length === 1 && goal instanceof Struct && goal.arity === 2) {
    const [relation, [left, right]] = [goal.name, goal.args];
    if (relation === "<") times.strictly(left, right);
    else if (relation === ">") times.strictly(right, left);
    if (["=<", "=:=", "is"].includes(relation)) times.order(left, right, 0);
    if ([">=", "=:=", "is"].includes(relation)) times.order(right, left, 0);
  }
}

function isDifference({ args }: Struct): boolean {
  const isNumber = (term: Term): boolean => typeof term === "number";
  const isShifted = (term: Term): boolean =>
    term instanceof Var ||
    isNumber(term) ||
    ((isStruct(term, "+", 2) || isStruct(term, "-", 2)) && term.first instanceof Var && isNumber(term.second));
  const isGap = (term: Term): boolean => isStruct(term, "-", 2) && term.args.every((arg) => arg instanceof Var);
  const sides = args.length === 3 ? args.slice(1) : args[0] instanceof Struct ? args[0].args : [];
  return sides.every(isShifted) || (sides.some(isGap) && sides.some(isNumber));
}

/** The steps, with those of parallel threads among them. */
export function flattened(steps: Term): Struct[] {
  const all: Struct[] = [];
  for (const pending = itemsOf(steps).reverse(); pending.length > 0;) {
    const step = pending.pop()!;
    if (step.name !== "$fork") all.push(step);
    else for (const inner of itemsOf(step.first).flatMap(itemsOf).reverse()) pending.push(inner);
  }
  return all;
}
