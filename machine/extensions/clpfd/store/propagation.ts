import type { List } from "../../../collections/list.js";
import { charge } from "../../../effort.js";
import { Attributed } from "../../../engine/attributed.js";
import type { Engine } from "../../../engine/engine.js";
import { Frame, type Next } from "../../../engine/frames.js";
import { expectList } from "../../../terms/expect.js";
import { typeError } from "../../../terms/raised.js";
import { Var, deref, isInteger, type Integer, type Term } from "../../../terms/term.js";
import type { Bound } from "../domains/bounds.js";
import { Domain } from "../domains/domain.js";
import { FINITE_DOMAIN } from "./attribute.js";
import { Cell, SavedCell } from "./cell.js";
import { Propagator, type Constraint } from "./constraint.js";
import { Queue } from "./queue.js";

/** Cells visited before the engine gets a turn, in which it may pause: about a millisecond. */
const SLICE = 16_384;
/**
 * `X #> Y, Y #> X, X #> 0` would raise two bounds for ever, and a recursion on `N #> 0, N #= M + 1` all earlier ones at
 * each level. So a change that leaves a domain infinite wakes others only while the cell, or else the run, has some
 * allowance left. A change to a big integer takes more of it, since each may square the last.
 */
const CREEP_OF_CELL = 16;
const CREEP_OF_RUN = 32;
const BIG_CREEP = 8;

/**
 * Some changes to the store, and all that follows from them. Each method
 * that gives a boolean gives false for failure, after which the run is dropped and the engine backtracks.
 */
export class Propagation {
  private readonly cheap = new Queue();
  private readonly costly = new Queue();
  private current: Propagator | undefined = undefined;

  constructor(
    readonly engine: Engine,
    private creep = 0,
  ) {}

  /** The term must be a variable or an integer. */
  cell(argument: Term): Cell {
    const term = deref(argument);
    if (isInteger(term)) return Cell.of(term);
    if (!(term instanceof Var)) throw typeError("integer", term);
    const variable = Attributed.from(term, this.engine);
    let cell = variable.get(FINITE_DOMAIN);
    if (cell === undefined) variable.put(FINITE_DOMAIN, (cell = new Cell(this.engine.clock++, Domain.ALL, variable)));
    return cell;
  }

  cells(items: Term): Cell[] {
    return expectList(items).map((item) => this.cell(item));
  }

  /** An auxiliary variable. The domain must have several members. */
  newCell(domain = Domain.ALL): Cell {
    const cell = this.cell(this.engine.newVariable());
    cell.domain = domain;
    return cell;
  }

  post(constraint: Constraint): true {
    this.add(constraint);
    return true;
  }

  add(constraint: Constraint): Propagator {
    const propagator = new Propagator(this.engine.clock++, constraint);
    for (const cell of constraint.cells) {
      if (cell.isFixed) continue;
      this.save(cell);
      cell.watch(propagator, constraint.wakesOn);
    }
    this.enqueue(propagator);
    return propagator;
  }

  /** Takes a constraint out of the store, by default the one at work, because it is entailed or has been replaced. */
  retire(propagator = this.current!): true {
    propagator.isActive = false;
    this.engine.remember(propagator);
    return true;
  }

  /** Has backtracking undo a change to the state of the constraint at work. */
  onUndo(undo: () => void): void {
    this.engine.remember({ id: this.current!.id, undo });
  }

  save(cell: Cell): void {
    const { engine } = this;
    if (cell.id >= engine.boundary) return;
    engine.remember(new SavedCell(cell));
    cell.id = engine.clock++;
  }

  /** `domain` must be a part of the cell's. */
  narrow(cell: Cell, domain: Domain): boolean {
    const before = cell.domain;
    if (domain === before) return true;
    if (domain.size === 0) return false;
    this.save(cell);
    cell.domain = domain;
    if (domain.size === 1) {
      // If a unification has bound it, the news is still to come, and will be checked against this domain.
      if (cell.variable!.value === undefined) cell.variable!.settle(domain.min, FINITE_DOMAIN);
      this.wake(cell.onValue);
    } else if (domain.size === Infinity && !domain.isFinite && this.hasCreptTooFar(cell)) return true;
    if (domain.min !== before.min || domain.max !== before.max) this.wake(cell.onBounds);
    this.wake(cell.onDomain);
    return true;
  }

  within(cell: Cell, domain: Domain): boolean {
    return this.narrow(cell, cell.domain.intersect(domain));
  }

  between(cell: Cell, low: Bound, high: Bound): boolean {
    return this.narrow(cell, cell.domain.between(low, high));
  }

  fix(cell: Cell, value: Integer): boolean {
    return this.between(cell, value, value);
  }

  remove(cell: Cell, value: Integer): boolean {
    return this.narrow(cell, cell.domain.without(value));
  }

  /** Two variables become one, whose cells are merged once this run is over. */
  equate(x: Cell, y: Cell): boolean {
    if (!this.within(x, y.domain) || !this.within(y, x.domain)) return false;
    return x.isFixed || this.engine.unify(x.variable!, y.variable!);
  }

  /** Propagates. If that takes long, the rest is left to run before the next goal. */
  finish(slice = SLICE): boolean {
    let steps = 0;
    let holds = true;
    for (let work = 0; holds && work < slice;) {
      const propagator = this.cheap.take() ?? this.costly.take();
      if (propagator === undefined) break;
      if (!propagator.isIdempotent) propagator.queuedIn = undefined;
      if (!propagator.isActive) continue;
      const { constraint } = (this.current = propagator);
      const { length } = constraint.cells;
      holds = constraint.propagate(this);
      if (propagator.isIdempotent) propagator.queuedIn = undefined;
      work += propagator.isCostly ? 16 * length : length;
      steps++;
      charge(length);
    }
    this.current = undefined;
    this.engine.runtime.budget.spend(steps);
    if (holds && !(this.cheap.isEmpty && this.costly.isEmpty)) {
      const waiting = [...this.cheap.takeAll(), ...this.costly.takeAll()];
      this.engine.wake((next) => new Frame(Propagation.resume, next, waiting, this.creep));
    }
    return holds;
  }

  private static resume(this: void, engine: Engine, { next, a, b }: Frame<Propagator[], number>): Next {
    const run = new Propagation(engine, b);
    for (const propagator of a!) run.enqueue(propagator);
    // Handing a long queue on must not cost more than the work between two turns.
    return run.finish(SLICE + 4 * a!.length) ? next : undefined;
  }

  private wake(watchers: List<Propagator>): void {
    for (; watchers !== undefined; watchers = watchers.tail) {
      const propagator = watchers.head;
      if (propagator.isActive && propagator.queuedIn !== this) this.enqueue(propagator);
    }
  }

  private enqueue(propagator: Propagator): void {
    propagator.queuedIn = this;
    (propagator.isCostly ? this.costly : this.cheap).put(propagator);
  }

  private hasCreptTooFar(cell: Cell): boolean {
    const cost = typeof cell.domain.min === "bigint" || typeof cell.domain.max === "bigint" ? BIG_CREEP : 1;
    return (cell.creep += cost) > CREEP_OF_CELL && (this.creep += cost) > CREEP_OF_RUN;
  }
}
