import { translateRule } from "../../machine/loader/clauses.js";
import { ClauseTable } from "../../machine/program/clause-table.js";
import { toClause } from "../../machine/program/clause.js";
import { ByIndicator } from "../../machine/program/procedure.js";
import type { World } from "../../machine/program/world.js";
import { syntaxError } from "../../machine/raised.js";
import { Reader, SyntaxFault } from "../../machine/syntax/reader.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { argsOf, isStruct, nameOf, type Term } from "../../machine/terms/term.js";
import { expandClause } from "./formulas.js";
import { checkAssumable } from "./scope.js";

/** So many pages stay parsed. */
const KEPT = 64;

/** A scope holds a page as its text, which is an ordinary term. Here are the clauses of those lately used. */
export class Pages {
  private readonly parsed = new Map<string, ByIndicator<ClauseTable>>();

  clausesOf(url: string, text: string, world: World): ByIndicator<ClauseTable> {
    const tables = this.parsed.get(text) ?? parsePage(url, text, world);
    this.parsed.delete(text);
    this.parsed.set(text, tables);
    if (this.parsed.size > KEPT) this.parsed.delete(this.parsed.keys().next().value!);
    return tables;
  }
}

/** A page is somebody else's text, so its directives are passed over. */
function parsePage(url: string, text: string, world: World): ByIndicator<ClauseTable> {
  const tables = new ByIndicator<ClauseTable>();
  const add = (term: Term): void => {
    const clause = toClause(term, asIs);
    const [name, arity] = [nameOf(clause.head), argsOf(clause.head).length];
    checkAssumable(clause.head, world);
    (tables.get(name, arity) ?? tables.set(name, arity, new ClauseTable())).add(clause);
  };
  try {
    const reader = new Reader(text, world);
    for (let read = reader.next(); read !== undefined; read = reader.next()) {
      const term = isStruct(read.term, "-->", 2) ? translateRule(world, read)! : read.term;
      if (!isStruct(term, ":-", 1) && !isStruct(term, "?-", 1)) (expandClause(term, () => {}) ?? [term]).forEach(add);
    }
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    throw syntaxError(`${url}:${error.place.line}:${error.place.column}: ${error.message}`);
  }
  return tables;
}
