import { cons, type List } from "../../../collections/list.js";
import type { Engine } from "../../../engine/engine.js";
import { Frame, type Next } from "../../../engine/frames.js";
import type { Slots } from "../../../terms/template.js";
import type { Term, Var } from "../../../terms/term.js";
import { sortedOrder } from "../sort-rows.js";
import { filled } from "../variant.js";
import { compareCells } from "./cells.js";
import { Rows, termOf } from "./rows.js";
import type { Suspension } from "./suspension.js";

export const FINISHED = -1;

/** A call that takes a table's answers. */
export interface Reader {
  readonly table: PureTable;
  /** What the cells are unified with. Those of the keys are distinct unbound variables. */
  readonly targets: readonly Term[];
  /** As it was at the call, since another may sort the table meanwhile. */
  readonly order: PureTable["order"];
  /** If the table is open. */
  readonly suspension: Suspension | undefined;
  taken: number;
}

/** The answers of one call, as rows of the values of its variables. A competing argument is last, and is no key. */
export class PureTable extends Rows {
  /** The suspended calls that have taken all that it offers. */
  idle: List<Frame<Reader>> = undefined;
  /** The rows that it offers, if not all as they came: the elected while it is open, and then all in the standard order. */
  order: number[] | Int32Array | undefined = undefined;
  /** By row, once a call waits for a `min` or `max` table. */
  isElected: boolean[] | undefined = undefined;

  constructor(
    keys: number,
    /** As in `Mode`, or 0 if no argument competes. */
    readonly sign: number,
    /** How many of the keys first occur before the competing argument. */
    private readonly before: number,
    /** How many tables were open before it, or `FINISHED`. */
    public depth: number,
  ) {
    super(sign === 0 ? keys : keys + 1, keys);
  }

  /** That of the competing argument. */
  valueIn(row: number): Term {
    return termOf(this.cells[row * this.width + this.keys]);
  }

  finish(): void {
    this.depth = FINISHED;
    this.idle = this.order = this.isElected = undefined;
  }

  sort(): void {
    const { size, width, keys, cells, before } = this;
    if (size < 2 || this.order !== undefined) return;
    const places = [...Array(keys).keys()];
    if (width > keys) places.splice(before, 0, keys);
    this.order = sortedOrder(size, places, (row, place) => cells[row * width + place], compareCells);
  }

  /** Gives the reader its next answer. Once it has had all of an open table's, it waits for more. */
  serve(engine: Engine, frame: Frame<Reader>): Next {
    const { cells, width, keys } = this;
    const reader = frame.a!;
    const { targets, order, taken } = reader;
    const offered = order?.length ?? this.size;
    const isOpen = this.depth !== FINISHED;
    engine.fuel--;
    if (taken === offered) {
      if (isOpen) this.idle = cons(frame, this.idle);
      return undefined;
    }
    if (++reader.taken < offered || isOpen) engine.pushChoice(frame);
    const start = (order?.[taken] ?? taken) * width;
    let fresh: Slots | undefined;
    for (let i = 0; i < width; i++) {
      const cell = cells[start + i];
      if (typeof cell !== "object" && i < keys) engine.set(targets[i] as Var, cell);
      else if (!engine.unify(targets[i], filled(termOf(cell), (fresh ??= []), engine))) return undefined;
    }
    return frame.next;
  }
}

/** Goes on with each of the table's answers. */
export function reading(
  next: Frame,
  table: PureTable,
  targets: readonly Term[],
  suspension?: Suspension,
): Frame<Reader> {
  return new Frame<Reader>(serve, next, { table, targets, order: table.order, suspension, taken: 0 });
}

function serve(engine: Engine, frame: Frame<Reader>): Next {
  return frame.a!.table.serve(engine, frame);
}
