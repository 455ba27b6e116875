import { Struct, type Term, argsOf, isCallable } from "../../machine/terms/term.js";
import { type Database, keyOf } from "./database.js";

/** What a goal can reach, which decides the promises that cover it. */
export interface Dialect {
  /** It may run a `:=`. */
  readonly assigns: boolean;
  /** It reaches only conjunction, disjunction, unification and clauses, so the order of its goals is no matter. */
  readonly pure: boolean;
}

const CONNECTIVES = new Set([",/2", ";/2", "@/1", "call/1"]);
const PURE_BUILTINS = new Set(["true/0", "fail/0", "false/0", "=/2", ":=/2"]);

export function dialectOf(database: Database, goal: Term): Dialect {
  return { assigns: mentionsAssignment(database, goal), pure: isPure(database, goal) };
}

function isPure(database: Database, goal: Term): boolean {
  const goals = new Set([goal]);
  for (const next of goals) {
    if (!isCallable(next)) return false;
    const key = keyOf(next);
    if (PURE_BUILTINS.has(key)) continue;
    if (database.tabling(key)?.mode !== undefined) return false;
    const parts = CONNECTIVES.has(key) ? argsOf(next) : database.clauses(key)?.map(({ body }) => body);
    if (parts === undefined) return false;
    for (const part of parts) goals.add(part);
  }
  return true;
}

/** Any term may end up being called, with more arguments or not, so this goes by names alone. */
function mentionsAssignment(database: Database, goal: Term): boolean {
  const terms = new Set([goal, ...database.allClauses().flatMap(({ head, body }) => [head, body])]);
  for (const term of terms) {
    if ((term instanceof Struct ? term.name : term) === ":=") return true;
    if (term instanceof Struct) for (const arg of term.args) terms.add(arg);
  }
  return false;
}
