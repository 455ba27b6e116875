// A program may define a library predicate in its own way, and the library must go on using its own. So each
// has a second, private name, by which the library calls it.
import { type Term, argsOf, callable, isCallable, nameOf } from "../../machine/terms/term.js";
import { BUILTINS } from "./builtins.js";
import { type Clause, keyOf, toClause } from "./clause.js";
import { LIBRARY_TEXT } from "./library-text.js";
import { readAll } from "./reading.js";

export const PRIVATE = "$library:";

const CONNECTIVES = new Set([",/2", ";/2", "->/2", "\\+/1", "once/1", "$need/1"]);

let procedures: ReadonlyMap<string, readonly Clause[]> | undefined;

/** By a predicate's key, or by its private one. */
export function libraryClauses(key: string): readonly Clause[] | undefined {
  return (procedures ??= readLibrary()).get(key);
}

function readLibrary(): Map<string, Clause[]> {
  const clauses = [...readAll(LIBRARY_TEXT)].map(toClause);
  const defined = new Set(clauses.map(({ head }) => keyOf(head)));
  const privately = (goal: Term): Term => {
    if (!isCallable(goal)) return goal;
    const key = keyOf(goal);
    if (CONNECTIVES.has(key)) return callable(nameOf(goal), argsOf(goal).map(privately));
    const replaceable = defined.has(key) || (BUILTINS.has(key) && key !== "true/0" && key !== "=/2");
    return replaceable ? callable(PRIVATE + nameOf(goal), argsOf(goal)) : goal;
  };
  const library = new Map<string, Clause[]>(
    [...defined].flatMap((key) => [
      [key, []],
      [PRIVATE + key, []],
    ]),
  );
  for (const { head, body } of clauses) {
    const key = keyOf(head);
    library.get(key)!.push({ head, body: privately(body) });
    library.get(PRIVATE + key)!.push({ head: renamed(head), body: privately(body) });
  }
  return library;
}

function renamed(head: Term): Term {
  return isCallable(head) ? callable(PRIVATE + nameOf(head), argsOf(head)) : head;
}
