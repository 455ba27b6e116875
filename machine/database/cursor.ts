import { cons, type List } from "../collections/list.js";
import { keepSpecimen } from "../specimens.js";
import type { Struct } from "../terms/term.js";
import { Bucket, type Filed, type StoredClause } from "./bucket.js";
import type { Clause } from "./clause.js";
import { rootKey, type Key } from "./keys.js";

/** How one goal's clauses differ from those of a table that it shares. */
export interface Amendment {
  lacks(clause: Clause): boolean;
  /** Its own clauses, which are merged with the table's in order. */
  readonly more: Cursor | undefined;
}

/** A call sees the clauses that were alive when it began, less those that its keys rule out. */
interface Filter {
  readonly generation: number;
  readonly keys: readonly Key[];
  readonly amendment: Amendment | undefined;
}

const NO_CLAUSES: readonly StoredClause[] = [];

/** A place among the clauses of one call. Immutable, so a failure continuation can hold one. */
export class Cursor {
  private constructor(
    readonly stored: StoredClause,
    private readonly filter: Filter,
    private readonly front: List<StoredClause>,
    private readonly back: readonly StoredClause[],
    private readonly index: number,
    private readonly end: number,
    /** The places in other runs of clauses, which are merged with these. Each comes before its own `other`. */
    private readonly other: Cursor | undefined,
  ) {}

  static over(filter: Filter, bucket: Filed | undefined, second?: Bucket): Cursor | undefined {
    return Cursor.within(filter, bucket, Cursor.within(filter, second, filter.amendment?.more));
  }

  private static within(filter: Filter, filed: Filed | undefined, other: Cursor | undefined): Cursor | undefined {
    if (filed instanceof Bucket) {
      for (let { runs } = filed; runs !== undefined; runs = runs.tail)
        other = Cursor.seek(filter, undefined, runs.head, 0, runs.head.length, other);
      return Cursor.seek(filter, filed.front, filed.back, filed.start, filed.back.length, other);
    }
    if (filed === undefined) return other;
    if (other === undefined)
      return passes(filed, filter) ? new Cursor(filed, filter, undefined, NO_CLAUSES, 0, 0, undefined) : undefined;
    return Cursor.seek(filter, cons(filed, undefined), NO_CLAUSES, 0, 0, other);
  }

  private static seek(
    filter: Filter,
    front: List<StoredClause>,
    back: readonly StoredClause[],
    index: number,
    end: number,
    other: Cursor | undefined,
  ): Cursor | undefined {
    while (front !== undefined || index < end) {
      const stored = front === undefined ? back[index++] : front.head;
      front = front?.tail;
      if (!passes(stored, filter)) continue;
      if (other === undefined || stored.order < other.stored.order)
        return new Cursor(stored, filter, front, back, index, end, other);
      return other.merging(new Cursor(stored, filter, front, back, index, end, undefined));
    }
    return other;
  }

  /** With one more run. Their number is logarithmic in the table's size. */
  private merging(run: Cursor): Cursor {
    if (run.stored.order < this.stored.order) return run.before(this);
    return this.before(this.other?.merging(run) ?? run);
  }

  private before(other: Cursor): Cursor {
    return new Cursor(this.stored, this.filter, this.front, this.back, this.index, this.end, other);
  }

  get clause(): Clause {
    return this.stored.clause;
  }

  next(): Cursor | undefined {
    if (this.front === undefined && this.index === this.end) return this.other;
    return Cursor.seek(this.filter, this.front, this.back, this.index, this.end, this.other);
  }
}

function passes({ clause, died }: StoredClause, { generation, keys, amendment }: Filter): boolean {
  if (died <= generation) return false;
  const head = clause.head as Struct;
  for (let i = 0; i < keys.length; i++) {
    if (keys[i] === undefined) continue;
    const key = rootKey(head.arg(i));
    if (key !== undefined && key !== keys[i]) return false;
  }
  return amendment === undefined || !amendment.lacks(clause);
}

keepSpecimen(Cursor);
