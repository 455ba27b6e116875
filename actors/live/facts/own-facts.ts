import type { StoredClause } from "../../../machine/database/bucket.js";
import { ClauseTable, clausesFrom, type Cursor } from "../../../machine/database/clause-table.js";
import type { Clause } from "../../../machine/database/clause.js";
import { Transaction } from "../../../machine/database/transaction.js";
import type { Database } from "../../../machine/engine/runtime.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { permissionError } from "../../../machine/terms/raised.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { Unifier } from "../../../machine/terms/subst.js";
import { renamed } from "../../../machine/terms/template.js";
import { Var, argsOf, type Callable, type Term } from "../../../machine/terms/term.js";
import { unify } from "../../../machine/terms/unify.js";

export interface FactEdit {
  readonly procedure: Procedure;
  readonly clause: Clause;
}

/** A live goal's own copy of the dynamic procedures. Only a change from outside may edit it. */
export class OwnFacts implements Database {
  /** What the change under way has done. */
  readonly transaction = new Transaction();
  /** A cursor sees the clauses as they were when it was made, so a table is copied only if it is used. */
  private readonly atOpening = new Map<Procedure, Cursor | undefined>();
  private readonly tables = new Map<Procedure, ClauseTable>();

  constructor(world: World) {
    for (const procedure of world.ownProcedures())
      if (procedure.dynamic) this.atOpening.set(procedure, procedure.clauses.all());
  }

  clausesOf(procedure: Procedure): ClauseTable {
    return procedure.dynamic ? this.tableOf(procedure) : procedure.clauses;
  }

  checkMayModify(what: Term): void {
    throw permissionError("modify", "live_database", what);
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
    const { added, hidden } = this.transaction;
    return [...new Set([...this.tables.keys(), ...this.atOpening.keys()])].flatMap((procedure) => {
      const table = this.tableOf(procedure);
      const all = [...hidden].filter(([, owner]) => owner === table).map(([stored]) => stored);
      for (let cursor = table.all(); cursor !== undefined; cursor = cursor.next()) all.push(cursor.stored);
      const facts = all.filter((stored) => stored.clause.body === "true" && !added.has(stored));
      return facts.sort((a, b) => a.order - b.order).map(({ clause }) => clause.head);
    });
  }

  add({ procedure, clause }: FactEdit): StoredClause {
    return this.transaction.add(this.tableOf(procedure), clause);
  }

  /** Removes every fact that unifies with the pattern, and returns them. */
  remove({ procedure, clause: pattern }: FactEdit): StoredClause[] {
    const table = this.tableOf(procedure);
    const removed: StoredClause[] = [];
    for (let cursor = table.select(argsOf(pattern.head), { walk: asIs }); cursor; cursor = cursor.next()) {
      const { head, body, size } = cursor.clause;
      let fresh = pattern.size;
      const apart = renamed({ term: head, size }, { newVariable: () => new Var(fresh++) });
      if (body !== "true" || !unify(pattern.head, apart, new Unifier(undefined, true))) continue;
      this.transaction.hide(table, cursor.stored);
      removed.push(cursor.stored);
    }
    return removed;
  }
}
