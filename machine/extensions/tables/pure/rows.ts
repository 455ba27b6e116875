import { hashOfRoot, mix } from "../../../terms/term-set.js";
import type { Term } from "../../../terms/term.js";

/** A value in a form that `===` compares. An atom or a small integer stands for itself. */
export type Cell = string | number | Box;

/** The one cell of any other template. */
export interface Box {
  readonly term: Term;
  readonly serial: number;
}

export function termOf(cell: Cell): Term {
  return typeof cell === "object" ? cell.term : cell;
}

function hashOfCell(cell: Cell): number {
  return typeof cell === "object"
    ? cell.serial
    : typeof cell === "number" && cell === (cell | 0)
      ? cell
      : hashOfRoot(cell);
}

/** So few rows are searched in turn. */
const FEW = 8;
const NO_CELLS: Cell[] = [];

/** A set of rows, numbered as they come. They lie end to end in one array, so a row takes no object. */
export class Rows {
  size = 0;
  cells = NO_CELLS;
  /** For linear probing: pairs of a hash and one more than a row's number, at most half of them in use. */
  private slots: Int32Array | undefined = undefined;

  constructor(
    readonly width: number,
    /** So many cells from the left tell rows apart. */
    readonly keys: number,
  ) {}

  /** The number of the row with these keys. If there is none, this one is added. */
  enter(row: readonly Cell[], start = 0): number {
    const { slots, size, width } = this;
    if (slots === undefined) {
      for (let known = 0; known < size; known++) if (this.matches(known, row, start)) return known;
    } else {
      const hash = this.hash(row, start);
      const mask = slots.length - 1;
      let at = (hash << 1) & mask;
      for (; slots[at + 1] !== 0; at = (at + 2) & mask)
        if (slots[at] === hash && this.matches(slots[at + 1] - 1, row, start)) return slots[at + 1] - 1;
      slots[at] = hash;
      slots[at + 1] = size + 1;
    }
    if (size === 0) this.cells = row.slice(start, start + width);
    else for (let i = 0; i < width; i++) this.cells.push(row[start + i]);
    if (++this.size > (slots === undefined ? FEW : slots.length / 4)) this.grow();
    return size;
  }

  private matches(known: number, row: readonly Cell[], start: number): boolean {
    const { cells, keys, width } = this;
    for (let i = 0; i < keys; i++) if (cells[known * width + i] !== row[start + i]) return false;
    return true;
  }

  private hash(cells: readonly Cell[], start: number): number {
    let hash = 1;
    for (let i = 0; i < this.keys; i++) hash = mix(hash, hashOfCell(cells[start + i]));
    return hash;
  }

  private grow(): void {
    const slots = new Int32Array(4 * (this.slots?.length ?? 4 * FEW));
    const mask = slots.length - 1;
    for (let known = 0; known < this.size; known++) {
      const hash = this.hash(this.cells, known * this.width);
      let at = (hash << 1) & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = hash;
      slots[at + 1] = known + 1;
    }
    this.slots = slots;
  }
}
