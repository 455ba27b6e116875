// Runs goals on the machine's engine, with the fluents and events of a view in sight.
import { evaluate } from "../../machine/arithmetic/evaluate.js";
import type { Budget } from "../../machine/budget.js";
import { relation, test, type Solution } from "../../machine/builtins/builtin.js";
import { Engine } from "../../machine/engine/engine.js";
import { ANSWERED } from "../../machine/engine/frames.js";
import { calling } from "../../machine/engine/interpreter.js";
import { Runtime } from "../../machine/engine/runtime.js";
import { PrologError } from "../../machine/errors.js";
import { describeBall } from "../../machine/messages.js";
import type { World } from "../../machine/program/world.js";
import { Raised, typeError } from "../../machine/raised.js";
import { asIs, rebuild } from "../../machine/terms/rebuild.js";
import { toTemplate, type Slots, type Template } from "../../machine/terms/template.js";
import { Var, deref, type Term } from "../../machine/terms/term.js";
import { isHostError } from "../../actors/host-predicates.js";
import type { Fact } from "./facts.js";

/** What a goal can see. Each method gives the facts that may unify with the pattern. */
export interface View {
  /** The time of a fluent that has none. */
  readonly now: number;
  /** The start of an event that has none. */
  readonly eventStart: number;
  fluents(pattern: Term, time: number): Iterable<Fact>;
  events(pattern: Term, start: number): Iterable<Fact>;
  /** The state as the effects worked out so far have left it. */
  latest(pattern: Term): Iterable<Fact>;
}

/** Variables to add to a goal. A template numbers its own from 0, so it never shares one. */
export const SPARES = [-1, -2, -3].map((id) => new Var(id));

export class Prover extends Runtime {
  view!: View;
  /** The `file:line` of the rule in hand, for messages. */
  place: string | undefined = undefined;
  private readonly engine = new Engine(this);

  /** A copy of `result` for each answer. Both terms are parts of one template. */
  all(goal: Term, result: Term, most = Infinity): Template[] {
    const { engine } = this;
    const slots: Slots = [];
    const fill = ({ id }: Var): Term => (slots[id + SPARES.length] ??= engine.newVariable());
    const answers: Template[] = [];
    engine.reset(0);
    const wanted = rebuild(result, asIs, fill);
    const start = calling(ANSWERED, rebuild(goal, asIs, fill));
    engine.reset(engine.clock);
    try {
      for (let stop = engine.run(start); stop === ANSWERED; stop = engine.run()) {
        this.budget.spend(1);
        if (answers.push(toTemplate(wanted, deref)) >= most) break;
      }
    } catch (error) {
      throw error instanceof Raised ? this.explain(engine.freeze(error.ball).term) : error;
    }
    return answers;
  }

  first(goal: Term, result: Term = "true"): Template | undefined {
    return this.all(goal, result, 1)[0];
  }

  /** The value of a time, or `undefined` while it has none. */
  timeIn(time: Term): number | undefined {
    if (typeof time === "number") return time;
    if (time instanceof Var || toTemplate(time, deref).size > 0) return undefined;
    try {
      return valueOf(time);
    } catch (error) {
      throw error instanceof Raised ? this.explain(error.ball) : error;
    }
  }

  explain(ball: Term, message = describeBall(ball, this.world)): PrologError {
    const error = new PrologError(ball, this.place === undefined ? message : `${this.place}: ${message}`);
    if (isHostError(ball)) error.cause = this.hostError;
    return error;
  }

  /** Does the work within one budget, and hands over what the program wrote. */
  within<T>(budget: Budget, work: () => T): T {
    this.budget = budget;
    try {
      budget.resume();
      return work();
    } catch (error) {
      this.world.streams.abandonCaptures();
      throw error;
    } finally {
      this.place = undefined;
      this.world.streams.flushAll();
    }
  }
}

function valueOf(time: Term): number {
  const value = typeof time === "number" ? time : evaluate(time);
  if (typeof value !== "number") throw typeError("integer", value);
  return value;
}

function viewOf({ runtime }: Engine): View {
  return (runtime as Prover).view;
}

function settle(engine: Engine, time: Term, value: number): boolean {
  return time instanceof Var ? engine.unify(time, value) : valueOf(time) === value;
}

function* offer(engine: Engine, facts: Iterable<Fact>, ...times: (Term | undefined)[]): Generator<Solution> {
  for (const { head, size } of facts) yield [engine.thaw({ term: head, size }), ...times];
}

function ifOpen(time: Term, value: number): number | undefined {
  return time instanceof Var ? value : undefined;
}

export function defineBuiltins(world: World): void {
  const holds = relation((engine, fluent, time) => {
    const view = viewOf(engine);
    const at = time instanceof Var ? view.now : valueOf(time);
    return offer(engine, view.fluents(fluent, at), ifOpen(time, at));
  });
  const happens = relation((engine, event, start, end) => {
    const view = viewOf(engine);
    const from = !(start instanceof Var) ? valueOf(start) : end instanceof Var ? view.eventStart : valueOf(end) - 1;
    if (!(end instanceof Var) && valueOf(end) !== from + 1) return false;
    return offer(engine, view.events(event, from), ifOpen(start, from), ifOpen(end, from + 1));
  });
  world.defineHost("$holds", 2, holds);
  world.defineHost("$event", 3, happens);
  world.defineHost(
    "$latest",
    1,
    relation((engine, fluent) => offer(engine, viewOf(engine).latest(fluent))),
  );
  world.defineHost(
    "$is",
    2,
    test((engine, time, value) => settle(engine, time, valueOf(value))),
  );
  world.defineHost(
    "$when",
    1,
    test((engine, time) => !(time instanceof Var) || engine.unify(time, viewOf(engine).now)),
  );
}
