import { appended } from "../collections/arrays.js";
import { cons, prepend, toArray, type List } from "../collections/list.js";
import type { Clause } from "./clause.js";

/** A clause in a table. */
export interface StoredClause {
  readonly clause: Clause;
  /** Its rank among the table's clauses. */
  readonly order: number;
  /** The generation from which calls no longer see it. */
  died: number;
  /** Whether buckets may drop it. Until then its death can be taken back. */
  erased: boolean;
  /** It has taken the place of another clause, and so has the same `order`. */
  readonly isStandIn?: true;
}

/** The sort finds runs that are in order already, so it takes linear time. */
function merged(runs: readonly (readonly StoredClause[])[]): StoredClause[] {
  const all = ([] as StoredClause[]).concat(...runs);
  return all.filter(({ erased }) => !erased).sort((a, b) => a.order - b.order);
}

/**
 * Clauses in order. Nothing that a running call holds is ever overwritten, which gives the logical
 * update view: the front is an immutable list, and the back only grows until it is replaced whole.
 */
export class Bucket {
  front: List<StoredClause> = undefined;
  back: StoredClause[] = [];
  /** The back's erased prefix ends here. */
  start = 0;
  /** Stand-ins that belong among the others. Each run is in order, and less than half as long as the next. */
  runs: List<readonly StoredClause[]> = undefined;
  size = 0;
  private erased = 0;

  add(stored: StoredClause, first: boolean): void {
    if (stored.isStandIn && stored.order < (this.back.at(-1)?.order ?? Infinity)) return this.place(stored);
    if (first) this.front = cons(stored, this.front);
    else this.back = appended(this.back, stored);
    this.size++;
  }

  /** Wherever its order puts it. Takes logarithmic time, amortized. */
  private place(stored: StoredClause): void {
    let [run, rest] = [[stored], this.runs];
    for (; rest !== undefined && rest.head.length <= 2 * run.length; rest = rest.tail) run = merged([rest.head, run]);
    this.runs = cons(run, rest);
    if (4 * run.length > ++this.size) this.merge();
  }

  /** One of its clauses has been erased. Takes constant time, amortized. */
  shrink(): void {
    this.size--;
    while (this.front?.head.erased) this.front = this.front.tail;
    while (this.back[this.start]?.erased) this.start++;
    if (++this.erased <= this.size) return;
    if (this.runs !== undefined) return this.merge();
    this.front = prepend(toArray(this.front).filter(({ erased }) => !erased));
    this.back = this.back.filter(({ erased }) => !erased);
    this.start = this.erased = 0;
  }

  forEach(visit: (stored: StoredClause) => void): void {
    if (this.runs !== undefined) this.merge();
    for (let { front } = this; front !== undefined; front = front.tail) if (!front.head.erased) visit(front.head);
    for (const stored of this.back) if (!stored.erased) visit(stored);
  }

  private merge(): void {
    this.back = merged([toArray(this.front), this.back, ...toArray(this.runs)]);
    this.front = this.runs = undefined;
    this.start = this.erased = 0;
  }
}

/** What an index has under one key. Most keys have one clause, which needs no bucket. */
export type Filed = Bucket | StoredClause;

export function sizeOf(filed: Filed | undefined): number {
  return filed === undefined ? 0 : filed instanceof Bucket ? filed.size : 1;
}
