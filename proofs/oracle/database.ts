import { CONS, NIL, type Term, argsOf, isCallable, isStruct, nameOf } from "../../machine/terms/term.js";
import { readAll } from "./reading.js";
import { OutOfScopeError } from "./stops.js";
import { Substitution } from "./substitution.js";

export interface Clause {
  readonly head: Term;
  readonly body: Term;
}

/** A program may define these in its own way. */
const LIBRARY = new Map([
  ["member/2", [...readAll("member(X, [X|_]). member(X, [_|Xs]) :- member(X, Xs).")].map(toClause)],
]);

/** A program's clauses. It never changes: adding or removing a fact gives another database. */
export class Database {
  private constructor(
    private readonly procedures: ReadonlyMap<string, readonly Clause[]>,
    private readonly dynamic: ReadonlySet<string>,
  ) {}

  static read(text: string): Database {
    const procedures = new Map<string, Clause[]>();
    const dynamic = new Set<string>();
    for (const term of readAll(text)) {
      if (isStruct(term, ":-", 1)) {
        for (const key of declaredDynamic(term.args[0])) dynamic.add(key);
        continue;
      }
      const clause = toClause(term);
      const key = keyOf(clause.head);
      if (key === "-->/2" || key === "&/2") throw new OutOfScopeError(`the oracle cannot read clauses of ${key}`);
      if (!procedures.has(key)) procedures.set(key, []);
      procedures.get(key)!.push(clause);
    }
    return new Database(procedures, dynamic);
  }

  /** `undefined` if there is no such predicate. */
  clauses(key: string): readonly Clause[] | undefined {
    return this.procedures.get(key) ?? (this.dynamic.has(key) ? [] : LIBRARY.get(key));
  }

  allClauses(): Clause[] {
    return [...this.procedures.values()].flat();
  }

  /** The facts of the dynamic predicates. */
  facts(): Term[] {
    const clauses = [...this.dynamic].flatMap((key) => this.clauses(key)!);
    return clauses.filter(({ body }) => body === "true").map(({ head }) => head);
  }

  with(fact: Term): Database {
    return this.edited(fact, (clauses) => [...clauses, { head: fact, body: "true" }]);
  }

  /** Without every fact that unifies with the pattern. */
  without(pattern: Term): Database {
    const matches = ({ head, body }: Clause): boolean => body === "true" && new Substitution().unify(head, pattern);
    return this.edited(pattern, (clauses) => clauses.filter((clause) => !matches(clause)));
  }

  private edited(fact: Term, edit: (clauses: readonly Clause[]) => readonly Clause[]): Database {
    const key = keyOf(fact);
    if (!this.dynamic.has(key)) throw new OutOfScopeError(`${key} is not dynamic`);
    return new Database(new Map(this.procedures).set(key, edit(this.clauses(key)!)), this.dynamic);
  }
}

export function keyOf(goal: Term): string {
  if (!isCallable(goal)) throw new OutOfScopeError("the oracle met a head that is neither an atom nor a compound term");
  return `${nameOf(goal)}/${argsOf(goal).length}`;
}

function toClause(term: Term): Clause {
  const [head, body] = isStruct(term, ":-", 2) ? term.args : [term, "true"];
  return { head, body };
}

function* declaredDynamic(directive: Term): Generator<string> {
  if (!isStruct(directive, "dynamic", 1)) throw new OutOfScopeError("the oracle runs no directive but dynamic/1");
  const pending = [...directive.args];
  for (const part of pending) {
    if (isStruct(part, ",", 2) || isStruct(part, CONS, 2)) pending.push(...part.args);
    else if (isStruct(part, "/", 2) && typeof part.args[0] === "string" && typeof part.args[1] === "number")
      yield `${part.args[0]}/${part.args[1]}`;
    else if (part !== NIL) throw new OutOfScopeError("the oracle expects Name/Arity in a dynamic/1 directive");
  }
}
