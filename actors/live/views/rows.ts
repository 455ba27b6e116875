import { charge } from "../../../machine/effort.js";
import type { Table } from "../../../machine/extensions/tables/table.js";
import type { Operators } from "../../../machine/syntax/operators.js";
import { addTo, findIn, itemsOf, removeFrom, type TermSet } from "../../../machine/terms/term-set.js";
import type { Term } from "../../../machine/terms/term.js";
import { anonymous, writeq } from "../../answer.js";
import { toValue, type Value } from "../../values.js";
import type { Question } from "./question.js";

/** The goal's variables by name, less the inputs and those that start with `_`. */
export type Row = Readonly<Record<string, Value>>;
/** The same, with each value as `writeq` prints it. */
export type TextRow = Readonly<Record<string, string>>;

export interface Entry {
  readonly term: Term;
  sameHash: Entry | undefined;
  isGone: boolean;
  /** Made when it is first asked for. */
  row: Row | undefined;
}

function newEntry(term: Term): Entry {
  return { term, sameHash: undefined, isGone: false, row: undefined };
}

export interface Difference {
  readonly added: readonly Entry[];
  readonly removed: readonly Entry[];
}

/** The rows of a view. An edit costs nothing for the rows that stay: they are put in order when somebody looks. */
export class Rows {
  size = 0;
  private entries: TermSet<Entry> = undefined;
  /** The order as of the last look, and the entries that have come since. `undefined` if that would save nothing. */
  private order: { sorted: readonly Entry[]; later: Entry[] } | undefined = undefined;
  private rows: readonly Row[] | undefined = undefined;

  constructor(private readonly question: Question) {}

  /** For new rows only: takes the table's tuples, and gives their entries. */
  fill(table: Table): readonly Entry[] {
    const added: Entry[] = [];
    this.entries = table.mapTerms((tuple) => {
      charge(4);
      return (added[this.size++] = newEntry(tuple));
    });
    return added;
  }

  /** What it takes to hold just these tuples. */
  differenceFrom(tuples: readonly Term[]): Difference {
    const added: Entry[] = [];
    const kept = new Set<Entry>();
    for (const tuple of tuples) {
      charge(4);
      const known = this.find(tuple);
      if (known === undefined) added.push(newEntry(tuple));
      else kept.add(known);
    }
    return { added, removed: kept.size === this.size ? [] : itemsOf(this.entries).filter((entry) => !kept.has(entry)) };
  }

  /** What it takes to agree with the table on these tuples, which may repeat. */
  differenceAmong(tuples: readonly Term[], table: Table): Difference {
    const [added, removed]: Entry[][] = [[], []];
    let seen: TermSet<Entry>;
    for (const tuple of tuples) {
      const known = this.find(tuple);
      if ((known !== undefined) === table.has(tuple) || findIn(seen, tuple) !== undefined) continue;
      seen = addTo(seen, newEntry(tuple));
      if (known === undefined) added.push(newEntry(tuple));
      else removed.push(known);
    }
    return { added, removed };
  }

  private find(tuple: Term): Entry | undefined {
    return findIn(this.entries, tuple);
  }

  apply({ added, removed }: Difference): void {
    if (added.length + removed.length === 0) return;
    for (const entry of removed) [this.entries, entry.isGone] = [removeFrom(this.entries, entry), true];
    for (const entry of added) {
      this.entries = addTo(this.entries, entry);
      this.order?.later.push(entry);
    }
    this.size += added.length - removed.length;
    this.rows = undefined;
    if (this.order !== undefined && this.order.sorted.length + this.order.later.length > 2 * this.size)
      this.order = undefined;
  }

  /** The same array until a row comes or goes. */
  all(): readonly Row[] {
    return (this.rows ??= this.rowsOf(this.inOrder()));
  }

  get built(): readonly Row[] | undefined {
    return this.rows;
  }

  inOrder(): readonly Entry[] {
    const { order } = this;
    const entries = order === undefined ? itemsOf(this.entries) : order.later.filter(({ isGone }) => !isGone);
    const sorted = this.merge(order?.sorted.filter(({ isGone }) => !isGone) ?? [], this.sort(entries));
    this.order = { sorted, later: [] };
    return sorted;
  }

  sort(entries: readonly Entry[]): Entry[] {
    return entries.toSorted((a, b) => this.question.compare(a.term, b.term));
  }

  rowsOf(entries: readonly Entry[]): readonly Row[] {
    const convert = (term: Term): Value =>
      typeof term === "string" && term !== "[]" ? term : toValue(term, anonymous);
    return Object.freeze(entries.map((entry) => (entry.row ??= this.fields(entry, convert))));
  }

  textsOf(entries: readonly Entry[], operators: Operators): TextRow[] {
    return entries.map((entry) => this.fields(entry, (term) => writeq(term, operators)));
  }

  private fields<T>({ term }: Entry, convert: (term: Term) => T): Readonly<Record<string, T>> {
    const { columns } = this.question;
    const row: Record<string, T> = {};
    charge(columns.length);
    this.question.valuesIn(term).forEach((value, i) => (row[columns[i]] = convert(value)));
    return Object.freeze(row);
  }

  /** Compares each of the few with the logarithm of the many. */
  private merge(many: Entry[], few: Entry[]): Entry[] {
    if (many.length === 0 || few.length === 0) return many.length === 0 ? few : many;
    const merged: Entry[] = [];
    let from = 0;
    for (const entry of few) {
      let [low, high] = [from, many.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (this.question.compare(many[middle].term, entry.term) < 0) low = middle + 1;
        else high = middle;
      }
      while (from < low) merged.push(many[from++]);
      merged.push(entry);
    }
    while (from < many.length) merged.push(many[from++]);
    return merged;
  }
}
