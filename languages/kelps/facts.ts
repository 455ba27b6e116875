import type { StoredClause } from "../../machine/database/bucket.js";
import { ClauseTable, clausesFrom, type Cursor } from "../../machine/database/clause-table.js";
import type { Transaction } from "../../machine/database/transaction.js";
import { Operators } from "../../machine/syntax/operators.js";
import { writeTerm } from "../../machine/syntax/writer.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { toTemplate } from "../../machine/terms/template.js";
import { argsOf, deref, isCallable, type Callable, type Term } from "../../machine/terms/term.js";
import { keyOf } from "./syntax/shapes.js";

const WRITING = { operators: Operators.standard(), quoted: true };
const VIEWER = { walk: deref };

/** As `writeq` prints it in a Prolog file. Two templates have the same text only if they are variants. */
export function textOf(term: Term): string {
  return writeTerm(term, WRITING);
}

/** A fluent or an event. */
export interface FluentOrEvent {
  readonly head: Callable;
  readonly body: "true";
  readonly size: number;
  readonly text: string;
  /** `name/arity`. */
  readonly key: string;
}

export function toFact(source: Term): FluentOrEvent {
  const { term, size } = toTemplate(source, asIs);
  return { head: term as Callable, body: "true", size, text: textOf(term), key: keyOf(term) };
}

export function factsFrom(cursor: Cursor | undefined): FluentOrEvent[] {
  return clausesFrom(cursor) as FluentOrEvent[];
}

/** Facts in the order of their arrival, under the machine's indexes. */
export class FactSet {
  private readonly byText = new Map<string, StoredClause>();
  private readonly tables = new Map<string, ClauseTable>();

  constructor(
    /** If given, edits can be taken back. */
    private readonly transaction?: Transaction,
    private readonly tableKey: (fact: FluentOrEvent) => string = ({ key }) => key,
  ) {}

  static of(facts: Iterable<FluentOrEvent>): FactSet {
    const set = new FactSet();
    for (const fact of facts) set.add(fact);
    return set;
  }

  has({ text }: FluentOrEvent): boolean {
    return this.byText.has(text);
  }

  /** False only if nothing here unifies with the pattern. */
  mayHold(pattern: Term): boolean {
    return isCallable(pattern) ? this.tables.has(keyOf(pattern)) : this.byText.size > 0;
  }

  /** False if it was there. */
  add(fact: FluentOrEvent): boolean {
    if (this.has(fact)) return false;
    const table = this.table(this.tableKey(fact));
    this.byText.set(fact.text, this.transaction?.add(table, fact) ?? table.add(fact));
    this.transaction?.onUndo(() => this.byText.delete(fact.text));
    return true;
  }

  /** False if it was not there. */
  delete(fact: FluentOrEvent): boolean {
    const stored = this.byText.get(fact.text);
    if (stored === undefined) return false;
    const table = this.table(this.tableKey(fact));
    if (this.transaction === undefined) table.erase(stored);
    else this.transaction.hide(table, stored);
    this.transaction?.onUndo(() => this.byText.set(fact.text, stored));
    return this.byText.delete(fact.text);
  }

  table(key: string): ClauseTable {
    if (!this.tables.has(key)) this.tables.set(key, new ClauseTable());
    return this.tables.get(key)!;
  }

  all(): FluentOrEvent[] {
    const facts: FluentOrEvent[] = [];
    for (const { clause } of this.byText.values()) facts.push(clause as FluentOrEvent);
    return facts;
  }

  /** Those that may unify with the pattern. */
  candidates(pattern: Term): Iterable<FluentOrEvent> {
    if (!isCallable(pattern)) return this.all();
    return walk(this.tables.get(keyOf(pattern))?.select(argsOf(pattern), VIEWER));
  }
}

function* walk(cursor: Cursor | undefined): Generator<FluentOrEvent> {
  for (; cursor !== undefined; cursor = cursor.next()) yield cursor.clause as FluentOrEvent;
}
