import { writeq } from "../../actors/answer.js";
import { sourceOf, withValue } from "../../actors/sources/builtins.js";
import { type Fetched } from "../../actors/sources/call.js";
import { callText, sourceCall, registryOf, sourcePart } from "../../actors/sources/registry.js";
import { ClauseTable, clausesFrom } from "../../machine/database/clause-table.js";
import { toClause } from "../../machine/database/clause.js";
import type { Solutions } from "../../machine/engine/builtin.js";
import type { Engine } from "../../machine/engine/engine.js";
import { translateRule } from "../../machine/loader/clauses.js";
import { directiveIn } from "../../machine/loader/read.js";
import type { World } from "../../machine/program/world.js";
import { Reader, SyntaxFault } from "../../machine/syntax/reader.js";
import { Raised, existenceError, syntaxError } from "../../machine/terms/raised.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { Var, indicator, isStruct, list, struct, type Callable } from "../../machine/terms/term.js";
import { keyOf, rulesOf, type Rule } from "./formulas.js";
import { checkAssumable, namingIn } from "./scope.js";

/** So many pages stay parsed. */
const KEPT = 64;

export const PAGE_SOURCE = "linweb_page";
/** The part that says whether a page is there, and can be read. Each other is one predicate's clauses. */
const PRESENCE = "";

type Page = ReadonlyMap<string, ClauseTable>;

/** The pages of one program. An actor depends only on the predicates that it has looked up in one. */
export class Pages {
  private readonly parsed = new Map<string, Page>();

  /** Fetches a page, unless the query or the live goal has it already. */
  open(engine: Engine, url: string): Solutions {
    const source = sourceOf(engine.world.find(PAGE_SOURCE, 2));
    if (source === undefined) throw existenceError("source", indicator(PAGE_SOURCE, 2));
    const call = sourceCall(engine.runtime, PAGE_SOURCE, [url], source);
    engine.depend(sourcePart(engine.runtime, call, PRESENCE));
    return withValue(engine.runtime, call, (text) => this.parse(url, text, engine.world) !== undefined);
  }

  /** The page must have been opened. */
  tableOf(engine: Engine, url: string, goal: Callable): ClauseTable | undefined {
    const { runtime, world } = engine;
    const call = registryOf(runtime).sourceCalls.get(callText(runtime, struct(PAGE_SOURCE, [url, new Var(0)])));
    if (call === undefined) throw existenceError("page", url);
    engine.depend(sourcePart(runtime, call, keyOf(goal)));
    return this.parse(url, call.value, world).get(keyOf(goal));
  }

  clausesAsText(text: Fetched, key: string, world: World): string {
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
  const add = ({ head, body }: Rule): void => {
    const clause = toClause(struct(":-", [head, body]), asIs);
    const key = keyOf(clause.head);
    checkAssumable(clause.head, world);
    if (!tables.has(key)) tables.set(key, new ClauseTable());
    tables.get(key)!.add(clause);
  };
  try {
    const reader = new Reader(text, world);
    for (let read = reader.next(); read !== undefined; read = reader.next()) {
      const term = isStruct(read.term, "-->", 2) ? (translateRule(world, read) ?? read.term) : read.term;
      if (directiveIn(term) === undefined)
        rulesOf(term, { newVariable: () => new Var(-1) }, namingIn(world)).forEach(add);
    }
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    throw syntaxError(`${url}:${error.place.line}:${error.place.column}: ${error.message}`);
  }
  return tables;
}
