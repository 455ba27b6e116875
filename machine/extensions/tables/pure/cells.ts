// Turns terms into rows of cells. Equal parts of terms become one object, so a term that is made from earlier answers
// costs only its new nodes.
import { cons, type List } from "../../../collections/list.js";
import { charge } from "../../../effort.js";
import { tooDeep } from "../../../terms/rebuild.js";
import { emptySlots } from "../../../terms/template.js";
import { hashOfRoot } from "../../../terms/term-set.js";
import { Float, Struct, Var, deref, struct, type PrologString, type Term } from "../../../terms/term.js";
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
const PRIME = 1_000_000_007n;

export class Cells {
  /** It has the variables of the last row. */
  readonly numbering = new Numbering();
  private readonly row: Cell[] = [""];
  /** By arity: a row for each compound term, of its name and its arguments. */
  private readonly nodes: { readonly rows: Rows; readonly boxes: Box[] }[] = [];
  private readonly variables: Box[] = [];
  private readonly floats = new Map<number | "-0", Box>();
  private readonly byHash = new Map<number, List<Box>>();
  /** By a box's own compound term. */
  private readonly boxes = new Map<Term, Box>();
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
    if (!(term instanceof Float)) return this.hashedBox(term);
    // A `Map` takes -0 for 0.
    const key = Object.is(term.value, -0) ? "-0" : term.value;
    let box = this.floats.get(key);
    if (box === undefined) this.floats.set(key, (box = this.newBox(term)));
    return box;
  }

  /** V8's own hash reads only the lowest 64 bits of a bigint, and only the length of a long text. */
  private hashedBox(term: bigint | PrologString): Box {
    const hash = typeof term === "bigint" ? Number(term % PRIME) : hashOfRoot(term);
    const boxes = this.byHash.get(hash);
    for (let each = boxes; each !== undefined; each = each.tail)
      if (compareValues(each.head.term, term) === 0) return each.head;
    const box = this.newBox(term);
    this.byHash.set(hash, cons(box, boxes));
    return box;
  }

  private nodeAt(start: number, arity: number): Box {
    const { row } = this;
    const { rows, boxes } = (this.nodes[arity] ??= { rows: new Rows(arity + 1, arity + 1), boxes: [] });
    const number = rows.enter(row, start);
    if (number < boxes.length) return boxes[number];
    const args = emptySlots(arity) as Term[];
    for (let i = 0; i < arity; i++) args[i] = termOf(row[start + 1 + i]);
    const box = (boxes[number] = this.newBox(struct(row[start] as string, args)));
    this.boxes.set(box.term, box);
    return box;
  }

  private newBox(term: Term): Box {
    return { term, serial: --this.made };
  }
}

/** The standard order of two cells' terms. The first arguments that are not one object decide it. */
export function compareCells(left: Cell, right: Cell): number {
  let a = termOf(left);
  let b = termOf(right);
  while (a !== b && a instanceof Struct && b instanceof Struct && a.name === b.name && a.arity === b.arity) {
    let i = 0;
    while (a.arg(i) === b.arg(i)) i++;
    charge(1);
    a = a.arg(i);
    b = b.arg(i);
  }
  return compareValues(a, b);
}
