import type { Clause } from "./clause.js";

/** A place in a procedure's clauses. Immutable, so a failure continuation can hold one. */
export class Cursor {
  constructor(
    private readonly clauses: readonly Clause[],
    private readonly index: number,
  ) {}

  get clause(): Clause {
    return this.clauses[this.index];
  }

  next(): Cursor | undefined {
    return this.index + 1 < this.clauses.length ? new Cursor(this.clauses, this.index + 1) : undefined;
  }
}

export class ClauseTable {
  private readonly clauses: Clause[] = [];

  append(clause: Clause): void {
    this.clauses.push(clause);
  }

  select(): Cursor | undefined {
    return this.clauses.length > 0 ? new Cursor(this.clauses, 0) : undefined;
  }
}
