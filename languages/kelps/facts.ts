import type { Stored } from "../../machine/program/bucket.js";
import { ClauseTable, clausesFrom, type Cursor } from "../../machine/program/clause-table.js";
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
export interface Fact {
  readonly head: Callable;
  readonly body: "true";
  readonly size: number;
  readonly text: string;
  /** `name/arity`. */
  readonly key: string;
}

export function toFact(source: Term): Fact {
  const { term, size } = toTemplate(source, asIs);
  return { head: term as Callable, body: "true", size, text: textOf(term), key: keyOf(term) };
}

export function factsFrom(cursor: Cursor | undefined): Fact[] {
  return clausesFrom(cursor) as Fact[];
}

/** Facts in the order of their arrival, under the machine's indexes. */
export class FactSet {
  private readonly byText = new Map<string, Stored>();
  private readonly tables = new Map<string, ClauseTable>();

  static of(facts: Iterable<Fact>): FactSet {
    const set = new FactSet();
    for (const fact of facts) set.add(fact);
    return set;
  }

  has({ text }: Fact): boolean {
    return this.byText.has(text);
  }

  /** False only if nothing here unifies with the pattern. */
  mayHold(pattern: Term): boolean {
    return isCallable(pattern) ? this.tables.has(keyOf(pattern)) : this.byText.size > 0;
  }

  /** False if it was there. */
  add(fact: Fact): boolean {
    if (this.has(fact)) return false;
    if (!this.tables.has(fact.key)) this.tables.set(fact.key, new ClauseTable());
    this.byText.set(fact.text, this.tables.get(fact.key)!.add(fact));
    return true;
  }

  delete({ text, key }: Fact): boolean {
    const stored = this.byText.get(text);
    if (stored !== undefined) this.tables.get(key)!.erase(stored);
    return this.byText.delete(text);
  }

  /** Takes out a fact that is there. The result settles whether for good, or puts it back in its old place. */
  hide({ text, key }: Fact): (forGood: boolean) => void {
    const [stored, table] = [this.byText.get(text)!, this.tables.get(key)!];
    table.hide(stored);
    this.byText.delete(text);
    return (forGood) => {
      if (forGood) return table.erase(stored);
      table.restore(stored);
      this.byText.set(text, stored);
    };
  }

  all(): Fact[] {
    const facts: Fact[] = [];
    for (const { clause } of this.byText.values()) facts.push(clause as Fact);
    return facts;
  }

  /** Those that may unify with the pattern. */
  candidates(pattern: Term): Iterable<Fact> {
    if (!isCallable(pattern)) return this.all();
    return walk(this.tables.get(keyOf(pattern))?.select(argsOf(pattern), VIEWER));
  }
}

function* walk(cursor: Cursor | undefined): Generator<Fact> {
  for (; cursor !== undefined; cursor = cursor.next()) yield cursor.clause as Fact;
}
