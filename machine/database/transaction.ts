import type { StoredClause } from "./bucket.js";
import type { Clause } from "./clause.js";

/** A clause table, or a goal's overlay on one. */
export interface Editable {
  add(clause: Clause): StoredClause;
  hide(stored: StoredClause): void;
  restore(stored: StoredClause): void;
  erase(stored: StoredClause): void;
}

/** Edits to clause tables. Calls see each at once, and until the commit it can be taken back. */
export class Transaction {
  /** The clauses that it has added, each with its table. */
  readonly added = new Map<StoredClause, Editable>();
  /** The clauses that it has hidden, which the commit erases. */
  readonly hidden = new Map<StoredClause, Editable>();
  /** Each entry takes three places: a function, and its arguments. */
  private readonly undoLog: unknown[] = [];

  add(table: Editable, clause: Clause): StoredClause {
    return this.enter(table, table.add(clause));
  }

  /** Takes on a clause that has just been put into the table. */
  enter(table: Editable, stored: StoredClause): StoredClause {
    this.added.set(stored, table);
    this.onUndo(() => {
      table.erase(stored);
      this.added.delete(stored);
    });
    return stored;
  }

  /** Keeps a clause from later calls. An undo puts it back in its old place. */
  hide(table: Editable, stored: StoredClause): void {
    table.hide(stored);
    this.hidden.set(stored, table);
    this.onUndo(() => {
      table.restore(stored);
      this.hidden.delete(stored);
    });
  }

  /**
   * As `hide`, but a clause that this transaction added leaves the indexes now, so that a long one does not
   * clog them. Only an undo to before that clause was added may follow.
   */
  remove(table: Editable, stored: StoredClause): void {
    if (this.added.delete(stored)) table.erase(stored);
    else this.hide(table, stored);
  }

  /** For state that is kept beside the tables, and must go back with them. The arguments can spare a closure. */
  onUndo<A, B>(undo: (a: A, b: B) => void, a?: A, b?: B): void {
    this.undoLog.push(b, a, undo);
  }

  /** The present point, for `undoTo`. */
  get mark(): number {
    return this.undoLog.length;
  }

  undoTo(mark: number): void {
    const log = this.undoLog;
    while (log.length > mark) (log.pop() as (a: unknown, b: unknown) => void)(log.pop(), log.pop());
  }

  rollBack(): void {
    this.undoTo(0);
  }

  /** Makes the edits final. The next edit starts a new transaction. */
  commit(): void {
    if (this.undoLog.length === 0) return;
    for (const [stored, table] of this.hidden) table.erase(stored);
    this.undoLog.length = 0;
    this.added.clear();
    this.hidden.clear();
  }
}
