import { toClause, type Clause } from "../program/clause.js";
import { Operators } from "../syntax/operators.js";
import { readGoal, type Syntax } from "../syntax/reader.js";
import { asIs } from "../terms/rebuild.js";
import { argsOf, callable, isCallable, isStruct, nameOf, struct, type Atom, type Term } from "../terms/term.js";
import { isCore } from "./core.js";
import { goalArguments } from "./goal-arguments.js";
import { arityOf, textsByName } from "./texts.js";

export { goalArguments, isCore };

/** Library code calls its own predicates under this prefix, so a program that redefines one breaks no other. */
export const INTERNAL = "lib:";

/** Never changed, so a program's operators and flags have no say in how the library reads. */
const STANDARD_SYNTAX: Syntax = { operators: Operators.standard(), doubleQuotes: "codes" };

/** The clauses of a predicate that is written in Prolog. */
export function libraryClauses(name: Atom, arity: number): Clause[] | undefined {
  const texts = textsByName.get(name)?.filter((text) => arityOf(text) === arity);
  return texts?.length ? texts.map(readClause) : undefined;
}

/** The names of the predicates that are written in Prolog, helpers left out. */
export function libraryNames(): Atom[] {
  return [...textsByName.keys()].filter((name) => !name.startsWith("$"));
}

export function readClause(text: string): Clause {
  const { head, body, size } = toClause(readGoal(text, STANDARD_SYNTAX).term, asIs);
  return { head, body: internalized(body, 0), size };
}

/** Prefixes every name that a program could take, in a goal or in a closure that will get `added` arguments. */
function internalized(goal: Term, added: number | "^"): Term {
  if (added === "^")
    return isStruct(goal, "^", 2)
      ? struct("^", [goal.args[0], internalized(goal.args[1], "^")])
      : internalized(goal, 0);
  if (!isCallable(goal)) return goal;
  const name = nameOf(goal);
  const arity = argsOf(goal).length + added;
  const called = goalArguments(name, arity) ?? [];
  const args = argsOf(goal).map((arg, i) => (called[i] === undefined ? arg : internalized(arg, called[i])));
  return callable(isCore(name, arity) ? name : INTERNAL + name, args);
}
