// The shapes of steps, as far as their times go.
import { CONS, isStruct, type Struct, type Term } from "../../../machine/terms/term.js";

export function itemsOf(steps: Term): Struct[] {
  const items: Struct[] = [];
  for (; isStruct(steps, CONS, 2); steps = steps.second) items.push(steps.first as Struct);
  return items;
}

export function isTimeless({ name }: Struct): boolean {
  return name === "$call" || name === "$test";
}

/** A condition or a simple event. */
export function isTimed({ name }: Struct): boolean {
  return name === "$state" || name === "$event" || name === "$absent" || name === "$perform";
}

/** The time of a condition, or the start and the end of an event. */
export function timesOf({ name, args }: Struct): readonly Term[] {
  return name === "$state" ? args.slice(0, 1) : args.slice(1);
}
