import type { StoredClause } from "../../database/bucket.js";
import { keepSpecimen } from "../../specimens.js";

/** For each clause of one procedure, the first in the list of its uses. Goals share clauses, so a clause cannot hold it. */
export class ClauseUses<Use> {
  /** By number, for the clauses that there were at first. It is several times quicker to fill than a map. */
  private readonly early: (Use | undefined)[] = [];
  /** The numbers of later clauses grow without bound. */
  private readonly later = new Map<number, Use>();

  constructor(private readonly lastEarly: number) {}

  get({ order }: StoredClause): Use | undefined {
    return order > 0 && order <= this.lastEarly ? this.early[order] : this.later.get(order);
  }

  set({ order }: StoredClause, use: Use | undefined): void {
    if (order > 0 && order <= this.lastEarly) this.early[order] = use;
    else if (use === undefined) this.later.delete(order);
    else this.later.set(order, use);
  }
}

keepSpecimen(ClauseUses);
