import type { Clauses } from "../../database/clause-table.js";
import type { Engine } from "../../engine/engine.js";
import { ANSWERED, Frame, type Next } from "../../engine/frames.js";
import type { Runtime } from "../../engine/runtime.js";
import { SlotScope, solve, type Search } from "../../engine/solve.js";
import type { Procedure } from "../../program/procedure.js";
import { struct, type Struct, type Term, type Var } from "../../terms/term.js";
import { Aggregate } from "./aggregate.js";
import { tableFor } from "./calls.js";
import { tablingOf } from "./declaration.js";
import { Evaluator } from "./evaluator.js";
import { Forest } from "./forest.js";
import { Bodies, isPure } from "./pure/bodies.js";
import { PureEvaluator } from "./pure/pure-evaluator.js";
import { tableRules } from "./ranks.js";
import { serving } from "./serve.js";
import { Table } from "./table.js";
import { slotVariable } from "./variant.js";

/** The tables of one runtime. */
export abstract class Tables {
  constructor(protected readonly runtime: Runtime) {}

  static of(runtime: Runtime): Tables {
    return (runtime.parts.get(TablesPart).tables ??= new PassingTables(runtime));
  }

  /** A call of a tabled procedure, from an actor or from a goal that is left to the engine inside a table. */
  call(engine: Engine, next: Frame, procedure: Procedure, args: readonly Term[]): Next {
    const { forest, numbering } = this.evaluatorFor(engine);
    const table = tableFor(forest, procedure, args, numbering);
    return this.read(engine, table, serving(next, table, args));
  }

  /** The table of a call, which must be of a tabled procedure. It is made if there is none, and is then unevaluated. */
  ofCall(procedure: Procedure, args: readonly Term[]): Table {
    const { forest, numbering } = this.evaluatorFor(undefined);
    return tableFor(forest, procedure, args, numbering);
  }

  /** The same for `Kind(Result, Goal)`. The kind "set" holds the distinct results, and the others are aggregates. */
  ofGoal({ name, args }: Struct, engine?: Engine): Table {
    const { forest, numbering } = this.evaluatorFor(engine);
    numbering.restart();
    const term = struct(
      name,
      args.map((arg) => numbering.copy(arg)),
    );
    return (
      forest.find(term, false) ?? forest.register(name === "set" ? new Table(term, undefined) : Aggregate.of(term))
    );
  }

  /** Evaluates a table for the host. */
  evaluation(table: Table): Search {
    return this.search((engine, next) => this.evaluatorFor(engine).finish(engine, table, next));
  }

  protected search(start: (engine: Engine, next: Frame) => Next): Search {
    return solve(new Frame((engine) => start(engine, ANSWERED), ANSWERED), this.runtime, new SlotScope());
  }

  /** Goes on once the table is finished, and makes whoever is running depend on it. */
  abstract read(engine: Engine, table: Table, next: Frame): Next;

  /** Whether an aggregate of this goal is worth a table. */
  abstract keeps(goal: Term): boolean;

  abstract abolish(): void;

  protected abstract evaluatorFor(engine: Engine | undefined): Evaluator;
}

export class TablesPart {
  tables: Tables | undefined = undefined;
}

/** A query's. They keep no derivations, and are all dropped when a procedure that one of them has read changes. */
class PassingTables extends Tables {
  private evaluator: Evaluator | undefined = undefined;
  private pure: PureEvaluator | undefined = undefined;
  /** The procedures whose calls the pure evaluator has given up. */
  private readonly givenUp = new Set<Procedure>();
  private programVersion = 0;
  private readonly versions = new Map<Procedure, readonly [Clauses, number]>();
  private readonly sourceCalls = new Set<Var>();
  private isAbolished = false;

  override call(engine: Engine, next: Frame, procedure: Procedure, args: readonly Term[]): Next {
    const { listener, world } = engine;
    if (listener instanceof PureEvaluator) return listener.call(engine, next, procedure, args, false);
    // Other clauses than the program's may have effects that its call graph lacks.
    if (listener !== undefined || !this.runtime.isOnProgram || this.givenUp.has(procedure) || !isPure(procedure, world))
      return super.call(engine, next, procedure, args);
    this.dropIfStale();
    this.pure ??= new PureEvaluator(world.parts.get(Bodies), this.onRead, this.takeOver);
    return this.pure.call(engine, next, procedure, args, false);
  }

  private readonly takeOver: Tables["call"] = (engine, next, procedure, args) => {
    this.pure = undefined;
    this.givenUp.add(procedure);
    return super.call(engine, next, procedure, args);
  };

  read(engine: Engine, table: Table, next: Frame): Next {
    const evaluator = this.evaluator!;
    const { listener } = this.runtime;
    if (listener === undefined || evaluator.isRunning(engine)) return evaluator.finish(engine, table, next);
    // Which table has read what is not kept, so the runtime's listener hears of all that any has.
    const report = (): Next => {
      for (const procedure of this.versions.keys())
        listener.read(
          procedure,
          Array.from({ length: procedure.arity }, (_, i) => slotVariable(i)),
          engine,
        );
      for (const call of this.sourceCalls) engine.depend(call);
      return next;
    };
    return evaluator.finish(engine, table, new Frame(report, next));
  }

  keeps(): boolean {
    return false;
  }

  abolish(): void {
    this.isAbolished = true;
  }

  protected evaluatorFor(engine: Engine | undefined): Evaluator {
    if (engine !== undefined && this.evaluator?.isRunning(engine)) return this.evaluator;
    this.dropIfStale();
    const { world } = this.runtime;
    return (this.evaluator ??= new Evaluator(world, new Forest(undefined), {
      rules: tableRules,
      isLive: false,
      // A better answer withdraws a worse one.
      keepsSupports: world.ownProcedures().some((procedure) => tablingOf(procedure)?.mode !== undefined),
      onDepend: (call) => this.sourceCalls.add(call),
      onRead: this.onRead,
    }));
  }

  private readonly onRead = (procedure: Procedure): void => {
    if (this.versions.has(procedure)) return;
    const clauses = this.runtime.database.clausesOf(procedure);
    this.versions.set(procedure, [clauses, clauses.version]);
  };

  /** Tables that are open here were left half done. */
  private dropIfStale(): void {
    if (this.pure?.open.length) this.pure = undefined;
    if (!this.evaluator?.agenda.open.length && !this.isStale()) return;
    this.evaluator = this.pure = undefined;
    this.versions.clear();
    this.sourceCalls.clear();
    [this.programVersion, this.isAbolished] = [this.runtime.world.reach.version, false];
  }

  private isStale(): boolean {
    const { world, database } = this.runtime;
    if (this.isAbolished || this.programVersion !== world.reach.version) return true;
    for (const [procedure, [clauses, version]] of this.versions)
      if (database.clausesOf(procedure) !== clauses || clauses.version !== version) return true;
    return false;
  }
}
