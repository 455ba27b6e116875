// A run is short if all that it has left is tests, negations and at most one call of facts. It is so cheap to make
// again that one guard serves for all that it reads. Its goals are built once for all the runs of its consumer.
import type { Clauses } from "../../database/clause-table.js";
import type { Clause } from "../../database/clause.js";
import { codeOf, type Builtin } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type Next } from "../../engine/frames.js";
import type { Procedure } from "../../program/procedure.js";
import { blame } from "../../terms/raised.js";
import { argsOf, deref, isStruct, type Callable, type Term } from "../../terms/term.js";
import { unifyFact } from "./calls.js";
import type { Activation } from "./continuation.js";
import type { Forks } from "./forks.js";
import type { Planner, Step } from "./plan.js";
import type { Call, Prover } from "./prover.js";
import type { Run } from "./run.js";
import { clausesFor } from "./topics.js";
import { filled } from "./variant.js";

/** One of the goals of a short run. The last has the answer as its argument. */
export interface Goal extends Call {
  /** If it calls facts, or negates such a call: the procedure's. */
  readonly clauses: Clauses | undefined;
  next: Goal | undefined;
}

export class ShortRuns {
  constructor(
    private readonly forks: Forks,
    private readonly prover: Prover,
    private readonly planner: Planner,
  ) {}

  /** The first of the goals that follow a call, or `undefined` if they make no short run. */
  goalsAfter(engine: Engine, call: Step, caller: Activation): Goal | undefined {
    if (!this.endsSoon(call, caller)) return undefined;
    let first: Goal | undefined;
    for (let last: Goal | undefined, step = call.next; ; step = step.next) {
      if (step === undefined) [step, caller] = [caller.returnTo!, caller.caller!];
      const isLast = step.route === "answer";
      const args = isLast ? [filled(step.goal, caller.slots, engine)] : this.prover.argumentsOf(engine, step, caller);
      const facts = step.route === "facts" ? step : step.negated;
      const clauses = facts && engine.runtime.database.clausesOf(facts.procedure!);
      const goal: Goal = { args, step, caller, clauses, next: undefined };
      last = last === undefined ? (first = goal) : (last.next = goal);
      if (isLast) return first;
    }
  }

  private endsSoon({ next: step }: Step, at: Activation): boolean {
    for (let lookups = 0; lookups <= 1; step = step.next) {
      if (step === undefined) [step, at] = [at.returnTo!, at.caller!];
      const route = (step.route ??= this.planner.route(step));
      if (route === "answer") return true;
      if (route === "facts") lookups++;
      else if (route !== "test" && !(route === "plain" && isStruct(step.goal, "\\+", 1))) break;
    }
    return false;
  }

  /** Does in the run in hand what `Prover.perform` would, with fewer nodes. */
  perform(engine: Engine, run: Run, goal: Goal): Next {
    const { forks } = this;
    for (; goal.next !== undefined; goal = goal.next) {
      const { args, step, clauses } = goal;
      engine.fuel--;
      if (step.route === "test") {
        if (passes(engine, step.procedure!, args)) continue;
        return undefined;
      }
      const isLookUp = step.route === "facts";
      if ((isLookUp || step.needsGuard) && forks.declines(engine, run)) return undefined;
      if (clauses === undefined) return this.negate(engine, run, goal);
      const procedure = (step.negated ?? step).procedure!;
      const wanted = isLookUp ? args : argsOf(args[0] as Callable);
      if (isLookUp && clauses.haveCut) return this.prover.perform(engine, step, goal.caller);
      const topic = forks.topicOf(procedure, wanted);
      const cursor = clausesFor(topic, clauses);
      const isFact = cursor?.clause.body === "true";
      if (isLookUp && cursor !== undefined && !(isFact && cursor.next() === undefined))
        return forks.consume(engine, goal, topic, cursor);
      forks.enclose(run);
      forks.watch(run, topic);
      if (isLookUp) {
        if (!isFact || !unifyFact(engine, wanted, cursor.clause)) return undefined;
      } else if (cursor !== undefined) {
        return isFact && matches(engine, wanted, cursor.clause) ? undefined : this.negate(engine, run, goal);
      }
    }
    forks.record(engine, run, goal.args[0], false);
    return undefined;
  }

  /** Leaves a negation to the engine. */
  private negate(engine: Engine, run: Run, { args, step, next }: Goal): Next {
    if (step.needsGuard) this.forks.enclose(run);
    return engine.call(new Frame<ShortRuns, Run, Goal>(resume, FAILING, this, run, next), step.procedure!, args);
  }
}

function resume(engine: Engine, { a, b, c }: Frame<ShortRuns, Run, Goal>): Next {
  return a!.perform(engine, b!, c!);
}

function matches(engine: Engine, args: readonly Term[], fact: Clause): boolean {
  return engine.tentatively(() => unifyFact(engine, args, fact));
}

/** As `Engine.call`, but it needs no fuel. */
function passes(engine: Engine, procedure: Procedure, args: readonly Term[]): boolean {
  const { run } = codeOf(procedure) as Builtin & { kind: "test" };
  try {
    return args.length === 2 ? run(engine, deref(args[0]), deref(args[1])) : run(engine, ...args.map(deref));
  } catch (error) {
    throw blame(error, procedure.name, args.length);
  }
}
