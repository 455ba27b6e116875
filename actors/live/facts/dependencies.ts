import type { Store } from "../../../machine/collections/store.js";
import { CallIndex } from "../../../machine/database/call-index.js";
import type { Caller } from "../../../machine/database/clause-table.js";
import type { ReadListener, Runtime } from "../../../machine/engine/runtime.js";
import type { Transaction } from "../../../machine/database/transaction.js";
import { KeptTables } from "../../../machine/extensions/tables/kept-tables.js";
import type { TableRules } from "../../../machine/extensions/tables/ranks.js";
import type { Table } from "../../../machine/extensions/tables/table.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { Position } from "../../../machine/state/position.js";
import type { Result } from "../../../machine/state/state.js";
import { BLANK, Dependency, FIRST_VERSION, ImposedBinding } from "../../../machine/state/variable.js";
import type { Term, Var } from "../../../machine/terms/term.js";
import { SourcePart, callBehind, type SourceCall } from "../../sources/call.js";
import { DependencyRegistry } from "../../sources/registry.js";
import { FactCall } from "./fact-call.js";
import { TableRead } from "./table-read.js";

/** The calls to facts, tables and sources that a live goal's actors have made, for as long as somebody reads them. */
export class LiveDependencies implements ReadListener {
  readonly factCalls = new CallIndex<Procedure, FactCall>((procedure, patterns) =>
    this.registry.add((id) => new FactCall(id, procedure, patterns)),
  );
  tables!: KeptTables;
  readonly tableReads = new Map<Table, TableRead>();
  registry!: DependencyRegistry;
  /** Those that may have no reader once the change is over. */
  private doubtful: Dependency[] = [];
  private hasAny = false;

  constructor(
    private readonly transaction: Transaction,
    private readonly tableRules: Partial<TableRules> | undefined,
  ) {}

  /** From now on, each new dependency of the runtime's gets its first value from ω, who stands at `outside`. */
  attach(runtime: Runtime, outside: Position): void {
    this.registry = runtime.parts.get(DependencyRegistry);
    this.registry.onAdded = (dependency) => {
      const first = new ImposedBinding(dependency.id, dependency, FIRST_VERSION, outside);
      dependency.content = BLANK.withImposed(first);
      this.hasAny = true;
      this.doubt(dependency);
    };
    this.registry.onUndo = (undo) => this.transaction.onUndo(undo);
    const host = {
      transaction: this.transaction,
      dependencyOn: (table: Table) => this.dependencyOn(table),
      onUnread: (source: Var) => this.doubt(source as Dependency),
    };
    this.tables = new KeptTables(runtime, host, this.tableRules);
  }

  get sourceCalls(): ReadonlyMap<string, SourceCall> {
    return this.registry.sourceCalls;
  }

  read(procedure: Procedure, args: readonly Term[], caller: Caller): void {
    caller.depend(this.factCalls.enter(procedure, args, (part) => caller.walk(part)));
  }

  doubt(dependency: Dependency): void {
    this.doubtful.push(dependency);
  }

  /** These proofs are gone, and they may have been the last readers. */
  doubtReadsOf(replaced: readonly Result[]): void {
    if (!this.hasAny) return;
    for (const { sight } of replaced)
      for (let read = sight.latest; read !== undefined; read = read.previous)
        if (read.variable instanceof Dependency) this.doubt(read.variable);
  }

  dependencyOn(table: Table): TableRead {
    let read = this.tableReads.get(table);
    if (read !== undefined) return read;
    this.tableReads.set(table, (read = this.registry.add((id) => new TableRead(id, table))));
    this.tables.hold(table);
    return read;
  }

  /** Forgets the dependencies and the tables that nobody reads on this board. */
  tidy(board: Store): void {
    for (const read of this.doubtful)
      if (read instanceof TableRead && isUnread(read, board) && this.tableReads.delete(read.table))
        this.tables.release(read.table);
    this.tables.tidy();
    if (this.doubtful.length === 0) return;
    for (const dependency of this.doubtful) {
      if (!this.isUnused(dependency, board)) continue;
      const call = callBehind(dependency);
      if (dependency instanceof SourcePart) dependency.whole.parts.delete(dependency.key);
      if (dependency instanceof FactCall) this.factCalls.forget(dependency);
      else if (call?.parts.size === 0 && this.isUnused(call, board)) this.registry.drop(call);
    }
    this.doubtful = [];
  }

  private isUnused(dependency: Dependency, board: Store): boolean {
    return isUnread(dependency, board) && !this.tables.reads(dependency);
  }
}

function isUnread(dependency: Dependency, board: Store): boolean {
  return board.open(dependency).readers === undefined;
}
