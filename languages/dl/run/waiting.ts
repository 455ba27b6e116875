import { CallIndex, type IndexedCall } from "../../../machine/database/call-index.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import type { Template } from "../../../machine/terms/template.js";
import { argsOf, type Callable } from "../../../machine/terms/term.js";
import type { Rule } from "../rule.js";
import type { Match } from "./matcher.js";
import { matchFact, type FactCopy, type Memory } from "./memory.js";

interface Waiter {
  readonly match: Match;
  readonly reads: readonly Template[];
  readonly serial: number;
  calls: AwaitedCall[];
}

interface AwaitedCall extends IndexedCall<Procedure> {
  /** With the calls themselves, which may repeat a variable or be larger than a pattern. */
  readonly waiters: Map<Waiter, Callable[]>;
}

/** The matches that failed on what they read in the memory. */
export class Waiting {
  private readonly calls = new CallIndex<Procedure, AwaitedCall>((procedure, patterns) => ({
    procedure,
    patterns,
    sameHash: undefined,
    waiters: new Map(),
  }));
  private readonly byPart = new Map<FactCopy | Rule, Set<Waiter>>();
  private serial = 0;

  constructor(private readonly memory: Memory) {}

  add(match: Match, reads: readonly Template[]): void {
    const waiter = { match, reads, serial: this.serial++, calls: [] };
    this.enter(waiter);
    this.memory.transaction.onUndo(() => this.leave(waiter));
  }

  /** Takes out the matches that may fare otherwise now that this fact has come or gone. */
  wake(fact: Callable, procedure: Procedure): Match[] {
    const woken = new Set<Waiter>();
    for (const { waiters } of this.calls.affectedBy(procedure, argsOf(fact)))
      for (const [waiter, made] of waiters) if (made.some((call) => matchFact(call, fact, []))) woken.add(waiter);
    for (const waiter of woken) this.remove(waiter);
    return [...woken].sort((a, b) => a.serial - b.serial).map(({ match }) => match);
  }

  /** Drops the matches of a fact or a rule that is gone. */
  forget(part: FactCopy | Rule): void {
    for (const waiter of this.byPart.get(part) ?? []) this.remove(waiter);
  }

  private remove(waiter: Waiter): void {
    this.leave(waiter);
    this.memory.transaction.onUndo(() => this.enter(waiter));
  }

  private enter(waiter: Waiter): void {
    waiter.calls = waiter.reads.map(({ term }) => {
      const made = term as Callable;
      const call = this.calls.enter(this.memory.procedureOf(made), argsOf(made), asIs);
      if (!call.waiters.get(waiter)?.push(made)) call.waiters.set(waiter, [made]);
      return call;
    });
    for (const part of [waiter.match.rule, ...waiter.match.facts])
      this.byPart.set(part, (this.byPart.get(part) ?? new Set<Waiter>()).add(waiter));
  }

  private leave(waiter: Waiter): void {
    for (const call of waiter.calls)
      if (call.waiters.delete(waiter) && call.waiters.size === 0) this.calls.forget(call);
    for (const part of [waiter.match.rule, ...waiter.match.facts]) {
      const others = this.byPart.get(part)!;
      others.delete(waiter);
      if (others.size === 0) this.byPart.delete(part);
    }
  }
}
