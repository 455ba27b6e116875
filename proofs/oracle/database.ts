import { type Term, isStruct } from "../../machine/terms/term.js";
import { type Clause, keyOf } from "./clause.js";
import { type Tabling, declarationsIn } from "./directives.js";
import { clausesIn } from "./formulas.js";
import { libraryClauses } from "./library.js";
import { readAll } from "./reading.js";
import { OutOfScopeError } from "./stops.js";
import { Substitution } from "./substitution.js";

export { type Clause, keyOf };

interface RuleSet {
  readonly text: string | null;
  readonly clauses: readonly Clause[];
}

/** A program's clauses. It never changes: adding or removing a fact gives another database. */
export class Database {
  private constructor(
    private readonly procedures: ReadonlyMap<string, readonly Clause[]>,
    private readonly dynamic: ReadonlySet<string>,
    private readonly tabled: ReadonlyMap<string, Tabling>,
    private readonly ruleSets: ReadonlyMap<string, RuleSet> = new Map(),
  ) {}

  static read(text: string): Database {
    const procedures = new Map<string, Clause[]>();
    const dynamic = new Set<string>();
    const tabled = new Map<string, Tabling>();
    for (const term of readAll(text)) {
      if (isStruct(term, ":-", 1)) {
        for (const { key, isDynamic, tabling } of declarationsIn(term.args[0])) {
          if (isDynamic) dynamic.add(key);
          if (tabling !== undefined) tabled.set(key, tabling);
          if (tabling !== undefined && !procedures.has(key)) procedures.set(key, []);
        }
        continue;
      }
      for (const clause of clausesIn(term)) {
        const key = keyOf(clause.head);
        if (!procedures.has(key)) procedures.set(key, []);
        procedures.get(key)!.push(clause);
      }
    }
    return new Database(procedures, dynamic, tabled);
  }

  /** `undefined` if there is no such predicate. */
  clauses(key: string): readonly Clause[] | undefined {
    return this.procedures.get(key) ?? (this.dynamic.has(key) ? [] : libraryClauses(key));
  }

  /** Whether the program has its own predicate of this name. */
  defines(key: string): boolean {
    return this.procedures.has(key) || this.dynamic.has(key);
  }

  /** `undefined` unless the predicate is tabled. */
  tabling(key: string): Tabling | undefined {
    return this.tabled.get(key);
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

  /** With this set of rules in place of the one that had its name. Unless the text is the same, the new clauses come last. */
  withRules(name: string, text: string | null): Database {
    const old = this.ruleSets.get(name);
    if (old?.text === text) return this;
    const added = [...readAll(text ?? "")].flatMap(clausesIn);
    let next = new Database(
      this.procedures,
      this.dynamic,
      this.tabled,
      new Map(this.ruleSets).set(name, { text, clauses: added }),
    );
    for (const rule of old?.clauses ?? [])
      next = next.edited(rule.head, (clauses) => clauses.filter((clause) => clause !== rule));
    for (const rule of added) next = next.edited(rule.head, (clauses) => [...clauses, rule]);
    return next;
  }

  private edited(fact: Term, edit: (clauses: readonly Clause[]) => readonly Clause[]): Database {
    const key = keyOf(fact);
    if (!this.dynamic.has(key)) throw new OutOfScopeError(`${key} is not dynamic`);
    return new Database(
      new Map(this.procedures).set(key, edit(this.clauses(key)!)),
      this.dynamic,
      this.tabled,
      this.ruleSets,
    );
  }
}
