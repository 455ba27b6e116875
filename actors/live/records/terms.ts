// Terms as flat JSON: a table of rows, in which a compound term refers to earlier rows.
import { Float, PrologString, Struct, Var, integer, struct, type Term } from "../../../machine/terms/term.js";

/** An atom, a safe integer, or a tagged row: `i` an integer, `f` a float, `q` a string, `s` a compound, and any other a variable. */
export type Row = string | number | VariableRow | SharedRow;
export type VariableRow = readonly [string, ...(string | number | null)[]];
/** Stands for a term that is kept in a record of its own. */
type SharedRow = { readonly shared: number };

export type VariableWriter = (variable: Var) => VariableRow;
export type VariableReader = (row: VariableRow) => Term;

export class TermWriter {
  readonly rows: Row[] = [];
  private readonly indexes = new Map<Term, number>();

  constructor(
    private readonly variableRow: VariableWriter = templateRow,
    private readonly sharedId: (term: Term) => number | undefined = () => undefined,
  ) {}

  /** Returns the term's row. */
  add(root: Term): number {
    const { indexes, rows } = this;
    for (const pending = [root]; pending.length > 0;) {
      const term = pending.at(-1)!;
      const height = pending.length;
      const shared = this.sharedId(term);
      if (term instanceof Struct && shared === undefined && !indexes.has(term))
        for (const arg of term.args) if (!indexes.has(arg)) pending.push(arg);
      if (pending.length > height) continue;
      if (!indexes.has(term)) indexes.set(term, rows.push(shared === undefined ? this.rowOf(term) : { shared }) - 1);
      pending.pop();
    }
    return indexes.get(root)!;
  }

  private rowOf(term: Term): Row {
    if (term instanceof Struct) return ["s", term.name, ...term.args.map((arg) => this.indexes.get(arg)!)];
    if (term instanceof Var) return this.variableRow(term);
    if (term instanceof Float) return ["f", Object.is(term.value, -0) ? "-0" : String(term.value)];
    if (term instanceof PrologString) return ["q", term.text];
    return typeof term === "bigint" ? ["i", String(term)] : term;
  }
}

/** Throws a `TypeError` if a row is ill-formed. */
export function readRows(
  rows: readonly Row[],
  variableOf: VariableReader = templateVariable,
  sharedTerm: (id: number) => Term = illFormed,
): Term[] {
  const terms: Term[] = [];
  const at = (index: unknown): Term => termAt(terms, index);
  const read = (row: Row): Term => {
    if (typeof row === "string" || Number.isSafeInteger(row)) return row as Term;
    if (!Array.isArray(row)) return sharedTerm((row as SharedRow | null)?.shared ?? illFormed());
    const [tag, text, ...args] = row as VariableRow;
    if (tag !== "s" && tag !== "f" && tag !== "i" && tag !== "q") return variableOf(row as VariableRow);
    if (typeof text !== "string") illFormed();
    if (tag === "s") return args.length > 0 ? struct(text, args.map(at)) : illFormed();
    if (tag === "q") return new PrologString(text);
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

export function templateRow({ id }: Var): VariableRow {
  return ["t", id];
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
