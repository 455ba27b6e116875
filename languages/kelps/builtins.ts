// The predicates through which translated goals see fluents, events and time.
import { evaluate } from "../../machine/arithmetic/evaluate.js";
import { relation, test, type Solution } from "../../machine/engine/builtin.js";
import type { Engine } from "../../machine/engine/engine.js";
import type { World } from "../../machine/program/world.js";
import { typeError } from "../../machine/terms/raised.js";
import { Var, type Term } from "../../machine/terms/term.js";
import type { FluentOrEvent } from "./facts.js";

/** What a goal can see. Each method gives the facts that may unify with the pattern. */
export interface Situation {
  /** The time of a fluent that has none. */
  readonly now: number;
  /** The start of an event that has none. */
  readonly eventStart: number;
  fluents(pattern: Term, time: number): Iterable<FluentOrEvent>;
  events(pattern: Term, start: number): Iterable<FluentOrEvent>;
  /** The state as the effects worked out so far have left it. */
  latest(pattern: Term): Iterable<FluentOrEvent>;
}

/** The situation that a runtime's goals see. */
export class CurrentSituation {
  situation!: Situation;
}

export function valueOf(time: Term): number {
  const value = typeof time === "number" ? time : evaluate(time);
  if (typeof value !== "number") throw typeError("integer", value);
  return value;
}

function situationOf({ runtime }: Engine): Situation {
  return runtime.parts.get(CurrentSituation).situation;
}

function settle(engine: Engine, time: Term, value: number): boolean {
  return time instanceof Var ? engine.unify(time, value) : valueOf(time) === value;
}

function* offer(engine: Engine, facts: Iterable<FluentOrEvent>, ...times: (Term | undefined)[]): Generator<Solution> {
  for (const { head, size } of facts) yield [engine.fromTemplate({ term: head, size }), ...times];
}

function ifOpen(time: Term, value: number): number | undefined {
  return time instanceof Var ? value : undefined;
}

export function defineBuiltins(world: World): void {
  const holds = relation((engine, fluent, time) => {
    const situation = situationOf(engine);
    const at = time instanceof Var ? situation.now : valueOf(time);
    return offer(engine, situation.fluents(fluent, at), ifOpen(time, at));
  });
  const happens = relation((engine, event, start, end) => {
    const situation = situationOf(engine);
    const from = !(start instanceof Var)
      ? valueOf(start)
      : end instanceof Var
        ? situation.eventStart
        : valueOf(end) - 1;
    if (!(end instanceof Var) && valueOf(end) !== from + 1) return false;
    return offer(engine, situation.events(event, from), ifOpen(start, from), ifOpen(end, from + 1));
  });
  world.defineHost("$holds", 2, holds);
  world.defineHost("$event", 3, happens);
  // Only a mark, for whoever puts the steps in order.
  world.defineHost(
    "$needs",
    1,
    test(() => true),
  );
  world.defineHost(
    "$latest",
    1,
    relation((engine, fluent) => offer(engine, situationOf(engine).latest(fluent))),
  );
  world.defineHost(
    "$is",
    2,
    test((engine, time, value) => settle(engine, time, valueOf(value))),
  );
  world.defineHost(
    "$when",
    1,
    test((engine, time) => !(time instanceof Var) || engine.unify(time, situationOf(engine).now)),
  );
}
