// Evaluates a query's pure tables, depth first and with no derivations. At a ball, a circle through negation or an answer
// that would have to be withdrawn, it gives up, and the general evaluator begins again.
import { PriorityQueue } from "../../../collections/priority-queue.js";
import type { Engine } from "../../../engine/engine.js";
import { FAILING, Frame, type Catcher, type ChoicePoint, type Next } from "../../../engine/frames.js";
import { callClauses } from "../../../engine/interpreter.js";
import type { ReadListener } from "../../../engine/runtime.js";
import type { Procedure } from "../../../program/procedure.js";
import { emptySlots } from "../../../terms/template.js";
import { Var, type Term } from "../../../terms/term.js";
import type { Mode } from "../best.js";
import { tablingOf } from "../declaration.js";
import { inTurn, joined, type Turn } from "../queue.js";
import { listenUntilUndone } from "../run.js";
import { compareValues } from "../sort-rows.js";
import { filled } from "../variant.js";
import type { Bodies } from "./bodies.js";
import { Cells } from "./cells.js";
import { FINISHED, PureTable, reading, type Reader } from "./pure-table.js";
import { Rows, termOf } from "./rows.js";
import { resume, suspend } from "./suspension.js";

/** What is kept for a procedure. One that is not tabled has no calls. */
interface Callee {
  /** `undefined` if its clauses can change. */
  readonly body: Procedure | undefined;
  readonly mode: Mode | undefined;
  readonly calls: Rows | undefined;
  /** By the number of the call. A limit may stop a call before it has one. */
  readonly tables: (PureTable | undefined)[];
}

/** A row of a `min` or `max` table that has a new best value. */
interface Nominee extends Turn {
  readonly table: PureTable;
  readonly row: number;
}

/** The first call of a table. While that leads a component, this has the component's work. */
interface Visit {
  readonly table: PureTable;
  readonly targets: readonly Term[];
  readonly mayWait: boolean;
  /** Where the caller's run began. */
  readonly base: ChoicePoint;
  /** How many suspended calls were ready before it. */
  readonly floor: number;
  nominees: PriorityQueue<Nominee> | undefined;
}

export class PureEvaluator implements ReadListener {
  private readonly cells = new Cells();
  private readonly callees = new Map<Procedure, Callee>();
  readonly open: PureTable[] = [];
  /** One for each unfinished component, the newest last. */
  private readonly leaders: Visit[] = [];
  /** The suspended calls that have answers to take. */
  private readonly ready: Frame<Reader>[] = [];
  /** Where the run in hand began. */
  private base!: ChoicePoint;
  /** It catches every ball, and its choice point leads to the general evaluator. */
  private exit!: Catcher;
  private time = 0;

  constructor(
    private readonly bodies: Bodies,
    readonly read: (procedure: Procedure) => void,
    /** Takes over a call from outside the tables. This evaluator is then spoilt. */
    private readonly otherwise: (engine: Engine, next: Frame, procedure: Procedure, args: readonly Term[]) => Next,
  ) {}

  call(engine: Engine, next: Frame, procedure: Procedure, args: readonly Term[], mayWait: boolean): Next {
    const { body, mode, calls, tables } = this.callees.get(procedure) ?? this.meet(procedure);
    if (calls === undefined) return engine.call(next, body!, args);
    const row = this.cells.rowOf(args, mode?.index);
    const targets: Term[] = this.cells.numbering.originals();
    const keys = targets.length;
    if (mode !== undefined) targets.push(args[mode.index]);
    const number = calls.enter(row);
    const known = tables[number];
    if (known !== undefined) return this.take(engine, next, known, targets, mayWait);
    if (this.open.length === 0) this.begin(engine, next, procedure, args);

    const values = emptySlots(targets.length);
    const copies = args.slice();
    let before = 0;
    for (let i = 0; i < args.length; i++)
      if (i !== mode?.index) copies[i] = filled(termOf(row[i]), values, engine);
      else {
        before = values.indexOf(undefined);
        copies[i] = values[keys] = engine.newVariable();
      }
    const table = new PureTable(keys, mode?.sign ?? 0, before, this.open.length);
    const visit = { table, targets, mayWait, base: this.base, floor: this.ready.length, nominees: undefined };
    tables[number] = table;
    this.open.push(table);
    this.leaders.push(visit);
    this.beginRun(engine, new Frame<PureEvaluator, Visit>(resumeWork, next, this, visit));
    const end = new Frame<PureEvaluator, PureTable, readonly Term[]>(conclude, FAILING, this, table, values as Term[]);
    return body === undefined ? callClauses(engine, end, procedure, copies) : engine.call(end, body, copies);
  }

  private get leader(): Visit {
    return this.leaders[this.leaders.length - 1];
  }

  private meet(procedure: Procedure): Callee {
    const { arity, dynamic } = procedure;
    const tabling = tablingOf(procedure);
    const body = dynamic ? undefined : this.bodies.copyOf(procedure);
    const callee = { body, mode: tabling?.mode, calls: tabling && new Rows(arity, arity), tables: [] };
    this.callees.set(procedure, callee);
    return callee;
  }

  private begin(engine: Engine, next: Frame, procedure: Procedure, args: readonly Term[]): void {
    const recovery = new Frame(() => this.otherwise(engine, next, procedure, args), next);
    this.exit = { choice: engine.pushChoice(recovery), pattern: new Var(-1), recovery };
    listenUntilUndone(engine, this);
  }

  private giveUp(engine: Engine): undefined {
    engine.cut(this.exit.choice);
  }

  /** The run ends by failing, back to `work`. */
  private beginRun(engine: Engine, work: Frame): void {
    this.base = engine.pushChoice(work);
    engine.catcher = this.exit;
  }

  private take(engine: Engine, next: Frame, table: PureTable, targets: readonly Term[], mayWait: boolean): Next {
    if (table.depth === FINISHED) {
      if (!mayWait) table.sort();
      return reading(next, table, targets);
    }
    const suspension = mayWait ? suspend(engine, this.base) : undefined;
    if (suspension === undefined) return this.giveUp(engine);
    // All the components from the table's own on now call each other.
    while (this.leader.table.depth > table.depth) {
      const { nominees } = this.leaders.pop()!;
      this.leader.nominees = joined(this.leader.nominees, nominees);
    }
    if (table.sign !== 0 && table.isElected === undefined) {
      table.order = [];
      table.isElected = [];
      for (let row = 0; row < table.size; row++) this.nominate(table, row);
    }
    this.ready.push(reading(next, table, targets, suspension));
    return undefined;
  }

  /** Starts the component's next run. If it has none, or the table no longer leads it, the table's caller goes on. */
  work(engine: Engine, frame: Frame<PureEvaluator, Visit>): Next {
    const { leaders, ready, open } = this;
    const visit = frame.b!;
    const { table, floor, nominees } = visit;
    engine.fuel--;
    if (this.leader === visit) {
      if (ready.length > floor) {
        const reader = ready.pop()!;
        this.beginRun(engine, frame);
        resume(engine, reader.a!.suspension!);
        return reader;
      }
      if (nominees?.first !== undefined) return (this.elect(nominees.take()!), frame);
      leaders.pop();
      for (const { depth } = table; open.length > depth;) open.pop()!.finish();
    }
    this.base = visit.base;
    if (open.length === 0) engine.restore(this.exit.choice);
    return this.take(engine, frame.next, table, visit.targets, visit.mayWait);
  }

  /** A run has reached the end of its table's body. */
  conclude(engine: Engine, table: PureTable, values: readonly Term[]): undefined {
    const { size, sign, keys } = table;
    const cells = this.cells.rowOf(values);
    const row = table.enter(cells);
    if (sign === 0) return row < size ? undefined : this.wake(table);
    if (row < size) {
      if (sign * compareValues(termOf(cells[keys]), table.valueIn(row)) >= 0) return undefined;
      if (table.isElected?.[row]) return this.giveUp(engine);
      table.cells[row * table.width + keys] = cells[keys];
    }
    if (table.isElected !== undefined) this.nominate(table, row);
  }

  private nominate(table: PureTable, row: number): void {
    const nominee = { table, row, value: table.valueIn(row), sign: table.sign, time: this.time++, place: 0 };
    table.isElected![row] = false;
    (this.leader.nominees ??= new PriorityQueue<Nominee>(inTurn)).add(nominee);
  }

  private elect({ table, row }: Nominee): void {
    if (table.isElected![row]) return;
    table.isElected![row] = true;
    (table.order as number[]).push(row);
    this.wake(table);
  }

  private wake(table: PureTable): undefined {
    for (; table.idle !== undefined; table.idle = table.idle.tail) this.ready.push(table.idle.head);
  }
}

function resumeWork(engine: Engine, frame: Frame<PureEvaluator, Visit>): Next {
  return frame.a!.work(engine, frame);
}

function conclude(engine: Engine, { a, b, c }: Frame<PureEvaluator, PureTable, readonly Term[]>): Next {
  return a!.conclude(engine, b!, c!);
}
