import { cons, type List } from "../../../collections/list.js";
import type { Attributed } from "../../../engine/attributed.js";
import { deref, list, type Integer, type Term, type Undoable } from "../../../terms/term.js";
import { Domain } from "../domains/domain.js";
import type { Change, Propagator } from "./constraint.js";

/** What the solver knows of a variable or an integer. Only a `Propagation` changes it. */
export class Cell {
  onValue: List<Propagator> = undefined;
  onBounds: List<Propagator> = undefined;
  onDomain: List<Propagator> = undefined;
  /** How many propagators have watched it, retired ones too. */
  load = 0;
  /** How often its domain has shrunk and yet stayed infinite. */
  creep = 0;

  constructor(
    /** When it was made or last put on the trail, by the engine's clock. Only a later choice point needs it there again. */
    public id: number,
    public domain: Domain,
    public variable: Attributed | undefined,
  ) {}

  static of(value: Integer): Cell {
    return new Cell(-1, Domain.only(value), undefined);
  }

  get isFixed(): boolean {
    return this.domain.size === 1;
  }

  get term(): Term {
    return this.isFixed ? this.domain.min : deref(this.variable!);
  }

  watch(propagator: Propagator, change: Change): void {
    this.load++;
    if (change === "value") this.onValue = joined(propagator, this.onValue);
    else if (change === "bounds") this.onBounds = joined(propagator, this.onBounds);
    else this.onDomain = joined(propagator, this.onDomain);
  }

  /** The active ones, oldest first. */
  propagators(): Propagator[] {
    const active = new Set<Propagator>();
    for (let watchers of [this.onValue, this.onBounds, this.onDomain])
      for (; watchers !== undefined; watchers = watchers.tail) if (watchers.head.isActive) active.add(watchers.head);
    return [...active].sort((a, b) => a.id - b.id);
  }
}

/** Dropping the retired ones at the front keeps a loop flat that constrains one variable again and again. */
function joined(propagator: Propagator, watchers: List<Propagator>): List<Propagator> {
  while (watchers !== undefined && !watchers.head.isActive) watchers = watchers.tail;
  return cons(propagator, watchers);
}

export function listOf(cells: readonly Cell[]): Term {
  return list(cells.map(({ term }) => term));
}

export class SavedCell implements Undoable {
  declare readonly tag: undefined;
  readonly id: number;
  private readonly domain: Domain;
  private readonly variable: Attributed | undefined;
  private readonly onValue: List<Propagator>;
  private readonly onBounds: List<Propagator>;
  private readonly onDomain: List<Propagator>;
  private readonly load: number;
  private readonly creep: number;

  constructor(private readonly cell: Cell) {
    this.id = cell.id;
    this.domain = cell.domain;
    this.variable = cell.variable;
    this.onValue = cell.onValue;
    this.onBounds = cell.onBounds;
    this.onDomain = cell.onDomain;
    this.load = cell.load;
    this.creep = cell.creep;
  }

  undo(): void {
    const { cell } = this;
    cell.id = this.id;
    cell.domain = this.domain;
    cell.variable = this.variable;
    cell.onValue = this.onValue;
    cell.onBounds = this.onBounds;
    cell.onDomain = this.onDomain;
    cell.load = this.load;
    cell.creep = this.creep;
  }
}
