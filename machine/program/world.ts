import { Operators } from "../syntax/operators.js";
import type { Syntax } from "../syntax/reader.js";
import type { Atom } from "../terms/term.js";
import { ClauseTable } from "./clause-table.js";

/** The paper's D, and everything else that lives outside Γ. */
export class World implements Syntax {
  readonly operators = Operators.standard();
  readonly doubleQuotes = "codes";
  readonly occursCheck = true;
  private readonly procedures = new Map<string, ClauseTable>();

  clausesOf(name: Atom, arity: number): ClauseTable | undefined {
    return this.procedures.get(`${name}/${arity}`);
  }

  define(name: Atom, arity: number): ClauseTable {
    const table = this.clausesOf(name, arity) ?? new ClauseTable();
    this.procedures.set(`${name}/${arity}`, table);
    return table;
  }
}
