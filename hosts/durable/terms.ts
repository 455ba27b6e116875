// Terms as flat JSON: a table of rows, in which a compound term refers to earlier rows.
import { Float, Struct, Var, integer, struct, type Term } from "../../machine/terms/term.js";

/** An atom, a safe integer, or a tagged row: `i` an integer, `f` a float, `s` a compound, and any other a variable. */
export type Row = string | number | readonly [string, ...(string | number | null)[]];
export type VariableRow = Exclude<Row, string | number>;

export class TermWriter {
  readonly rows: Row[] = [];
  private readonly indexes = new Map<Term, number>();

  constructor(private readonly variableRow: (variable: Var) => VariableRow = ({ id }) => ["t", id]) {}

  /** Returns the term's row. */
  add(root: Term): number {
    const { indexes, rows } = this;
    for (const pending = [root]; pending.length > 0;) {
      const term = pending.at(-1)!;
      const height = pending.length;
      if (term instanceof Struct && !indexes.has(term))
        for (const arg of term.args) if (!indexes.has(arg)) pending.push(arg);
      if (pending.length > height) continue;
      if (!indexes.has(term)) indexes.set(term, rows.push(this.rowOf(term)) - 1);
      pending.pop();
    }
    return indexes.get(root)!;
  }

  private rowOf(term: Term): Row {
    if (term instanceof Struct) return ["s", term.name, ...term.args.map((arg) => this.indexes.get(arg)!)];
    if (term instanceof Var) return this.variableRow(term);
    if (term instanceof Float) return ["f", Object.is(term.value, -0) ? "-0" : String(term.value)];
    return typeof term === "bigint" ? ["i", String(term)] : term;
  }
}

/** Throws a `TypeError` if a row is ill-formed. */
export function readRows(rows: readonly Row[], variableOf: (row: VariableRow) => Term = templateVariable): Term[] {
  const terms: Term[] = [];
  const at = (index: unknown): Term => termAt(terms, index);
  const read = (row: Row): Term => {
    if (typeof row === "string" || Number.isSafeInteger(row)) return row as Term;
    if (!Array.isArray(row)) illFormed();
    const [tag, text, ...args] = row as VariableRow;
    if (tag !== "s" && tag !== "f" && tag !== "i") return variableOf(row as VariableRow);
    if (typeof text !== "string") illFormed();
    if (tag === "s") return args.length > 0 ? struct(text, args.map(at)) : illFormed();
    if (tag === "f") return new Float(Number(text));
    return /^-?\d+$/.test(text) ? integer(BigInt(text)) : illFormed();
  };
  if (!Array.isArray(rows)) illFormed();
  for (const row of rows as readonly Row[]) terms.push(read(row));
  return terms;
}

export function termAt(terms: readonly Term[], index: unknown): Term {
  return (typeof index === "number" ? terms[index] : undefined) ?? illFormed();
}

function templateVariable([tag, id]: VariableRow): Term {
  return tag === "t" && typeof id === "number" ? new Var(id) : illFormed();
}

function illFormed(): never {
  throw new TypeError("An encoded term is ill-formed.");
}

export function encodeTerm(term: Term): unknown {
  const writer = new TermWriter();
  writer.add(term);
  return writer.rows;
}

export function decodeTerm(json: unknown): Term {
  return readRows(json as Row[]).at(-1) ?? illFormed();
}
