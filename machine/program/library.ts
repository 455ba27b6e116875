import { toClause, type Clause } from "../database/clause.js";
import { chargingTo } from "../effort.js";
import { Operators } from "../syntax/operators.js";
import { readGoal, type Syntax } from "../syntax/reader.js";
import { asIs } from "../terms/rebuild.js";
import { argsOf, callable, isCallable, isStruct, nameOf, struct, type Atom, type Term } from "../terms/term.js";
import { isCore } from "./core.js";
import { standardGoalArguments } from "./goal-arguments.js";
import { STATIC, type Definition } from "./procedure.js";

/** Library code calls its own predicates under this prefix, so a program that redefines one breaks no other. */
export const INTERNAL = "lib:";

/** Never changed, so a program's operators and flags have no say in how the library reads. */
const STANDARD_SYNTAX: Syntax = { operators: Operators.standard(), doubleQuotes: "codes" };

/**
 * Predicates written in Prolog. A clause is parsed only when a program first calls its predicate.
 * It starts in column 0 with its name, and its other lines are indented.
 */
export class Library {
  /** The names as they are written, quotes and all. Every start needs them, so one native search finds them. */
  private written: ReadonlySet<string> | undefined = undefined;

  constructor(
    private readonly texts: readonly string[],
    readonly definition: Definition = STATIC,
  ) {}

  /** With the helpers, whose names start with `$`. */
  names(): Atom[] {
    return [...this.writtenNames()].map((name) =>
      name.startsWith("'") ? name.slice(1, -1).replaceAll("\\\\", "\\") : name,
    );
  }

  clausesOf(name: Atom, arity: number, goalArguments = standardGoalArguments): Clause[] {
    const spellings = [name, `'${name.replaceAll("\\", "\\\\")}'`].filter((written) =>
      this.writtenNames().has(written),
    );
    if (spellings.length === 0 || name.startsWith("'")) return [];
    const texts = this.texts.flatMap((whole) => spellings.flatMap((written) => clausesIn(whole, written, arity)));
    // A limit must not leave the program with half a predicate.
    return chargingTo(undefined, () => texts.map((text) => readClause(text, goalArguments)));
  }

  private writtenNames(): ReadonlySet<string> {
    return (this.written ??= new Set(this.texts.flatMap((whole) => whole.match(NAME) ?? [])));
  }
}

const NAME = /^(?:[a-z]\w*|'[^']+')/gm;
const CLAUSE = /.*(?:\n .*)*/y;

function clausesIn(whole: string, name: string, arity: number): string[] {
  const found: string[] = [];
  for (let at = whole.indexOf(name); at >= 0; at = whole.indexOf(name, at + 1)) {
    const follower = whole[at + name.length];
    if ((at > 0 && whole[at - 1] !== "\n") || !(arity === 0 ? " ." : "(").includes(follower)) continue;
    CLAUSE.lastIndex = at;
    const [clause] = CLAUSE.exec(whole)!;
    if (arity === 0 || arityOf(clause) === arity) found.push(clause);
  }
  return found;
}

/** The arity of a clause's head, found by counting commas, which is far cheaper than parsing. */
function arityOf(clause: string): number {
  let depth = 0;
  let arity = 1;
  for (const [mark] of clause.matchAll(/\b0'\\?.|'[^']*'|[,()[\]{}]/g)) {
    if ("([{".includes(mark)) depth++;
    else if (")]}".includes(mark) && --depth === 0) break;
    else if (mark === "," && depth === 1) arity++;
  }
  return arity;
}

function readClause(text: string, goalArguments: typeof standardGoalArguments): Clause {
  const { head, body, size } = toClause(readGoal(text, STANDARD_SYNTAX).term, asIs);
  return { head, body: internalized(body, 0, goalArguments), size };
}

/** Prefixes every name that a program could take, in a goal or in a closure that will get `added` arguments. */
function internalized(goal: Term, added: number | "^", goalArguments: typeof standardGoalArguments): Term {
  if (added === "^")
    return isStruct(goal, "^", 2)
      ? struct("^", [goal.args[0], internalized(goal.args[1], "^", goalArguments)])
      : internalized(goal, 0, goalArguments);
  if (!isCallable(goal)) return goal;
  const name = nameOf(goal);
  const arity = argsOf(goal).length + added;
  const called = goalArguments(name, arity) ?? [];
  const args = argsOf(goal).map((arg, i) =>
    called[i] === undefined ? arg : internalized(arg, called[i], goalArguments),
  );
  return callable(isCore(name, arity) ? name : INTERNAL + name, args);
}
