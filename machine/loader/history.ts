import { clausesFrom } from "../database/clause-table.js";
import type { Clause } from "../database/clause.js";
import { USER } from "../database/qualified.js";
import { isDynamic, type Procedure } from "../program/procedure.js";
import type { World } from "../program/world.js";
import { indicator, list, type Atom, type Term } from "../terms/term.js";
import type { Load, Postponed } from "./load.js";

/** The clauses that one source has added. */
export interface Contribution {
  readonly name: string;
  readonly clauses: Map<Procedure, Clause[]>;
  /** The module that it was loaded for. */
  readonly into: Atom;
  /** The module that it has declared, which takes its clauses. */
  module?: Atom;
}

/** What a world remembers from one load to the next. */
export class LoadHistory {
  /** The load under way, which the directives that it runs take part in. */
  current: Load | undefined = undefined;
  /** The procedures whose clauses may lie apart, or in several files. */
  readonly scattered = new Set<Procedure>();
  /** Those among them that may lie in several files. */
  readonly multifile = new Set<Procedure>();
  /** The directives that are goals, with their places. Those of a later `consult` are left out. */
  readonly goals: Postponed[] = [];
  private readonly byPath = new Map<string, Contribution>();
  private readonly contributors = new Map<Procedure, Set<Contribution>>();

  constructor(private readonly world: World) {}

  loadedFrom(path: string): Contribution | undefined {
    return this.byPath.get(path);
  }

  /** A list of the indicators of the predicates that a source has given to its module. */
  definedBy({ clauses, into }: Contribution): Term {
    const homes = [...clauses.keys()].map((each) => [...this.world.modules.homeOf(each), each.arity] as const);
    return list(homes.flatMap(([module, name, arity]) => (module === into ? [indicator(name, arity)] : [])));
  }

  /** Starts a source's record. A file that was loaded before first loses what it added then. */
  open(name: string, path: string | undefined, into = USER): Contribution {
    const contribution: Contribution = { name, clauses: new Map(), into };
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

  /** Takes away the clauses that other sources have given the procedure. */
  dispossess(procedure: Procedure): void {
    const others = [...this.contributors.get(procedure)!];
    const theirs = new Set(others.flatMap(({ clauses }) => clauses.get(procedure)!));
    for (let cursor = procedure.clauses.all(); cursor !== undefined; cursor = cursor.next())
      if (theirs.has(cursor.clause)) procedure.clauses.erase(cursor.stored);
    for (const { clauses } of others) clauses.delete(procedure);
    this.contributors.delete(procedure);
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
