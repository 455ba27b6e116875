import type { Engine } from "../../../engine/engine.js";
import { Frame, type Next } from "../../../engine/frames.js";
import type { Slots } from "../../../terms/template.js";
import type { Term, Var } from "../../../terms/term.js";
import { sortedOrder } from "../sort-rows.js";
import { filled } from "../variant.js";
import { termOf } from "./cells.js";
import { Rows } from "./rows.js";
import type { Suspension } from "./suspension.js";

export const FINISHED = -1;

/** The answers of one call, as rows of the values of its variables. A competing argument is last, and is no key. */
export class PureTable extends Rows {
  /** The suspended calls that have taken all that it offers. */
  idle: Suspension | undefined = undefined;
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

  get offered(): number {
    return this.order?.length ?? this.size;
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
    this.order = sortedOrder(size, places, (row, place) => termOf(cells[row * width + place]));
  }

  /** The targets of the keys must be distinct unbound variables. */
  unify(engine: Engine, index: number, targets: readonly Term[], order: PureTable["order"]): boolean {
    const { cells, width, keys } = this;
    const start = (order === undefined ? index : order[index]) * width;
    let fresh: Slots | undefined;
    for (let i = 0; i < width; i++) {
      const cell = cells[start + i];
      if (typeof cell !== "object" && i < keys) engine.set(targets[i] as Var, cell);
      else if (!engine.unify(targets[i], typeof cell === "object" ? filled(cell.term, (fresh ??= []), engine) : cell))
        return false;
    }
    return true;
  }

  /** Gives a call the answers of the finished table. */
  serve(engine: Engine, next: Frame, targets: readonly Term[]): Next {
    if (this.size > 1)
      return new Frame<PureTable, readonly Term[], Progress>(serveNext, next, this, targets, {
        taken: 0,
        order: this.order,
      });
    return this.size === 1 && this.unify(engine, 0, targets, undefined) ? next : undefined;
  }
}

/** Another call may sort the table meanwhile. */
interface Progress {
  taken: number;
  readonly order: PureTable["order"];
}

function serveNext(engine: Engine, frame: Frame<PureTable, readonly Term[], Progress>): Next {
  const { next, a: table, b: targets, c: progress } = frame as Required<typeof frame>;
  const index = progress.taken++;
  engine.fuel--;
  if (index + 1 < table.size) engine.pushChoice(frame);
  return table.unify(engine, index, targets, progress.order) ? next : undefined;
}
