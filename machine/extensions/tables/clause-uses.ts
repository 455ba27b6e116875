import type { StoredClause } from "../../database/bucket.js";
import { keepSpecimen } from "../../specimens.js";

/** When more than one in so many of the clauses are in use, an array serves them better than a map. */
const SPARSE = 32;

/** For each clause of one procedure, the first in the list of its uses. Goals share clauses, so a clause cannot hold it. */
export class ClauseUses<Use> {
  /** By number: none of the clauses, or those that there were at first. The numbers of later ones grow without bound. */
  private dense: (Use | undefined)[] = [];
  private readonly sparse = new Map<number, Use>();
  /** Each has the number of the clause that it has replaced, whose uses outlast it for a while. */
  private readonly standIns = new Map<StoredClause, Use>();

  constructor(private readonly lastEarly: number) {}

  get(stored: StoredClause): Use | undefined {
    const { order, isStandIn } = stored;
    if (isStandIn) return this.standIns.get(stored);
    return order >= 0 && order < this.dense.length ? this.dense[order] : this.sparse.get(order);
  }

  set(stored: StoredClause, use: Use | undefined): void {
    if (!stored.isStandIn) this.setNumbered(stored.order, use);
    else if (use === undefined) this.standIns.delete(stored);
    else this.standIns.set(stored, use);
  }

  private setNumbered(order: number, use: Use | undefined): void {
    if (order >= 0 && order < this.dense.length) this.dense[order] = use;
    else if (use === undefined) this.sparse.delete(order);
    else if (this.sparse.set(order, use).size * SPARSE > this.lastEarly && this.dense.length === 0) this.makeDense();
  }

  private makeDense(): void {
    const uses = [...this.sparse];
    this.sparse.clear();
    this.dense = Array<Use | undefined>(this.lastEarly + 1).fill(undefined);
    for (const [order, use] of uses) this.setNumbered(order, use);
  }
}

keepSpecimen(ClauseUses);
