// The forward computation: facts make matches, and matches fire until none is left.
import type { Runtime } from "../../../machine/engine/runtime.js";
import { Float, Var, struct, type Callable } from "../../../machine/terms/term.js";
import type { Rule } from "../rule.js";
import { Firing, type Effect } from "./firing.js";
import { Matcher, type Match } from "./matcher.js";
import { isAlive, type FactCopy, type Memory } from "./memory.js";
import { STATISTICS, Scheduler, type Contender, type Statistics } from "./scheduler.js";
import { Waiting } from "./waiting.js";

export interface Installed extends Contender {
  readonly matcher: Matcher;
  readonly firing: Firing;
}

/** A rule has concluded `false`. */
export class Refuted extends Error {
  constructor(readonly match: Match) {
    super(`The rule ${match.rule.label} concludes false.`);
  }
}

/** Every change of its state goes to the memory's undo log. */
export class Forward {
  /** By label. */
  rules: ReadonlyMap<string, Installed> = new Map();
  private readonly scheduler = new Scheduler<Installed>();
  private readonly waiting: Waiting;
  private ranks = 0;

  constructor(
    private readonly memory: Memory,
    private readonly runtime: Runtime,
    private readonly clock: () => number,
  ) {
    this.waiting = new Waiting(memory);
  }

  /** A rule that was not there before starts with no statistics, and meets all the facts there are. */
  setRules(rules: readonly Rule[]): void {
    const { memory, runtime, rules: before } = this;
    const isOld = (rule: Rule): boolean => before.get(rule.label)?.rule === rule;
    const install = (rule: Rule): Installed => ({
      rule,
      rank: before.get(rule.label)?.rank ?? this.ranks++,
      statistics: { fired: 0, average: 0 },
      matcher: new Matcher(rule, memory, runtime),
      firing: new Firing(rule, memory, runtime),
    });
    memory.transaction.onUndo(() => (this.rules = before));
    this.rules = new Map(rules.filter(isOld).map(({ label }) => [label, before.get(label)!]));
    const gone = [...before.values()].filter(({ rule }) => !this.rules.has(rule.label));
    // All are forgotten first, since one may be waiting for another's statistics.
    for (const { rule } of gone) this.waiting.forget(rule);
    for (const { rule } of gone) this.publish(rule, undefined);
    const added = rules.filter((rule) => !isOld(rule)).map(install);
    for (const { rule, statistics } of added) this.publish(rule, statistics);
    const all = [...this.rules.values(), ...added].sort((a, b) => a.rank - b.rank);
    this.rules = new Map(all.map((each) => [each.rule.label, each]));
    for (const each of added) for (const match of each.matcher.all()) this.scheduler.add(each, match);
  }

  add(head: Callable): void {
    this.runtime.budget.spend(1);
    const fact = this.memory.add(head);
    const procedure = this.memory.procedureOf(head);
    this.wake(head);
    for (const each of this.rules.values())
      if (each.matcher.procedures.includes(procedure))
        for (const match of each.matcher.involving(fact, procedure)) this.scheduler.add(each, match);
  }

  remove(fact: FactCopy): void {
    this.runtime.budget.spend(1);
    this.memory.remove(fact);
    this.waiting.forget(fact);
    this.wake(fact.clause.head);
  }

  /** Tries the next match. Gives its rule if it fired, false if it did not, and `undefined` at rest. */
  step(): Rule | false | undefined {
    const taken = this.scheduler.take();
    if (taken === undefined) return undefined;
    const [installed, match] = taken;
    const { runtime } = this;
    const { rule } = match;
    runtime.budget.spend(1);
    if (!match.facts.every(isAlive)) return false;
    const reads = (this.memory.reads = []);
    const startedAt = this.clock();
    let effect: Effect | undefined;
    try {
      effect = installed.firing.attempt(match.values, match.facts);
    } catch (error) {
      throw runtime.explain(error, `In the rule ${rule.label} (${rule.file}:${rule.place.line}): `);
    }
    if (effect === undefined) {
      if (reads.length > 0) this.waiting.add(match, reads);
      return false;
    }
    if (rule.postcondition.term === "false") throw new Refuted(match);
    const time = Math.max(0, this.clock() - startedAt);
    this.apply(rule, effect);
    this.record(installed, time);
    return rule;
  }

  rollBack(): void {
    this.scheduler.clear();
    this.memory.transaction.rollBack();
  }

  private apply({ consuming }: Rule, { removed, asserted, concluded }: Effect): void {
    for (const fact of removed) this.remove(fact);
    for (const fact of asserted) this.add(fact);
    for (const fact of concluded) if (consuming || this.memory.matching(fact).next().done) this.add(fact);
  }

  private record(installed: Installed, time: number): void {
    const before = installed.statistics;
    const fired = before.fired + 1;
    installed.statistics = { fired, average: before.average + (time - before.average) / fired };
    this.memory.transaction.onUndo(() => (installed.statistics = before));
    this.publish(installed.rule, installed.statistics);
  }

  private publish({ label }: Rule, statistics: Statistics | undefined): void {
    for (const name of STATISTICS) {
      for (const fact of this.memory.matching(struct(name, [label, new Var(0)]))) this.remove(fact);
      if (statistics === undefined) continue;
      this.add(struct(name, [label, name === "fired" ? statistics.fired : new Float(statistics.average)]));
    }
  }

  private wake(fact: Callable): void {
    for (const match of this.waiting.wake(fact, this.memory.procedureOf(fact)))
      this.scheduler.add(this.rules.get(match.rule.label)!, match);
  }
}
