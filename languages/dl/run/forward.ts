// The forward computation: facts make matches, and matches fire until none is left.
import type { Resumable } from "../../../actors/resumable.js";
import type { SourceCall } from "../../../actors/sources/call.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import type { Template } from "../../../machine/terms/template.js";
import { Float, Var, struct, type Callable } from "../../../machine/terms/term.js";
import type { Rule, Values } from "../rule.js";
import { Firing, type Effect } from "./firing.js";
import { Matcher, type Match } from "./matcher.js";
import { isAlive, type FactCopy, type Memory } from "./memory.js";
import { STATISTICS, Scheduler, type Contender, type Statistics } from "./scheduler.js";
import { Consulted, hasChanged } from "./sources.js";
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
  /** The matches that have waited, and are back with the scheduler. */
  private readonly woken = new Set<Match>();
  private readonly consulted: Set<SourceCall>;
  private fired: string[] = [];
  private ranks = 0;

  constructor(
    private readonly memory: Memory,
    private readonly runtime: Runtime,
    private readonly clock: () => number,
  ) {
    this.waiting = new Waiting(memory);
    this.consulted = runtime.parts.get(Consulted).calls;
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

  /** Fires rules until none can. Gives the label of each firing. */
  *settle(): Resumable<string[]> {
    const { runtime, scheduler, waiting } = this;
    const fired: string[] = (this.fired = []);
    for (const source of waiting.sources)
      if (yield* hasChanged(source, runtime)) this.retry(waiting.wakeReadersOf(source));
    for (let taken = scheduler.take(); taken !== undefined; taken = scheduler.take()) {
      const [installed, match] = taken;
      const { rule } = match;
      runtime.budget.spend(1);
      this.woken.delete(match);
      if (!match.facts.every(isAlive)) continue;
      const firedBefore = fired.length;
      this.memory.takeReads();
      if (this.consulted.size > 0) this.consulted.clear();
      try {
        yield* rule.consuming ? this.fireOnce(installed, match) : this.fireForEachSolution(installed, match);
      } catch (error) {
        throw runtime.explain(error, `In the rule ${rule.label} (${rule.file}:${rule.place.line}): `);
      }
      // A match that has fired has had its reading. To follow the source would fetch it for ever.
      const hasFired = fired.length > firedBefore || Boolean(match.done?.size);
      if (!hasFired) this.wait(match, [], [...this.consulted]);
    }
    return fired;
  }

  rollBack(): void {
    this.scheduler.clear();
    this.woken.clear();
    this.memory.transaction.rollBack();
  }

  private *fireOnce(installed: Installed, match: Match): Resumable<void> {
    const startedAt = this.clock();
    const effect = yield* installed.firing.firstEffect(match.values, match.facts);
    if (effect === undefined) this.wait(match, this.memory.takeReads());
    else this.fire(installed, match, effect, startedAt);
  }

  /** The match goes on waiting after it has fired, since later facts may give its condition more solutions. */
  private *fireForEachSolution(installed: Installed, match: Match): Resumable<void> {
    const { memory } = this;
    const { firing } = installed;
    let startedAt: number | undefined = this.clock();
    const solutions = yield* firing.solutions(match.values);
    const conditionReads = memory.takeReads();
    this.wait(match, conditionReads);
    for (const values of solutions) {
      if (!firing.mayGrow && match.done?.has(firing.keyOf(values))) continue;
      startedAt ??= this.clock();
      // An earlier firing has changed what the condition read.
      if (this.woken.has(match) && !(yield* firing.stillSolves(values))) continue;
      let effect = yield* firing.effect(values);
      const reads = memory.takeReads();
      if (effect === undefined || firing.mayGrow) this.wait(match, reads);
      const mayRecur = match.done !== undefined || solutions.length > 1 || conditionReads.length + reads.length > 0;
      if (effect !== undefined && mayRecur) effect = this.claim(firing, match, values, effect);
      if (effect !== undefined) this.fire(installed, match, effect, startedAt);
      startedAt = undefined;
    }
  }

  /** Notes the effect as done by the match. Gives the part of it that was not done before, if any. */
  private claim(firing: Firing, match: Match, values: Values, effect: Effect): Effect | undefined {
    const done = (match.done ??= new Set());
    const isNew = (key: string): boolean => {
      if (done.has(key)) return false;
      done.add(key);
      this.memory.transaction.onUndo(() => done.delete(key));
      return true;
    };
    if (!firing.mayGrow) return isNew(firing.keyOf(values)) ? effect : undefined;
    const concluded = effect.concluded.filter((fact) => isNew(firing.keyOf(values, fact)));
    return concluded.length > 0 ? { ...effect, concluded } : undefined;
  }

  private wait(match: Match, reads: readonly Template[], sources: readonly SourceCall[] = []): void {
    if (reads.length + sources.length === 0 || this.woken.has(match) || !match.facts.every(isAlive)) return;
    this.waiting.add(match, reads, sources);
  }

  private fire(installed: Installed, match: Match, effect: Effect, startedAt: number): void {
    const { rule } = match;
    if (rule.postcondition.term === "false") throw new Refuted(match);
    const time = Math.max(0, this.clock() - startedAt);
    this.apply(rule, effect);
    this.record(installed, time);
    this.fired.push(rule.label);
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
    this.retry(this.waiting.wake(fact, this.memory.procedureOf(fact)));
  }

  private retry(matches: readonly Match[]): void {
    for (const match of matches) {
      this.woken.add(match);
      this.scheduler.add(this.rules.get(match.rule.label)!, match);
    }
  }
}
