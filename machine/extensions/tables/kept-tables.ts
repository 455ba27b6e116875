import { Budget } from "../../budget.js";
import type { StoredClause } from "../../database/bucket.js";
import { Transaction } from "../../database/transaction.js";
import { Engine } from "../../engine/engine.js";
import type { Frame, Next } from "../../engine/frames.js";
import { Runtime } from "../../engine/runtime.js";
import type { Search } from "../../engine/solve.js";
import type { Procedure } from "../../program/procedure.js";
import { keepSpecimen } from "../../specimens.js";
import type { Term, Var } from "../../terms/term.js";
import { Collector } from "./collector.js";
import { Evaluator } from "./evaluator.js";
import { Forest } from "./forest.js";
import { tableRules, type TableRules } from "./ranks.js";
import type { Table } from "./table.js";
import { Tables, TablesPart } from "./tables.js";
import { Worth } from "./worth.js";

/** The live goal, as its tables see it. */
export interface TableHost {
  readonly transaction: Transaction;
  /** The variable by which an actor depends on the table. */
  dependencyOn(table: Table): Var;
  /** This call of a source may have lost its last reader among the tables. */
  onUnread(source: Var): void;
}

export interface ClauseEdit {
  readonly procedure: Procedure;
  readonly stored: StoredClause;
}

/** What a change has done, besides setting inputs. */
export interface TableEdits {
  readonly removed: readonly ClauseEdit[];
  readonly added: readonly ClauseEdit[];
  readonly sources: readonly Var[];
}

/** A repair may take so many steps, and so many times what the tables and the edits are likely to cost from scratch. */
const LEAST_ALLOWANCE = 100_000;
const ALLOWANCE_FACTOR = 4;
const NODES_FOR_AN_EDIT = 16;

/** One generation of a live goal's tables. */
interface Generation {
  readonly evaluator: Evaluator;
  readonly collector: Collector;
}

/** A live goal's. They keep their derivations, and are repaired in the goal's transaction. */
export class KeptTables extends Tables {
  private current: Generation | undefined = undefined;
  /** The one that this transaction has replaced, or that it began and has taken back. */
  private dropped: Generation | undefined = undefined;
  readonly worth: Worth;
  private readonly rules: TableRules;

  constructor(
    runtime: Runtime,
    private readonly host: TableHost,
    rules?: Partial<TableRules>,
  ) {
    super(runtime);
    this.rules = rules === undefined ? tableRules : { ...tableRules, ...rules };
    this.worth = new Worth(runtime, host.transaction);
    runtime.parts.get(TablesPart).tables = this;
  }

  /** How many nodes the derivations have, and how many have been made since the tables were last all dropped. */
  get census(): { readonly size: number; readonly made: number } {
    const { size = 0, made = 0 } = this.current?.evaluator.forest ?? {};
    return { size, made };
  }

  read(engine: Engine, table: Table, next: Frame): Next {
    const { evaluator } = this.current!;
    if (!evaluator.isRunning(engine)) engine.depend(this.host.dependencyOn(table));
    return evaluator.finish(engine, table, next);
  }

  keeps(goal: Term): boolean {
    return this.worth.keeps(goal);
  }

  /** They are never stale, and their readers rely on them. */
  abolish(): void {}

  hold(table: Table): void {
    this.current!.collector.hold(table);
  }

  release(table: Table): void {
    for (const generation of [this.current, this.dropped]) generation?.collector.release(table);
  }

  /** False for a table of a dropped generation. */
  isKept(table: Table): boolean {
    return this.current?.collector.held.has(table) === true;
  }

  reads(source: Var): boolean {
    return this.current?.evaluator.forest.sourceCalls.has(source) === true;
  }

  /**
   * The search that brings the tables up to date, or `undefined` if there are none. It may throw `BlownFuse`, because it
   * repairs even the tables that the change makes needless, and one of those may never end. `startAfresh` must follow.
   */
  repair({ removed, added, sources }: TableEdits): Search | undefined {
    if (this.current === undefined || this.current.collector.held.size === 0) return undefined;
    const { evaluator } = this.current;
    const { forest, propagation } = evaluator;
    return this.search((engine, next) => {
      const nodes = forest.size + NODES_FOR_AN_EDIT * added.length;
      const { budget } = this.runtime;
      budget.fuse =
        budget.steps + LEAST_ALLOWANCE + ALLOWANCE_FACTOR * nodes * Math.max(1, evaluator.steps / (forest.made + 1));
      for (const { procedure, stored } of removed) propagation.removeClause(procedure, stored);
      for (const source of sources)
        if (forest.sourceCalls.has(source)) propagation.alertWatchers(forest.sourceCalls.get(source)!);
      for (const { procedure, stored } of added) propagation.addClause(procedure, stored);
      return evaluator.repair(engine, next);
    });
  }

  /** After the repair: the tables whose readers must look again. */
  changed(): Table[] {
    return this.current!.evaluator.propagation.changed;
  }

  /** Drops every table, so that each is evaluated again when it is read. Gives those that were held. */
  startAfresh(): Table[] {
    const old = this.current;
    if (old === undefined) return [];
    [this.current, this.dropped] = [undefined, old];
    this.host.transaction.onUndo(() => ([this.current, this.dropped] = [old, this.current]));
    return [...old.collector.held.keys()];
  }

  /** After a commit or a rollback, and after the readers that are gone have been released. */
  tidy(): void {
    for (const source of this.dropped?.evaluator.forest.sourceCalls.keys() ?? []) this.host.onUnread(source);
    this.dropped = undefined;
    if (this.current === undefined) return;
    this.current.evaluator.endTransaction();
    this.current.collector.collect();
  }

  protected evaluatorFor(): Evaluator {
    if (this.current !== undefined) return this.current.evaluator;
    const { runtime, host, rules } = this;
    const forest = new Forest(host.transaction);
    const evaluator = new Evaluator(runtime.world, forest, { rules, isLive: true, keepsSupports: true });
    this.current = { evaluator, collector: new Collector(forest, (source) => host.onUnread(source)) };
    return evaluator;
  }
}

// With all their parts, for a goal that opens after the last one has been collected.
keepSpecimen(Evaluator, undefined, new Forest(new Transaction()), { isLive: true });
keepSpecimen(Engine, new Runtime({} as Runtime["world"], new Budget({})));
