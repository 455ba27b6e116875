import type { Stored } from "../../../machine/program/bucket.js";
import { ClauseTable } from "../../../machine/program/clause-table.js";
import type { Term } from "../../../machine/terms/term.js";
import { FactSet, factsFrom, type Fact } from "../facts.js";
import type { View } from "../prover.js";

/** How the next state differs from the present one. */
export class Delta {
  readonly added = new FactSet();
  readonly removed = new Map<string, Fact>();

  constructor(private readonly base: FactSet) {}

  initiate(fact: Fact): void {
    if (!this.removed.delete(fact.text) && !this.base.has(fact)) this.added.add(fact);
  }

  terminate(fact: Fact): void {
    if (!this.added.delete(fact) && this.base.has(fact)) this.removed.set(fact.text, fact);
  }

  *candidates(pattern: Term): Generator<Fact> {
    for (const fact of this.base.candidates(pattern)) if (!this.removed.has(fact.text)) yield fact;
    yield* this.added.candidates(pattern);
  }
}

/** The one state, which is updated in place, and the events of one transition. */
export class State implements View {
  now = 1;
  eventStart = 0;
  happening = new FactSet();
  delta: Delta;
  private readonly present = new FactSet();
  /** Every fluent once more, since a cursor over one table is a snapshot that costs nothing to take. */
  private readonly listing = new ClauseTable();
  private readonly listed = new Map<string, Stored>();
  private readonly unsettled: ((keep: boolean) => void)[] = [];

  constructor() {
    this.delta = new Delta(this.present);
  }

  fluents(pattern: Term, time: number): Iterable<Fact> {
    if (time === this.now) return this.present.candidates(pattern);
    return time === this.now + 1 ? this.latest(pattern) : [];
  }

  events(pattern: Term, start: number): Iterable<Fact> {
    return start === this.eventStart ? this.happening.candidates(pattern) : [];
  }

  latest(pattern: Term): Iterable<Fact> {
    return this.delta.candidates(pattern);
  }

  newDelta(): Delta {
    return (this.delta = new Delta(this.present));
  }

  /** Holds at once, and until `settle` it can be taken back. */
  change(added: readonly Fact[], removed: readonly Fact[]): void {
    const { present, listing, listed, unsettled } = this;
    for (const fact of removed) {
      const stored = listed.get(fact.text)!;
      listing.hide(stored);
      listed.delete(fact.text);
      unsettled.push(present.hide(fact), (keep) => {
        if (keep) return listing.erase(stored);
        listing.restore(stored);
        listed.set(fact.text, stored);
      });
    }
    for (const fact of added) {
      const stored = listing.add(fact);
      present.add(fact);
      listed.set(fact.text, stored);
      unsettled.push((keep) => {
        if (keep) return;
        present.delete(fact);
        listing.erase(stored);
        listed.delete(fact.text);
      });
    }
  }

  settle(keep: boolean): void {
    while (this.unsettled.length > 0) this.unsettled.pop()!(keep);
  }

  snapshot(): () => Fact[] {
    const cursor = this.listing.all();
    return () => factsFrom(cursor);
  }
}
