import { keepSpecimen } from "../specimens.js";
import type { Term } from "../terms/term.js";
import type { StoredClause } from "./bucket.js";
import { ClauseTable, type Clauses, type Snapshot } from "./clause-table.js";
import type { Clause } from "./clause.js";
import type { Amendment, Cursor } from "./cursor.js";
import type { Editable } from "./transaction.js";
import type { Walker } from "./keys.js";

/** A call may pass over so many removed clauses without that counting as waste. */
const FEW = 8;
/** Waste, as a multiple of the shared table's size, at which a copy without those clauses is cheaper. */
const MOST_WASTE = 4;

/** Shared clauses, less some, and with others. */
class Layers implements Clauses {
  /** Removed clauses that calls have had to pass over. */
  protected waste = 0;

  constructor(
    protected shared: Snapshot,
    /** Each shared clause that is gone, with the first version that lacks it. */
    protected removed: Map<Clause, number>,
    private readonly later: { readonly table: ClauseTable },
    public version: number,
  ) {}

  /** Roughly: it may count those that a transaction has hidden, and miss those that a later one has. */
  get size(): number {
    return this.shared.table.size - this.removed.size + this.later.table.size;
  }

  get haveCut(): boolean {
    return this.shared.table.haveCut || this.later.table.haveCut;
  }

  all(): Cursor | undefined {
    return this.shared.table.all(this.amendment(this.later.table.all()));
  }

  select(args: readonly Term[], caller: Walker): Cursor | undefined {
    const { table } = this.later;
    return this.shared.table.select(
      args,
      caller,
      this.amendment(table.size > 0 ? table.select(args, caller) : undefined),
    );
  }

  protected amendment(more: Cursor | undefined): Amendment | undefined {
    return more === undefined && this.removed.size === 0 ? undefined : { lacks: this.lacking(), more };
  }

  private lacking(): Amendment["lacks"] {
    const { removed, version } = this;
    let passed = 0;
    return (clause: Clause): boolean => {
      if ((removed.get(clause) ?? Infinity) > version) return false;
      if (++passed > FEW) this.waste++;
      return true;
    };
  }
}

/** One goal's clauses of a procedure. It shares the program's, with their indexes, and holds only the difference. */
export class Overlay extends Layers implements Editable {
  private readonly own: ClauseTable;
  /** From the first edit of a transaction to its end. */
  private beforeEdits: Clauses | undefined = undefined;

  constructor(shared: Snapshot) {
    const own = new ClauseTable(shared.added);
    super(shared, new Map(), { table: own }, 0);
    this.own = own;
  }

  /** The clauses as the last transaction left them. No later edit shows in it. */
  committed(): Clauses {
    return this.beforeEdits ?? new Layers(this.shared, this.removed, this.own.snapshot(), this.version);
  }

  add(clause: Clause): StoredClause {
    this.edit();
    return this.own.add(clause);
  }

  /** As `add`, in the place of a clause that is hidden. */
  addInPlaceOf(old: StoredClause, clause: Clause): StoredClause {
    this.edit();
    return this.own.addInPlaceOf(old, clause);
  }

  hide(stored: StoredClause): void {
    this.edit();
    if (this.isOwn(stored)) this.own.hide(stored);
    else this.removed.set(stored.clause, this.version);
  }

  restore(stored: StoredClause): void {
    this.edit();
    if (this.isOwn(stored)) this.own.restore(stored);
    else this.removed.delete(stored.clause);
  }

  erase(stored: StoredClause): void {
    this.version++;
    if (this.isOwn(stored)) this.own.erase(stored);
  }

  /** After a commit or a rollback. */
  settle(): void {
    this.beforeEdits = undefined;
    if (this.waste === 0 || this.waste < MOST_WASTE * this.shared.table.size) return;
    const copy = ClauseTable.of(this.shared.table.all(this.amendment(undefined)));
    copy.added = this.shared.added;
    [this.shared, this.removed, this.waste] = [copy.snapshot(), new Map(), 0];
  }

  private edit(): void {
    this.beforeEdits = this.committed();
    this.version++;
  }

  private isOwn({ order, isStandIn }: StoredClause): boolean {
    return isStandIn === true || order > this.shared.added;
  }
}

keepSpecimen(Overlay, new ClauseTable().snapshot());
