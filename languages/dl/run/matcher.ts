import type { Runtime } from "../../../machine/engine/runtime.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { Rule, Values } from "../rule.js";
import { matchFact, substitute, type FactCopy, type Memory } from "./memory.js";
import { foresee, plan, type Step } from "./plan.js";

/** A fact for each event of a rule, and a different one for each if the rule consumes. Its condition is tested when its turn comes. */
export interface Match {
  readonly rule: Rule;
  readonly facts: readonly FactCopy[];
  readonly values: Values;
  /** What it has fired for, if it may be tried again. */
  done?: Set<string>;
}

/** Finds each match of one rule once: when the last of its facts arrives. It keeps no partial matches. */
export class Matcher {
  readonly procedures: readonly Procedure[];
  private readonly plans: readonly Step[][];

  constructor(
    private readonly rule: Rule,
    private readonly memory: Memory,
    private readonly runtime: Runtime,
  ) {
    this.procedures = rule.events.map(({ term }) => memory.procedureOf(term));
    this.plans = rule.events.map((_, first) => plan(rule, first));
  }

  /** For a new rule. */
  *all(): Generator<Match> {
    const { rule } = this;
    if (rule.events.length === 0) yield { rule, facts: [], values: [] };
    else for (const fact of this.memory.candidates(rule.events[0].term)) yield* this.around(0, fact);
  }

  *involving(fact: FactCopy, procedure: Procedure): Generator<Match> {
    for (const [event, own] of this.procedures.entries()) if (own === procedure) yield* this.around(event, fact);
  }

  private *around(first: number, fact: FactCopy): Generator<Match> {
    const { rule } = this;
    const steps = this.plans[first];
    const partial: { values: Values; facts: FactCopy[]; done: number }[] = [];
    const extend = (values: Values, facts: readonly FactCopy[], event: number, next: FactCopy, done: number): void => {
      this.runtime.budget.spend(1);
      // A fact that stands for several events finds their match at the first of them only.
      const isTaken = rule.consuming ? facts.includes(next) : next === fact && event < first;
      const extended = isTaken ? undefined : matchFact(rule.events[event].term, next.clause.head, values);
      if (extended) partial.push({ values: extended, facts: Object.assign(facts.slice(), { [event]: next }), done });
    };
    extend([], [], first, fact, 0);
    for (const { values, facts, done } of partial) {
      if (done === steps.length) yield { rule, facts, values };
      else {
        const { event } = steps[done];
        const pattern = substitute(rule.events[event].term, foresee(steps[done], values));
        for (const next of this.memory.matching(pattern)) extend(values, facts, event, next, done + 1);
      }
    }
  }
}
