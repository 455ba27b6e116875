// Values as the cells of rows, in a form that `===` compares and that is quick to hash.
import { addTo, findIn, hashOfRoot, type TermSet } from "../../../terms/term-set.js";
import { Var, deref, type Term } from "../../../terms/term.js";
import { Numbering } from "../variant.js";

/** An atom or a small integer stands for itself. */
export type Cell = string | number | Box;

/** The one cell of any other template. */
interface Box {
  readonly term: Term;
  readonly serial: number;
  sameHash: Box | undefined;
}

export function termOf(cell: Cell): Term {
  return typeof cell === "object" ? cell.term : cell;
}

export function hashOfCell(cell: Cell): number {
  return typeof cell === "number" ? cell | 0 : typeof cell === "object" ? cell.serial : hashOfRoot(cell);
}

export class Cells {
  /** It has the variables of the last row. */
  readonly numbering = new Numbering();
  private readonly row: Cell[] = [""];
  private readonly variables: Box[] = [];
  private boxes: TermSet<Box> = undefined;
  private made = 0;

  /** The same for all variants of the terms, less the one that is skipped. The next call overwrites it. */
  rowOf(terms: readonly Term[], skipped = -1): Cell[] {
    const { row } = this;
    this.numbering.restart();
    for (let i = 0; i < terms.length; i++) {
      const term = i === skipped ? 0 : deref(terms[i]);
      row[i] = typeof term === "number" || typeof term === "string" ? term : this.boxOf(this.numbering.copy(term));
    }
    return row;
  }

  private boxOf(term: Term): Box {
    if (term instanceof Var) return (this.variables[term.id] ??= this.newBox(term));
    let box = findIn(this.boxes, term);
    if (box === undefined) this.boxes = addTo(this.boxes, (box = this.newBox(term)));
    return box;
  }

  private newBox(term: Term): Box {
    return { term, serial: --this.made, sameHash: undefined };
  }
}
