import { clausesFrom } from "../database/clause-table.js";
import type { Clause } from "../database/clause.js";
import { isDynamic, type Procedure } from "../program/procedure.js";
import type { World } from "../program/world.js";
import type { Load, Postponed } from "./load.js";

/** The clauses that one source has added. */
export interface Contribution {
  readonly name: string;
  readonly clauses: Map<Procedure, Clause[]>;
}

/** What a world remembers from one load to the next. */
export class LoadHistory {
  /** The load under way, which the directives that it runs take part in. */
  current: Load | undefined = undefined;
  /** The procedures whose clauses may lie apart, or in several files. */
  readonly scattered = new Set<Procedure>();
  /** The directives that are goals, with their places. Those of a later `consult` are left out. */
  readonly goals: Postponed[] = [];
  private readonly byPath = new Map<string, Contribution>();
  private readonly contributors = new Map<Procedure, Set<Contribution>>();

  constructor(private readonly world: World) {}

  hasLoaded(path: string): boolean {
    return this.byPath.has(path);
  }

  /** Starts a source's record. A file that was loaded before first loses what it added then. */
  open(name: string, path: string | undefined): Contribution {
    const contribution: Contribution = { name, clauses: new Map() };
    if (path === undefined) return contribution;
    const earlier = this.byPath.get(path);
    if (earlier !== undefined) this.withdraw(earlier);
    this.byPath.set(path, contribution);
    return contribution;
  }

  record(contribution: Contribution, procedure: Procedure, clause: Clause): void {
    const clauses = contribution.clauses.get(procedure);
    if (clauses !== undefined) return void clauses.push(clause);
    contribution.clauses.set(procedure, [clause]);
    this.contributors.set(procedure, (this.contributors.get(procedure) ?? new Set<Contribution>()).add(contribution));
  }

  /** The first source that gave the procedure a clause. */
  homeOf(procedure: Procedure): Contribution | undefined {
    const [first] = this.contributors.get(procedure) ?? [];
    return first;
  }

  private withdraw(contribution: Contribution): void {
    for (const [procedure, clauses] of contribution.clauses) {
      const others = this.contributors.get(procedure)!;
      others.delete(contribution);
      const { name, arity, definition } = procedure;
      const own = new Set(clauses);
      const kept = others.size === 0 ? [] : clausesFrom(procedure.clauses.all()).filter((clause) => !own.has(clause));
      this.world.abolish(procedure);
      if (kept.length > 0 && definition !== undefined) this.world.redefine(name, arity, definition);
      else if (isDynamic(definition)) this.world.declareDynamic(name, arity);
      for (const clause of kept) this.world.addClause(clause);
    }
  }
}
