import type { SourceCall } from "../../../actors/sources/call.js";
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
  readonly sources: readonly SourceCall[];
  readonly serial: number;
  calls: AwaitedCall[];
}

interface AwaitedCall extends IndexedCall<Procedure> {
  /** With the calls themselves, which may repeat a variable or be larger than a pattern. */
  readonly waiters: Map<Waiter, Callable[]>;
}

/** What a waiter is filed under. A string is the text of a source's call. */
type Part = FactCopy | Rule | Match | string;

function partsOf({ match, sources }: Waiter): Part[] {
  return [...new Set([match, match.rule, ...match.facts, ...sources.map(({ text }) => text)])];
}

/** The matches that may fare otherwise once what they read, in the memory or from a source, has changed. */
export class Waiting {
  private readonly calls = new CallIndex<Procedure, AwaitedCall>((procedure, patterns) => ({
    procedure,
    patterns,
    sameHash: undefined,
    waiters: new Map(),
  }));
  private readonly byPart = new Map<Part, Set<Waiter>>();
  private readonly sourceCalls = new Map<string, SourceCall>();
  private serial = 0;

  constructor(private readonly memory: Memory) {}

  /** Each call of a source that a match waits on, with the value that the match saw. */
  get sources(): SourceCall[] {
    return [...this.sourceCalls.values()];
  }

  add(match: Match, reads: readonly Template[], sources: readonly SourceCall[]): void {
    const waiter = { match, reads, sources, serial: this.serial++, calls: [] };
    this.enter(waiter);
    this.memory.transaction.onUndo(() => this.leave(waiter));
  }

  /** Takes out the matches that may fare otherwise now that this fact has come or gone. */
  wake(fact: Callable, procedure: Procedure): Match[] {
    const woken = new Set<Waiter>();
    for (const { waiters } of this.calls.affectedBy(procedure, argsOf(fact)))
      for (const [waiter, made] of waiters) if (made.some((call) => matchFact(call, fact, []))) woken.add(waiter);
    return woken.size === 0 ? [] : this.takeOut([...woken]);
  }

  wakeReadersOf({ text }: SourceCall): Match[] {
    return this.takeOut([...(this.byPart.get(text) ?? [])]);
  }

  /** Drops the waiters of a fact, a rule or a match. */
  forget(part: Part): void {
    for (const waiter of this.byPart.get(part) ?? []) this.remove(waiter);
  }

  private takeOut(waiters: Waiter[]): Match[] {
    const matches = new Set(waiters.sort((a, b) => a.serial - b.serial).map(({ match }) => match));
    for (const match of matches) this.forget(match);
    return [...matches];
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
    for (const source of waiter.sources) this.sourceCalls.set(source.text, source);
    for (const part of partsOf(waiter)) this.byPart.set(part, (this.byPart.get(part) ?? new Set<Waiter>()).add(waiter));
  }

  private leave(waiter: Waiter): void {
    for (const call of waiter.calls)
      if (call.waiters.delete(waiter) && call.waiters.size === 0) this.calls.forget(call);
    for (const part of partsOf(waiter)) {
      const others = this.byPart.get(part)!;
      others.delete(waiter);
      if (others.size > 0) continue;
      this.byPart.delete(part);
      if (typeof part === "string") this.sourceCalls.delete(part);
    }
  }
}
