import { CONS, NIL, type Term, isStruct } from "../../machine/terms/term.js";
import { type Clause, keyOf, toClause } from "./clause.js";
import { libraryClauses } from "./library.js";
import { readAll } from "./reading.js";
import { OutOfScopeError } from "./stops.js";
import { Substitution } from "./substitution.js";

export { type Clause, keyOf };

/** These directives change no answer. */
const IDLE_DIRECTIVES = new Set(["discontiguous/1", "meta_predicate/1", "style_check/1"]);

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
    return this.procedures.get(key) ?? (this.dynamic.has(key) ? [] : libraryClauses(key));
  }

  /** Whether the program has its own predicate of this name. */
  defines(key: string): boolean {
    return this.procedures.has(key) || this.dynamic.has(key);
  }

  dynamicKeys(): string[] {
    return [...this.dynamic];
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

function* declaredDynamic(directive: Term): Generator<string> {
  const key = keyOf(directive);
  const imports = isStruct(directive, "use_module", 1) || isStruct(directive, "use_module", 2);
  if (IDLE_DIRECTIVES.has(key) || (imports && isStruct(directive.args[0], "library", 1))) return;
  if (!isStruct(directive, "dynamic", 1)) throw new OutOfScopeError(`the oracle does not run the directive ${key}`);
  const pending = [...directive.args];
  for (const part of pending) {
    if (isStruct(part, ",", 2) || isStruct(part, CONS, 2)) pending.push(...part.args);
    else if (isStruct(part, "/", 2) && typeof part.args[0] === "string" && typeof part.args[1] === "number")
      yield `${part.args[0]}/${part.args[1]}`;
    else if (part !== NIL) throw new OutOfScopeError("the oracle expects Name/Arity in a dynamic/1 directive");
  }
}
