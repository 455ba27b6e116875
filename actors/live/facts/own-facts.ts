import type { StoredClause } from "../../../machine/database/bucket.js";
import { ClauseTable, clausesFrom, type Clauses, type Snapshot } from "../../../machine/database/clause-table.js";
import type { Clause } from "../../../machine/database/clause.js";
import { AS_WRITTEN } from "../../../machine/database/keys.js";
import { Overlay } from "../../../machine/database/overlay.js";
import { Transaction } from "../../../machine/database/transaction.js";
import type { Database } from "../../../machine/engine/runtime.js";
import type { ClauseEdit } from "../../../machine/extensions/tables/kept-tables.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { compareAtoms } from "../../../machine/terms/compare.js";
import { permissionError } from "../../../machine/terms/raised.js";
import { argsOf, type Callable, type Term } from "../../../machine/terms/term.js";
import { isFactInstance, isFactMatching } from "./matching.js";

export interface FactEdit {
  readonly procedure: Procedure;
  readonly clause: Clause;
}

/** The clauses that a change has given a goal under one name. A fact among them may have been retracted since. */
export interface RuleSet {
  readonly text: string;
  readonly clauses: readonly ClauseEdit[];
}

/** A live goal's dynamic procedures: the program's at its opening, and what changes from outside have done to them. */
export class OwnFacts implements Database {
  /** What the change under way has done. */
  readonly transaction = new Transaction();
  readonly ruleSets = new Map<string, RuleSet>();
  /** The sets that the change under way has named, as they were before it. */
  readonly replacedRules = new Map<string, RuleSet | undefined>();
  /** In the order of the program, whichever of them have been read or edited since. */
  private readonly procedures: Set<Procedure>;
  private readonly atOpening = new Map<Procedure, Snapshot>();
  private readonly overlays = new Map<Procedure, Overlay>();
  /** Those that the change under way has edited. */
  private readonly edited = new Set<Overlay>();

  constructor(world: World) {
    for (const procedure of world.ownProcedures())
      if (procedure.dynamic) this.atOpening.set(procedure, procedure.clauses.snapshot());
    this.procedures = new Set(this.atOpening.keys());
  }

  clausesOf(procedure: Procedure): Clauses {
    return procedure.dynamic ? this.tableOf(procedure) : procedure.clauses;
  }

  checkMayModify(what: Term): void {
    throw permissionError("modify", "live_database", what);
  }

  tableOf(procedure: Procedure): Overlay {
    let overlay = this.overlays.get(procedure);
    if (overlay !== undefined) return overlay;
    overlay = new Overlay(this.atOpening.get(procedure) ?? new ClauseTable().snapshot());
    this.overlays.set(procedure, overlay);
    this.procedures.add(procedure);
    this.atOpening.delete(procedure);
    return overlay;
  }

  /** Starts a procedure's table afresh, for a store to fill before the goal opens. */
  emptyTable(procedure: Procedure): Overlay {
    this.atOpening.delete(procedure);
    this.overlays.delete(procedure);
    return this.editing(procedure);
  }

  /** The clauses as last committed. Later changes do not show in it. */
  committed(): Database {
    const clauses = new Map([...this.procedures].map((procedure) => [procedure, this.tableOf(procedure).committed()]));
    const none = new ClauseTable();
    return {
      clausesOf: (procedure) => (procedure.dynamic ? (clauses.get(procedure) ?? none) : procedure.clauses),
      checkMayModify: (what) => this.checkMayModify(what),
    };
  }

  /** The facts as last committed, without the rules. */
  list(): Callable[] {
    const clauses = [...this.procedures].flatMap((procedure) => clausesFrom(this.tableOf(procedure).committed().all()));
    return clauses.filter(({ body }) => body === "true").map(({ head }) => head);
  }

  /** The sets of rules as last committed, in the order of their names. */
  committedRules(): Map<string, RuleSet> {
    const sets = [...new Map([...this.ruleSets, ...this.replacedRules])].sort(([a], [b]) => compareAtoms(a, b));
    return new Map(sets.flatMap(([name, set]) => (set === undefined ? [] : [[name, set]])));
  }

  add({ procedure, clause }: FactEdit): ClauseEdit {
    return { procedure, stored: this.transaction.add(this.editing(procedure), clause) };
  }

  /** Removes every fact that unifies with the pattern, and returns them. */
  remove({ procedure, clause: pattern }: FactEdit): StoredClause[] {
    const table = this.editing(procedure);
    const removed: StoredClause[] = [];
    for (let cursor = table.select(argsOf(pattern.head), AS_WRITTEN); cursor; cursor = cursor.next()) {
      if (!isFactMatching(pattern, cursor.clause)) continue;
      this.transaction.hide(table, cursor.stored);
      removed.push(cursor.stored);
    }
    return removed;
  }

  /** The first fact that is an instance of the pattern, after so many earlier ones. */
  instanceOf({ procedure, clause: pattern }: FactEdit, earlier: number): ClauseEdit | undefined {
    for (let cursor = this.tableOf(procedure).select(argsOf(pattern.head), AS_WRITTEN); cursor; cursor = cursor.next())
      if (isFactInstance(pattern, cursor.clause) && earlier-- === 0) return { procedure, stored: cursor.stored };
    return undefined;
  }

  /** Removes a fact. The new one takes its place if it is of the same predicate, and else comes last in its own. */
  replace({ procedure, stored }: ClauseEdit, fact: FactEdit | undefined): ClauseEdit | undefined {
    const table = this.editing(procedure);
    this.transaction.remove(table, stored);
    if (fact?.procedure !== procedure) return fact && this.add(fact);
    return { procedure, stored: this.transaction.enter(table, table.addInPlaceOf(stored, fact.clause)) };
  }

  /** Removes a set, and returns those of its clauses that were still there. */
  removeRules(name: string): ClauseEdit[] {
    const removed = this.ruleSets.get(name)?.clauses.filter(({ stored }) => stored.died === Infinity) ?? [];
    for (const { procedure, stored } of removed) this.transaction.hide(this.editing(procedure), stored);
    this.nameRules(name, undefined);
    return removed;
  }

  addRules(name: string, text: string, clauses: readonly FactEdit[]): ClauseEdit[] {
    const added = clauses.map((clause) => this.add(clause));
    this.nameRules(name, { text, clauses: added });
    return added;
  }

  /** Takes back whatever has not been committed. */
  endTransaction(): void {
    this.transaction.rollBack();
    if (this.replacedRules.size > 0) this.replacedRules.clear();
    if (this.edited.size === 0) return;
    for (const overlay of this.edited) overlay.settle();
    this.edited.clear();
  }

  private nameRules(name: string, set: RuleSet | undefined): void {
    const put = (value: RuleSet | undefined): unknown =>
      value === undefined ? this.ruleSets.delete(name) : this.ruleSets.set(name, value);
    const old = this.ruleSets.get(name);
    if (!this.replacedRules.has(name)) this.replacedRules.set(name, old);
    put(set);
    this.transaction.onUndo(() => put(old));
  }

  private editing(procedure: Procedure): Overlay {
    const overlay = this.tableOf(procedure);
    this.edited.add(overlay);
    return overlay;
  }
}
