import type { Var } from "../../terms/term.js";
import type { Forest } from "./forest.js";
import { ABSENT, Answer, Table } from "./table.js";
import { SourceTopic, isFactTopic, readersOf, type Topic } from "./topics.js";

/** How many readers may be looked at for each one that is lost, and for each node that is made. */
const CREDIT = 64;
const CREDIT_FOR_A_NODE = 4;

/** Drops what nobody reads, when a transaction is over. */
export class Collector {
  /** The tables that actors and views read, with how many do. */
  readonly held = new Map<Table, number>();
  /** Tables whose readers may all be in a cycle with them. */
  private readonly doubtful = new Set<Table>();
  /** The nodes that have paid their credit. */
  private paid = 0;
  private credit = 0;
  private creditNeeded = 0;

  constructor(
    private readonly forest: Forest,
    private readonly onUnread: (source: Var) => void,
  ) {}

  hold(table: Table): void {
    this.held.set(table, (this.held.get(table) ?? 0) + 1);
  }

  /** Does nothing for a table of another forest. */
  release(table: Table): void {
    const holders = this.held.get(table) ?? 0;
    if (holders > 1) this.held.set(table, holders - 1);
    if (holders !== 1) return;
    this.held.delete(table);
    this.forest.litter.push(table);
  }

  collect(): void {
    const { forest } = this;
    while (forest.litter.length > 0) {
      const { litter } = forest;
      forest.litter = [];
      for (const item of litter) this.examine(item);
      if (forest.litter.length === 0 && this.doubtful.size > 0) this.dropDeadCycles();
    }
  }

  private examine(item: Topic | Answer): void {
    if (item instanceof Answer) {
      if (item.standing === ABSENT && item.supports === undefined) item.table.forget(item);
    } else if (item.consumers === undefined && item.watchers === undefined) {
      if (isFactTopic(item)) this.forest.factCalls.forget(item);
      else if (item instanceof Table && !this.held.has(item)) this.drop(item);
      else if (item instanceof SourceTopic && this.forest.sourceCalls.delete(item.dependency))
        this.onUnread(item.dependency);
    } else if (item instanceof Table && !this.isAnchored(item)) {
      this.doubtful.add(item);
      this.credit += CREDIT;
    }
  }

  /** A reader of a higher level is in no cycle with the table. If that reader goes, the table is examined again. */
  private isAnchored(table: Table): boolean {
    const reader = table.consumers ?? table.watchers!;
    return reader.table.level > table.level || table.watchers !== undefined || this.held.has(table);
  }

  private drop(table: Table): void {
    this.doubtful.delete(table);
    this.forest.unregister(table);
    this.forest.reset(table);
  }

  /** In a large component this search is long, so it waits until enough changes have paid for it. */
  private dropDeadCycles(): void {
    this.credit += CREDIT_FOR_A_NODE * (this.forest.made - this.paid);
    this.paid = this.forest.made;
    const isAllDead = this.held.size === 0;
    if (!isAllDead && this.credit < this.creditNeeded) return;
    let allowed = isAllDead ? Infinity : this.credit;
    const read = new Map<Table, Table[]>([...this.doubtful].map((table) => [table, []]));
    const alive = new Set<Table>();
    for (const table of read.keys()) {
      if (this.held.has(table)) alive.add(table);
      else
        for (const { table: reader } of readersOf(table)) {
          if (--allowed < 0) return void (this.creditNeeded = 2 * this.credit);
          if (reader.level > table.level) {
            alive.add(table);
            break;
          }
          if (!read.get(reader)?.push(table)) read.set(reader, [table]);
        }
    }
    for (const table of alive) for (const source of read.get(table)!) alive.add(source);
    this.doubtful.clear();
    // What is left is capped, so that the savings of a long life cannot pay for a long search at every change.
    this.credit = Math.min(allowed, CREDIT_FOR_A_NODE * this.forest.size);
    this.creditNeeded = 0;
    for (const table of read.keys()) if (!alive.has(table)) this.drop(table);
  }
}
