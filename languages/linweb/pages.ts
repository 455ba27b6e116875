import { directiveIn } from "../../machine/loader/read.js";
import { writeq } from "../../actors/answer.js";
import {
  callText,
  facetOf,
  isSource,
  sourceCall,
  withValue,
  type Fetched,
  type SourceCall,
} from "../../actors/sources.js";
import type { Solutions } from "../../machine/builtins/builtin.js";
import type { Engine } from "../../machine/engine/engine.js";
import { translateRule } from "../../machine/loader/clauses.js";
import { ClauseTable, clausesFrom } from "../../machine/program/clause-table.js";
import { toClause } from "../../machine/program/clause.js";
import type { World } from "../../machine/program/world.js";
import { Raised, existenceError, syntaxError } from "../../machine/raised.js";
import { Reader, SyntaxFault } from "../../machine/syntax/reader.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { Var, indicator, isStruct, list, struct, type Callable, type Term } from "../../machine/terms/term.js";
import { expandClause, keyOf } from "./formulas.js";
import { checkAssumable } from "./scope.js";

/** So many pages stay parsed. */
const KEPT = 64;

const SOURCE = "linweb_page";
/** The facet that says whether a page is there, and can be read. Each other is one predicate's clauses. */
const PRESENCE = "";

type Page = ReadonlyMap<string, ClauseTable>;

/** The pages of one program. An actor depends only on the predicates that it has looked up in one. */
export class Pages {
  private readonly parsed = new Map<string, Page>();

  /** Fetches a page, unless the query or the live goal has it already. */
  open(engine: Engine, url: string): Solutions {
    const builtin = engine.world.find(SOURCE, 2)?.builtin;
    if (!isSource(builtin)) throw existenceError("source", indicator(SOURCE, 2));
    const [call, isNew] = sourceCall(engine.runtime, SOURCE, [url], builtin.source);
    engine.depend(facetOf(engine.runtime, call, PRESENCE));
    return withValue(call, isNew, (text) => this.parse(url, text, engine.world) !== undefined);
  }

  /** The page must have been opened. */
  tableOf(engine: Engine, url: string, goal: Callable): ClauseTable | undefined {
    const { runtime, world } = engine;
    const call = runtime.sourceCalls.get(callText(runtime, struct(SOURCE, [url, new Var(0)]))) as
      SourceCall | undefined;
    if (call === undefined) throw existenceError("page", url);
    engine.depend(facetOf(runtime, call, keyOf(goal)));
    return this.parse(url, call.value, world).get(keyOf(goal));
  }

  facet(text: Fetched, key: string, world: World): string {
    try {
      const clauses = clausesFrom(this.parse("", text, world).get(key)?.all());
      return writeq(list(clauses.flatMap(({ head, body }) => [head, body])), world.operators);
    } catch (error) {
      if (error instanceof Raised) return "unreadable";
      throw error;
    }
  }

  private parse(url: string, text: Fetched, world: World): Page {
    if (typeof text !== "string") throw existenceError("page", url);
    const page = this.parsed.get(text) ?? parsePage(url, text, world);
    this.parsed.delete(text);
    this.parsed.set(text, page);
    if (this.parsed.size > KEPT) this.parsed.delete(this.parsed.keys().next().value!);
    return page;
  }
}

/** A page is somebody else's text, so its directives are passed over. */
function parsePage(url: string, text: string, world: World): Page {
  const tables = new Map<string, ClauseTable>();
  const add = (term: Term): void => {
    const clause = toClause(term, asIs);
    const key = keyOf(clause.head);
    checkAssumable(clause.head, world);
    if (!tables.has(key)) tables.set(key, new ClauseTable());
    tables.get(key)!.add(clause);
  };
  try {
    const reader = new Reader(text, world);
    for (let read = reader.next(); read !== undefined; read = reader.next()) {
      const term = isStruct(read.term, "-->", 2) ? translateRule(world, read)! : read.term;
      if (directiveIn(term) === undefined) (expandClause(term, () => {}) ?? [term]).forEach(add);
    }
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    throw syntaxError(`${url}:${error.place.line}:${error.place.column}: ${error.message}`);
  }
  return tables;
}
