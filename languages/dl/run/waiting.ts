import { ClauseTable } from "../../../machine/program/clause-table.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import type { Template } from "../../../machine/terms/template.js";
import { argsOf, type Callable } from "../../../machine/terms/term.js";
import type { Stored } from "../../../machine/program/bucket.js";
import type { Rule } from "../rule.js";
import type { Match } from "./matcher.js";
import { matchFact, type Fact, type Memory } from "./memory.js";

interface Waiter {
  readonly match: Match;
  readonly reads: readonly Template[];
  readonly serial: number;
  entries: [ClauseTable, Stored][];
}

/** The matches that failed on what they read in the memory. The calls that they made are indexed like facts. */
export class Waiting {
  private readonly calls = new Map<Procedure, ClauseTable>();
  private readonly byCall = new Map<Stored, Waiter>();
  private readonly byPart = new Map<Fact | Rule, Set<Waiter>>();
  private serial = 0;

  constructor(private readonly memory: Memory) {}

  add(match: Match, reads: readonly Template[]): void {
    const waiter = { match, reads, serial: this.serial++, entries: [] };
    this.enter(waiter);
    this.memory.onUndo(() => this.leave(waiter));
  }

  /** Takes out the matches that may fare otherwise now that this fact has come or gone. */
  wake(fact: Callable, procedure: Procedure): Match[] {
    const woken = new Set<Waiter>();
    for (let cursor = this.calls.get(procedure)?.select(argsOf(fact), { walk: asIs }); cursor; cursor = cursor.next())
      if (matchFact(cursor.clause.head, fact, [])) woken.add(this.byCall.get(cursor.stored)!);
    for (const waiter of woken) this.remove(waiter);
    return [...woken].sort((a, b) => a.serial - b.serial).map(({ match }) => match);
  }

  /** Drops the matches of a fact or a rule that is gone. */
  forget(part: Fact | Rule): void {
    for (const waiter of this.byPart.get(part) ?? []) this.remove(waiter);
  }

  private remove(waiter: Waiter): void {
    this.leave(waiter);
    this.memory.onUndo(() => this.enter(waiter));
  }

  private enter(waiter: Waiter): void {
    waiter.entries = waiter.reads.map(({ term, size }) => {
      const procedure = this.memory.procedureOf(term as Callable);
      if (!this.calls.has(procedure)) this.calls.set(procedure, new ClauseTable());
      const table = this.calls.get(procedure)!;
      const stored = table.add({ head: term as Callable, body: "true", size });
      this.byCall.set(stored, waiter);
      return [table, stored];
    });
    for (const part of [waiter.match.rule, ...waiter.match.facts])
      this.byPart.set(part, (this.byPart.get(part) ?? new Set<Waiter>()).add(waiter));
  }

  private leave(waiter: Waiter): void {
    for (const [table, stored] of waiter.entries) {
      table.erase(stored);
      this.byCall.delete(stored);
    }
    for (const part of [waiter.match.rule, ...waiter.match.facts]) {
      const others = this.byPart.get(part)!;
      others.delete(waiter);
      if (others.size === 0) this.byPart.delete(part);
    }
  }
}
