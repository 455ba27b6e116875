import type { Stored } from "../../machine/program/bucket.js";
import { ClauseTable, clausesFrom, type Cursor } from "../../machine/program/clause-table.js";
import type { Clause } from "../../machine/program/clause.js";
import type { Procedure } from "../../machine/program/procedure.js";
import type { World } from "../../machine/program/world.js";
import { Unifier } from "../../machine/state/subst.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { renamed } from "../../machine/terms/template.js";
import { Var, argsOf, type Callable } from "../../machine/terms/term.js";
import { unify } from "../../machine/terms/unify.js";

export interface Fact {
  readonly procedure: Procedure;
  readonly clause: Clause;
}

/** A live goal's own copy of the dynamic procedures. Edits are provisional until `commit`. */
export class Facts {
  /** A cursor sees the clauses as they were when it was made, so a table is copied only if it is used. */
  private readonly atOpening = new Map<Procedure, Cursor | undefined>();
  private readonly tables = new Map<Procedure, ClauseTable>();
  /** What the change under way has done. */
  added: [ClauseTable, Stored][] = [];
  hidden: [ClauseTable, Stored][] = [];

  constructor(world: World) {
    for (const procedure of world.ownProcedures())
      if (procedure.dynamic) this.atOpening.set(procedure, procedure.clauses.all());
  }

  tableOf(procedure: Procedure): ClauseTable {
    let table = this.tables.get(procedure);
    if (table !== undefined) return table;
    this.tables.set(procedure, (table = new ClauseTable()));
    for (const clause of clausesFrom(this.atOpening.get(procedure))) table.add(clause);
    this.atOpening.delete(procedure);
    return table;
  }

  /** Starts a procedure's table afresh. */
  emptyTable(procedure: Procedure): ClauseTable {
    this.atOpening.delete(procedure);
    this.tables.delete(procedure);
    return this.tableOf(procedure);
  }

  /** The facts as last committed, without the rules. */
  list(): Callable[] {
    const provisional = new Set(this.added.map(([, stored]) => stored));
    return [...new Set([...this.tables.keys(), ...this.atOpening.keys()])].flatMap((procedure) => {
      const table = this.tableOf(procedure);
      const all = this.hidden.filter(([owner]) => owner === table).map(([, stored]) => stored);
      for (let cursor = table.all(); cursor !== undefined; cursor = cursor.next()) all.push(cursor.stored);
      const facts = all.filter((stored) => stored.clause.body === "true" && !provisional.has(stored));
      return facts.sort((a, b) => a.order - b.order).map(({ clause }) => clause.head);
    });
  }

  add({ procedure, clause }: Fact): Stored {
    const table = this.tableOf(procedure);
    const stored = table.add(clause);
    this.added.push([table, stored]);
    return stored;
  }

  /** Removes every fact that unifies with the pattern, and returns them. */
  remove({ procedure, clause: pattern }: Fact): Stored[] {
    const table = this.tableOf(procedure);
    const removed: Stored[] = [];
    for (let cursor = table.select(argsOf(pattern.head), { walk: asIs }); cursor; cursor = cursor.next()) {
      const { head, body, size } = cursor.clause;
      let fresh = pattern.size;
      const apart = renamed({ term: head, size }, { newVariable: () => new Var(fresh++) });
      if (body !== "true" || !unify(pattern.head, apart, new Unifier(undefined, true))) continue;
      table.hide(cursor.stored);
      this.hidden.push([table, cursor.stored]);
      removed.push(cursor.stored);
    }
    return removed;
  }

  commit(): void {
    this.finish(this.hidden);
  }

  rollBack(): void {
    for (const [table, stored] of this.hidden) table.restore(stored);
    this.finish(this.added);
  }

  private finish(erased: readonly [ClauseTable, Stored][]): void {
    for (const [table, stored] of erased) table.erase(stored);
    if (this.added.length + this.hidden.length > 0) [this.added, this.hidden] = [[], []];
  }
}
