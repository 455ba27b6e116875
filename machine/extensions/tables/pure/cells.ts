// Turns terms into rows of cells. Equal parts of terms become one object, so a term that is made from earlier answers
// costs only its new nodes.
import { charge } from "../../../effort.js";
import { tooDeep } from "../../../terms/rebuild.js";
import { emptySlots } from "../../../terms/template.js";
import { Float, PrologString, Struct, Var, deref, struct, type Term } from "../../../terms/term.js";
import { compareValues } from "../sort-rows.js";
import { Numbering } from "../variant.js";
import { Rows, termOf, type Box, type Cell } from "./rows.js";

/** A compound term whose name and first arguments are in the row, from `start` on. */
interface Pending {
  readonly source: Struct;
  readonly start: number;
  /** How many nodes had been walked before it. */
  readonly walked: number;
  readonly parent: Pending | undefined;
}

/** A term's box is remembered if finding it took more nodes than this, so no part is walked again and again. */
const LONG_WALK = 16;
/** Only a cyclic term, made with the occurs check off, has so much pending. */
const LONGEST_ROW = 12_000_000;

export class Cells {
  /** It has the variables of the last row. */
  readonly numbering = new Numbering();
  private readonly row: Cell[] = [""];
  /** By arity: a row for each compound term, of its name and its arguments. */
  private readonly nodes: { readonly rows: Rows; readonly boxes: Box[] }[] = [];
  private readonly variables: Box[] = [];
  /** By a box's own compound term, or by the value of any other. */
  private readonly boxes = new Map<unknown, Box>();
  private readonly ofGround = new WeakMap<Struct, Box>();
  /** The terms with variables, which mean the same only within one row. */
  private ofOthers: WeakMap<Struct, Box> | undefined = undefined;
  private made = 0;

  /** The same for all variants of the terms, less the one that is skipped. The next call overwrites it. */
  rowOf(terms: readonly Term[], skipped = -1): Cell[] {
    const { row } = this;
    this.numbering.restart();
    this.ofOthers = undefined;
    for (let i = 0; i < terms.length; i++) {
      const term = i === skipped ? 0 : deref(terms[i]);
      if (typeof term === "number" || typeof term === "string") row[i] = term;
      else this.put(term, i);
    }
    return row;
  }

  /** The rest of the row serves as its stack. */
  private put(term: Term, end: number): void {
    const { row } = this;
    let pending: Pending | undefined;
    for (let walked = 0; end < LONGEST_ROW; term = deref(pending.source.arg(end - pending.start - 1))) {
      const cell = this.known(term);
      if (cell === undefined) pending = { source: term as Struct, start: end, walked: walked++, parent: pending };
      row[end++] = cell ?? (term as Struct).name;
      charge(1);
      for (; pending !== undefined && end - pending.start > pending.source.arity; pending = pending.parent) {
        const { source, start } = pending;
        const box = (row[start] = this.nodeAt(start, source.arity));
        end = start + 1;
        if (walked - pending.walked <= LONG_WALK) continue;
        walked = pending.walked;
        (source.groundness === true ? this.ofGround : (this.ofOthers ??= new WeakMap())).set(source, box);
      }
      if (pending === undefined) return;
    }
    throw tooDeep();
  }

  /** `undefined` for a compound term that must be walked. */
  private known(term: Term): Cell | undefined {
    if (typeof term === "number" || typeof term === "string") return term;
    if (term instanceof Struct)
      return term.groundness === true ? (this.boxes.get(term) ?? this.ofGround.get(term)) : this.ofOthers?.get(term);
    if (term instanceof Var) {
      const numbered = this.numbering.copy(term) as Var;
      return (this.variables[numbered.id] ??= this.newBox(numbered));
    }
    // A `Map` takes -0 for 0.
    const key =
      term instanceof Float
        ? Object.is(term.value, -0)
          ? null
          : term.value
        : term instanceof PrologString
          ? term.text
          : term;
    return this.boxes.get(key) ?? this.newBox(term, key);
  }

  private nodeAt(start: number, arity: number): Box {
    const { row } = this;
    const { rows, boxes } = (this.nodes[arity] ??= { rows: new Rows(arity + 1, arity + 1), boxes: [] });
    const number = rows.enter(row, start);
    if (number < boxes.length) return boxes[number];
    const args = emptySlots(arity) as Term[];
    for (let i = 0; i < arity; i++) args[i] = termOf(row[start + 1 + i]);
    return (boxes[number] = this.newBox(struct(row[start] as string, args)));
  }

  private newBox(term: Term, key: unknown = term): Box {
    const box = { term, serial: --this.made };
    this.boxes.set(key, box);
    return box;
  }
}

/** The standard order of two cells' terms. The first arguments that are not one object decide it. */
export function compareShared(a: Term, b: Term): number {
  while (a !== b && a instanceof Struct && b instanceof Struct && a.name === b.name && a.arity === b.arity) {
    let i = 0;
    while (a.arg(i) === b.arg(i)) i++;
    charge(1);
    a = a.arg(i);
    b = b.arg(i);
  }
  return compareValues(a, b);
}
