// A run is short if all that it has left is tests, negations and at most one call of facts. It is so cheap to make
// again that one guard serves for all that it reads. Its goals are built once for all the runs of its consumer.
import type { Clauses, Cursor } from "../../database/clause-table.js";
import type { Clause } from "../../database/clause.js";
import { codeOf, type Builtin } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, type Next } from "../../engine/frames.js";
import { owned } from "../../engine/owners.js";
import { blame } from "../../terms/raised.js";
import { argsOf, deref, isStruct, type Callable, type Term } from "../../terms/term.js";
import { unifyFact } from "./calls.js";
import { ownerOf, type Activation } from "./continuation.js";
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

  /** Does what `Prover.perform` would, and leaves the rest to that from the first goal that turns out not to be cheap. */
  perform(engine: Engine, run: Run, goal: Goal): Next {
    const { forks } = this;
    for (; goal.next !== undefined; goal = goal.next) {
      const { args, step, clauses } = goal;
      engine.fuel--;
      if (step.route === "test") {
        if (!passes(engine, goal)) return undefined;
      } else if (clauses === undefined || clauses.haveCut) return this.leave(engine, run, goal);
      else if (forks.declines(engine, run)) return undefined;
      else if (step.route === "facts") {
        const topic = forks.topicOf(step.procedure!, args);
        const cursor = clausesFor(topic, clauses);
        if (cursor !== undefined && !mayWatch(cursor, run)) return forks.consume(engine, goal, topic, cursor);
        forks.watch(forks.enclose(run), topic);
        if (cursor === undefined || !unifyFact(engine, args, cursor.clause)) return undefined;
      } else {
        const negated = argsOf(args[0] as Callable);
        const topic = forks.topicOf(step.negated!.procedure!, negated);
        const clause = clausesFor(topic, clauses)?.clause;
        forks.watch(forks.enclose(run), topic);
        if (clause !== undefined) return proves(engine, clause, negated) ? undefined : this.leave(engine, run, goal);
      }
    }
    forks.record(engine, run, goal.args[0], false);
    return undefined;
  }

  /** The goals after this one get forks of their own, so that a change to them does not prove it again. */
  private leave(engine: Engine, run: Run, { step, caller }: Goal): Next {
    if (!step.needsGuard) return this.prover.perform(engine, step, caller);
    if (this.forks.declines(engine, run)) return undefined;
    this.forks.enclose(run);
    return this.prover.perform(engine, step, caller, true);
  }
}

/**
 * Whether a look-up can do without a consumer. A second fact will then take the first one's answer away for a moment. In
 * the table of a call, all that rests on that answer would go too.
 */
function mayWatch(cursor: Cursor, { parent }: Run): boolean {
  return parent.table.procedure === undefined && cursor.clause.body === "true" && cursor.next() === undefined;
}

function proves(engine: Engine, clause: Clause, args: readonly Term[]): boolean {
  return clause.body === "true" && engine.tentatively(() => unifyFact(engine, args, clause));
}

/** As `Engine.call`, but it needs no fuel. */
function passes(engine: Engine, { args, step, caller }: Goal): boolean {
  const procedure = step.procedure!;
  const { run } = codeOf(procedure) as Builtin & { kind: "test" };
  try {
    return args.length === 2 ? run(engine, deref(args[0]), deref(args[1])) : run(engine, ...args.map(deref));
  } catch (error) {
    throw owned(blame(error, procedure.name, args.length), FAILING, ownerOf(step, caller));
  }
}
