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

/** Predicates written in Prolog. A clause is parsed only when a program first calls its predicate. */
export class Library {
  private readonly textsByName: ReadonlyMap<Atom, readonly string[]>;

  constructor(
    texts: readonly string[],
    readonly definition: Definition = STATIC,
  ) {
    this.textsByName = indexByName(texts);
  }

  /** With the helpers, whose names start with `$`. */
  names(): Atom[] {
    return [...this.textsByName.keys()];
  }

  clausesOf(name: Atom, arity: number, goalArguments = standardGoalArguments): Clause[] {
    const texts = (this.textsByName.get(name) ?? []).filter((text) => arityOf(text) === arity);
    // A limit must not leave the program with half a predicate.
    return chargingTo(undefined, () => texts.map((text) => readClause(text, goalArguments)));
  }
}

/** A clause starts in column 0 with its name and a bracket, and its other lines are indented. */
const CLAUSE = /^(?:([a-z]\w*)|'([^']+)')\(.*(?:\n .*)*/gm;

function indexByName(texts: readonly string[]): ReadonlyMap<Atom, readonly string[]> {
  const index = new Map<Atom, string[]>();
  for (const whole of texts)
    for (const [text, plain, quoted] of whole.matchAll(CLAUSE)) {
      const name = plain ?? quoted;
      if (!index.has(name)) index.set(name, []);
      index.get(name)!.push(text);
    }
  return index;
}

/** The arity of a clause's head, found by counting commas, which is far cheaper than parsing. */
function arityOf(clause: string): number {
  let depth = 0;
  let arity = 1;
  for (const [mark] of clause.matchAll(/'[^']*'|[,()[\]{}]/g)) {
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
