import { LimitError } from "../../machine/errors.js";
import type { Walk } from "../../machine/terms/rebuild.js";
import { Float, PrologString, Struct, Var, struct, type Term } from "../../machine/terms/term.js";
import { floatText, type Row } from "./format.js";

/** Gives each distinct term one row and one object, so that a list which every step mentions is written once. */
export class Table {
  readonly rows: Row[] = [];
  private readonly terms: Term[] = [];
  private readonly byRow = new Map<string, number>();
  private readonly indexes = new Map<Term, number>();

  constructor(private readonly nameOf: (variable: Var) => string) {}

  /** `known` remembers the compound terms that have been through this walk already. */
  intern(root: Term, walk: Walk, known: Map<Struct, Term>): Term {
    const done = (term: Term): Term | undefined => (term instanceof Struct ? known.get(term) : this.leaf(term));
    const open = new Set<Term>();
    for (const pending = [walk(root)]; pending.length > 0;) {
      const term = pending.at(-1)!;
      if (done(term) !== undefined) {
        pending.pop();
        continue;
      }
      const { name, args } = term as Struct;
      const walked = args.map(walk);
      const waiting = walked.filter((arg) => done(arg) === undefined);
      if (waiting.length === 0)
        known.set(
          term as Struct,
          this.compound(
            name,
            walked.map((arg) => done(arg)!),
          ),
        );
      else if (open.has(term)) throw new LimitError("memory", "A cyclic term has no certificate.");
      for (const arg of waiting) pending.push(arg);
      open.add(term);
    }
    return done(walk(root))!;
  }

  /** The arguments must be the table's own. */
  compound(name: string, args: readonly Term[]): Term {
    return this.add([name, ...args.map((arg) => this.indexOf(arg))], () => struct(name, args));
  }

  indexOf(term: Term): number {
    return this.indexes.get(term)!;
  }

  private leaf(term: Exclude<Term, Struct>): Term {
    if (this.indexes.has(term)) return term;
    if (term instanceof Var) return this.add({ variable: this.nameOf(term) }, () => term);
    if (term instanceof Float) return this.add({ float: floatText(term.value) }, () => term);
    if (term instanceof PrologString) return this.add({ string: term.text }, () => term);
    return this.add(typeof term === "bigint" ? { integer: String(term) } : term, () => term);
  }

  private add(row: Row, make: () => Term): Term {
    const key = JSON.stringify(row);
    if (!this.byRow.has(key)) {
      this.byRow.set(key, this.rows.push(row) - 1);
      this.indexes.set((this.terms[this.rows.length - 1] = make()), this.rows.length - 1);
    }
    return this.terms[this.byRow.get(key)!];
  }
}
