import { Transaction } from "../../../machine/database/transaction.js";
import type { Term } from "../../../machine/terms/term.js";
import type { Situation } from "../builtins.js";
import { FactSet, factsFrom, type FluentOrEvent } from "../facts.js";

const ALL_FLUENTS = "all";

/** How the next state differs from the present one. */
export class Delta {
  readonly added = new FactSet();
  readonly removed = new Map<string, FluentOrEvent>();

  constructor(private readonly base: FactSet) {}

  initiate(fact: FluentOrEvent): void {
    if (!this.removed.delete(fact.text) && !this.base.has(fact)) this.added.add(fact);
  }

  terminate(fact: FluentOrEvent): void {
    if (!this.added.delete(fact) && this.base.has(fact)) this.removed.set(fact.text, fact);
  }

  *candidates(pattern: Term): Generator<FluentOrEvent> {
    for (const fact of this.base.candidates(pattern)) if (!this.removed.has(fact.text)) yield fact;
    yield* this.added.candidates(pattern);
  }
}

/** The one state, which is updated in place, and the events of one transition. */
export class State implements Situation {
  now = 1;
  eventStart = 0;
  happening = new FactSet();
  delta: Delta;
  /** The changes of the cycle under way. */
  readonly transaction = new Transaction();
  private readonly present = new FactSet(this.transaction);
  /** Every fluent once more, since a cursor over one table is a snapshot that costs nothing to take. */
  private readonly listing = new FactSet(this.transaction, () => ALL_FLUENTS);

  constructor() {
    this.delta = new Delta(this.present);
  }

  fluents(pattern: Term, time: number): Iterable<FluentOrEvent> {
    if (time === this.now) return this.present.candidates(pattern);
    return time === this.now + 1 ? this.latest(pattern) : [];
  }

  events(pattern: Term, start: number): Iterable<FluentOrEvent> {
    return start === this.eventStart ? this.happening.candidates(pattern) : [];
  }

  latest(pattern: Term): Iterable<FluentOrEvent> {
    return this.delta.candidates(pattern);
  }

  newDelta(): Delta {
    return (this.delta = new Delta(this.present));
  }

  change(added: readonly FluentOrEvent[], removed: readonly FluentOrEvent[]): void {
    for (const set of [this.present, this.listing]) {
      for (const fact of removed) set.delete(fact);
      for (const fact of added) set.add(fact);
    }
  }

  snapshot(): () => FluentOrEvent[] {
    const cursor = this.listing.table(ALL_FLUENTS).all();
    return () => factsFrom(cursor);
  }
}
