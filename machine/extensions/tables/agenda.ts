// Whose work is next.
//
// A new table is evaluated depth first, and is finished when the component of tables that call each other has no more
// work. Old tables are repaired level by level from the lowest, so each sees only the net change of those below it.
import { PriorityQueue } from "../../collections/priority-queue.js";
import { charge } from "../../effort.js";
import type { Forest } from "./forest.js";
import { Stratum, Task, Visit, type Queue } from "./queue.js";
import type { Table } from "./table.js";
import { readersOf } from "./topics.js";

/** The queues of the lowest levels are used again, since most changes pass through the same few. */
const LEVELS_KEPT = 256;

export class Agenda {
  /** The unfinished components, the newest last. */
  readonly components: Visit[] = [];
  /** Their tables. */
  readonly open: Table[] = [];
  private readonly byLevel = new Map<number, Stratum>();
  private readonly strata = new PriorityQueue<Stratum>((a, b) => a.level - b.level);

  constructor(private readonly forest: Forest) {}

  /** The level under repair. */
  get lowest(): Stratum | undefined {
    return this.strata.first;
  }

  /** Whether the table is finished, and no work that waits can alter it. */
  isSettled(table: Table): boolean {
    return table.visit === undefined && table.level < (this.lowest?.level ?? Infinity);
  }

  queueOf(table: Table): Queue {
    return table.visit?.component ?? this.stratumOf(table);
  }

  /** Whether the two tables' work is in one queue. */
  areNear(a: Table, b: Table): boolean {
    return a.visit === undefined && b.visit === undefined
      ? a.level === b.level
      : a.visit?.component === b.visit?.component;
  }

  stratumOf({ level }: Table): Stratum {
    let stratum = this.byLevel.get(level);
    if (stratum === undefined) this.byLevel.set(level, (stratum = new Stratum(level)));
    if (!stratum.isQueued) this.strata.add(stratum);
    stratum.isQueued = true;
    return stratum;
  }

  /** It must have no more work. */
  leaveLevel(stratum: Stratum): void {
    this.strata.remove(stratum);
    stratum.isQueued = false;
    stratum.touched = [];
    if (stratum.level >= LEVELS_KEPT) this.byLevel.delete(stratum.level);
  }

  begin(table: Table, caller: Table | undefined, isWatched: boolean): void {
    this.forest.begin(table);
    const visit = (table.visit = new Visit(table, caller, isWatched, this.open.length));
    this.components.push(visit);
    this.open.push(table);
    visit.push(new Task(table, undefined, 0));
  }

  /** The newest component calls an open table, so all from that one on call each other. False if one was watched. */
  mergeDownTo(table: Table): boolean {
    const { components } = this;
    const { component } = table.visit!;
    for (let i = components.length - 1; components[i] !== component; i--) if (components[i].isWatched) return false;
    while (components.at(-1) !== component) {
      const merged = components.pop()!;
      component.takeOver(merged);
      merged.mergedInto = component;
    }
    return true;
  }

  /** Ends the newest component, and gives its tables. */
  finish(): Table[] {
    const tables = this.open.splice(this.components.pop()!.depth);
    let level = 0;
    for (const table of tables) level = Math.max(level, table.level);
    for (const table of tables) {
      table.level = level;
      table.visit = undefined;
    }
    return tables;
  }

  /** The reader has begun to read a finished table. False if that closes a circle in which one table watches another. */
  placeAbove(reader: Table, source: Table, isWatching: boolean): boolean {
    if (reader.visit !== undefined) {
      // A level of its own spares the reader those changes that cancel out.
      reader.level = Math.max(reader.level, source.level + (isWatching || this.isSettled(source) ? 1 : 0));
      return true;
    }
    if (reader.level >= source.level + Number(isWatching)) return true;
    const raises: [Table, number][] = [[reader, source.level + Number(isWatching)]];
    for (const [table, level] of raises) {
      if (table.level >= level) continue;
      if (table === source) return false;
      this.forest.setLevel(table, level);
      for (const each of readersOf(table)) {
        charge(1);
        raises.push([each.table, each.kind === "consumer" ? level : level + 1]);
      }
    }
    return true;
  }

  /** Drops this component and the newer ones with their work, and gives their tables. */
  abandon(component: Visit): Table[] {
    this.components.length = this.components.lastIndexOf(component);
    return this.open.splice(component.depth);
  }

  /** Drops all the work that waits. */
  clear(): void {
    for (let stratum = this.strata.take(); stratum !== undefined; stratum = this.strata.take())
      this.byLevel.delete(stratum.level);
    if (this.open.length > 0) this.abandon(this.components[0]);
  }
}
