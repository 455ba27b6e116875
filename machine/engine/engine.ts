import { BlownFuse } from "../budget.js";
import { cons, type List } from "../collections/list.js";
import { chargeTo, needMemory } from "../effort.js";
import type { Caller } from "../database/clause-table.js";
import { LimitError } from "../errors.js";
import type { Flags } from "../program/flags.js";
import type { Procedure } from "../program/procedure.js";
import type { World } from "../program/world.js";
import type { Ball } from "../terms/ball.js";
import { Raised } from "../terms/raised.js";
import { renamed, toTemplate, type Supply, type Template } from "../terms/template.js";
import {
  ENCLOSED,
  LOOSE,
  Struct,
  Var,
  deref,
  newStruct,
  shareGroundTerms,
  type Atom,
  type Term,
  type Undoable,
} from "../terms/term.js";
import type { Bindings } from "../terms/unify.js";
import type { AttributeLog } from "./attributed.js";
import { HostCursor } from "./cursors.js";
import {
  ANSWERED,
  type ChoicePoint,
  choicePoint,
  pushTrail,
  EXHAUSTED,
  FAILING,
  Frame,
  PAUSED,
  Top,
  type Catcher,
  type Next,
  type Trail,
  type TrailCell,
  type Wakeup,
} from "./frames.js";
import { callProcedure } from "./interpreter.js";
import { occursIn } from "./occurs.js";
import { ballOf } from "./owners.js";
import type { ReadListener, Runtime } from "./runtime.js";
import { unifyIn } from "./unify.js";

/** Calls between two returns to the engine's loop. Each may add a JavaScript frame, so this bounds the stack. */
const FUEL = 128;
/** A cut stops tidying the trail once it has kept so many entries, or nested cuts would take quadratic time. */
const MOST_KEPT = 16;
/** A generous guess at the heap that one list cell or one frame takes. */
const CELL_BYTES = 128;

/**
 * Proves plain goals, with destructive bindings and a trail. Compiled code, the interpreter and the
 * built-ins all run on it. It never touches a term of Γ: `answers.ts` copies goals in and answers out.
 */
export class Engine implements Bindings, Supply {
  readonly world: World;
  readonly flags: Flags;
  /** The id of the next variable. */
  clock = 0;
  /** Only variables older than this need their bindings trailed. */
  boundary = 0;
  /** A new object at each refuelling, so that it stays young: V8 must log each young object that is stored in an old one. */
  top = new Top(choicePoint(EXHAUSTED, undefined, 0), undefined);
  catcher: Catcher | undefined = undefined;
  /** The ball that the recovery which is about to run has caught. */
  caught: Ball | undefined = undefined;
  /** Hears which facts and sources the goal consults. */
  dependent: Partial<Pick<Caller, "depend">> | undefined = undefined;
  /** Hears the calls of dynamic procedures, in place of the runtime's listener. */
  listener: ReadListener | undefined = undefined;
  fuel = 0;
  /** Whether some choice point may hold a cursor of the host's. */
  hasCursors = false;
  /** What bindings have woken, newest first. It all runs before the next goal. */
  woken: List<Wakeup> = undefined;
  /** The values of `b_setval/2`. */
  globals: Map<Atom, Term> | undefined = undefined;
  /** The variables whose attributes change, while `call_residue_vars/2` wants to know. */
  attributeLog: AttributeLog | undefined = undefined;
  private readonly isOnProgram: boolean;
  private granted = 0;
  private resumeAt: Frame = EXHAUSTED;
  private nextCensus = 0;

  constructor(readonly runtime: Runtime) {
    this.world = runtime.world;
    this.flags = runtime.world.flags;
    this.isOnProgram = runtime.isOnProgram && runtime.listener === undefined;
  }

  get choice(): ChoicePoint {
    return this.top.choice;
  }

  /** Whether a call of a dynamic procedure sees the program's own clauses, with nobody to hear of it. */
  get readsFreely(): boolean {
    return this.listener === undefined && this.isOnProgram;
  }

  /** Forgets the last goal. The variables that the next one starts with must be older than `clock`. */
  reset(clock: number): void {
    if (this.hasCursors) this.closeCursors(undefined);
    this.hasCursors = false;
    this.clock = this.boundary = clock;
    this.top = new Top(choicePoint(EXHAUSTED, undefined, clock), undefined);
    this.catcher = this.caught = this.listener = this.woken = this.globals = this.attributeLog = undefined;
    this.resumeAt = EXHAUSTED;
  }

  /** Runs from a frame, or else from where it stopped, to a stop frame. An uncaught ball leaves as `Raised`. */
  run(start?: Frame): Frame {
    let frame = start ?? (this.resumeAt === EXHAUSTED ? this.backtrack() : this.resumeAt);
    this.resumeAt = EXHAUSTED;
    this.refuel();
    if (this.woken !== undefined) this.interrupt();
    const { budget } = this.runtime;
    const outer = chargeTo(budget);
    const wasSharing = shareGroundTerms(!this.world.mayMutate);
    budget.running = this;
    try {
      for (;;) {
        try {
          frame = this.loop(frame);
          while (this.woken !== undefined && frame === ANSWERED) frame = this.loop(this.awake(frame));
          budget.spend(this.granted - this.fuel);
          return frame;
        } catch (error) {
          frame = this.recover(error);
        }
      }
    } finally {
      chargeTo(outer);
      shareGroundTerms(wasSharing);
    }
  }

  /** Gives back its fuel, so that the next call returns to the loop, which can pause. */
  hurry(): void {
    if (!this.runtime.canWait || this.fuel <= 0) return;
    this.granted -= this.fuel;
    this.fuel = 0;
  }

  /** Returns to the loop so many calls sooner. They do not count as steps. One is left, for the caller itself. */
  forgo(calls: number): void {
    const given = Math.max(0, Math.min(calls, this.fuel - 1));
    this.granted -= given;
    this.fuel -= given;
  }

  private loop(frame: Frame): Frame {
    while (frame.next !== undefined) {
      if (this.fuel < 0) {
        if (this.woken !== undefined) frame = this.awake(frame);
        this.account(frame);
        if (this.runtime.canWait && this.runtime.budget.overdue) return this.pause(frame);
      }
      frame = frame.run(this, frame) ?? this.backtrack();
    }
    return frame;
  }

  /** Has something run before the next goal, unless backtracking comes first. */
  wake(wakeup: Wakeup): void {
    this.woken = cons(wakeup, this.woken);
    this.interrupt();
  }

  /** With no fuel, the next call returns to the loop. So no program pays for a test of its own. */
  private interrupt(): void {
    if (this.fuel < 0) return;
    this.granted -= this.fuel;
    this.fuel = -1;
  }

  private awake(next: Frame): Frame {
    for (; this.woken !== undefined; this.woken = this.woken.tail) next = this.woken.head(next);
    return next;
  }

  call(next: Frame, procedure: Procedure, args: readonly Term[]): Next {
    return callProcedure(this, next, procedure, args);
  }

  pause(resumeAt: Frame): Frame {
    this.resumeAt = resumeAt;
    return PAUSED;
  }

  private refuel(): void {
    this.fuel = this.granted = Math.max(0, Math.min(FUEL, this.runtime.budget.allowance)) | 0;
  }

  private account(frame: Frame): void {
    const { budget } = this.runtime;
    // The call that found no fuel will be made again, and counts now only if there was none to give.
    budget.spend(Math.max(1, this.granted));
    if (budget.steps > budget.fuse) throw new BlownFuse();
    this.refuel();
    this.top = new Top(this.top.choice, this.top.trail);
    if (!budget.gauged && budget.steps > this.nextCensus) this.takeCensus(frame);
  }

  /** Where the host cannot measure its heap, the length of the stacks stands in for it. */
  private takeCensus(frame: Frame): void {
    let cells = 0;
    for (let each = this.top.trail; each !== undefined; each = each.below) cells++;
    for (let each = frame; each !== undefined; each = each.next) cells++;
    for (let each = this.choice.below; each !== undefined; each = each.below) cells += 2;
    this.nextCensus = this.runtime.budget.steps + cells + 100_000;
    this.reserve(cells);
  }

  private backtrack(): Frame {
    const { choice } = this;
    if (choice.below === undefined) return EXHAUSTED;
    this.restore(choice);
    return choice.retry;
  }

  /** Goes back to a choice point, and drops it. */
  restore(choice: ChoicePoint): void {
    this.top.choice = choice.below!;
    this.catcher = choice.catcher;
    this.undo(choice.trail, choice.clock);
  }

  /** Goes back to the `catch/3` that takes the ball, and gives its recovery. Throws if there is none. */
  recover(error: unknown): Frame {
    // A string or a bigint has outgrown JavaScript. What a host predicate throws never arrives here bare.
    if (error instanceof RangeError) throw new LimitError("memory", `A value grew too large: ${error.message}.`);
    if (!(error instanceof Raised)) throw error;
    if (this.catcher === undefined) {
      if (this.hasCursors) this.closeCursors(undefined);
      throw error;
    }
    const ball = (this.caught = ballOf(error));
    while (this.catcher !== undefined) {
      const { choice, pattern, recovery } = this.catcher;
      if (this.hasCursors) this.closeCursors(choice);
      this.restore(choice);
      const copy = this.fromTemplate(ball);
      if (this.unifiable(pattern, copy) && this.unify(pattern, copy)) return recovery;
    }
    if (this.hasCursors) this.closeCursors(undefined);
    throw new Raised(ball.term, ball.clause);
  }

  pushChoice(retry: Frame): ChoicePoint {
    this.boundary = this.clock;
    const { top } = this;
    return (top.choice = choicePoint(retry, top.trail, this.clock, this.catcher, top.choice));
  }

  cut(barrier: ChoicePoint): void {
    let oldest = this.choice;
    if (oldest === barrier) return;
    if (this.hasCursors) {
      this.closeCursors(barrier);
      this.runtime.budget.checkAbort();
    }
    while (oldest.below !== barrier) oldest = oldest.below!;
    this.top.choice = barrier;
    this.commit(oldest.trail);
  }

  /** The soft cut: the choice point goes, and those after it stay. */
  dismiss(choice: ChoicePoint): void {
    if (this.choice === choice) this.cut(choice.below!);
    else choice.retry = FAILING;
  }

  private closeCursors(barrier: ChoicePoint | undefined): void {
    for (let each: ChoicePoint | undefined = this.choice; each !== barrier && each !== undefined; each = each.below)
      if (each.retry.b instanceof HostCursor) each.retry.b.close();
  }

  /** Ends a trial that will not be undone, and forgets the bindings that no choice point can ask back. */
  commit(mark: Trail): void {
    const { top } = this;
    const boundary = (this.boundary = top.choice.clock);
    let above: TrailCell | undefined;
    for (let cell = top.trail, kept = 0; cell !== mark; cell = cell!.below) {
      if (cell!.entry.id < boundary) {
        if (++kept === MOST_KEPT) return;
        above = cell;
      } else if (above === undefined) top.trail = cell!.below;
      else above.below = cell!.below;
    }
  }

  /** Ends a trial by taking back its bindings. */
  undo(mark: Trail, clock: number): void {
    const { top } = this;
    for (let cell = top.trail; cell !== mark; cell = cell!.below) {
      const { entry } = cell!;
      if (entry.tag !== undefined) entry.ref = undefined;
      else entry.undo();
    }
    top.trail = mark;
    this.woken = undefined;
    this.clock = clock;
    this.boundary = top.choice.clock;
  }

  /** Runs `trial`, and then takes back whatever it bound. Variables made inside must not get out. */
  tentatively<T>(trial: () => T): T {
    const { boundary, clock, woken } = this;
    const mark = this.top.trail;
    this.boundary = clock;
    const result = trial();
    this.undo(mark, clock);
    this.boundary = boundary;
    this.woken = woken;
    return result;
  }

  walk(term: Term): Term {
    return deref(term);
  }

  depend(dependency: Var): void {
    this.dependent?.depend?.(dependency);
  }

  /** Binds without the occurs check. The value must not be an unbound variable. */
  set(variable: Var, value: Term): void {
    variable.ref = value;
    this.remember(variable);
  }

  /** Has backtracking undo a binding that has just been made, or something else. */
  remember(entry: Var | Undoable): void {
    if (entry.id < this.boundary) pushTrail(this.top, entry);
  }

  bind(variable: Var, value: Term): boolean {
    if (value instanceof Var) value.mode = ENCLOSED;
    else if (value instanceof Struct && this.wouldCycle(variable, value)) return false;
    this.set(variable, value);
    return true;
  }

  wouldCycle(variable: Var, part: Term): boolean {
    return variable.mode !== LOOSE && occursIn(this, variable, part);
  }

  unify(left: Term, right: Term): boolean {
    return unifyIn(this, left, right);
  }

  unifiable(left: Term, right: Term): boolean {
    return this.tentatively(() => this.unify(left, right));
  }

  newVariable(): Var {
    return new Var(this.clock++);
  }

  /** With one, two or three new variables as its arguments. */
  newSmallStruct(name: Atom, arity: number): Struct {
    const first = this.newVariable();
    const second = arity > 1 ? this.newVariable() : undefined;
    return newStruct(name, arity, false, first, second, arity > 2 ? this.newVariable() : undefined);
  }

  /** A copy of the term that backtracking does not touch. */
  toTemplate(term: Term): Template {
    return toTemplate(term, deref);
  }

  /** The template, with new variables. */
  fromTemplate(template: Template): Term {
    return renamed(template, this);
  }

  /** Call before building so many list cells or arguments in one go. Throws if they would pass the memory limit. */
  reserve(cells: number): void {
    needMemory(cells * CELL_BYTES);
  }
}
