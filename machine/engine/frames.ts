import type { Term, Undoable, Var } from "../terms/term.js";
import type { Engine } from "./engine.js";

/** What to run next. `undefined` is failure. */
export type Next = Frame | undefined;

// Each kind of frame gives its slots their types, in the signature of its `run`.
// oxlint-disable-next-line typescript/no-explicit-any
type Slot = any;

/** A continuation on the heap. It never changes. All kinds have the same fields, which keeps the engine's loop fast. */
export class Frame<A = Slot, B = Slot, C = Slot, D = Slot> {
  /** Only the frames that stop the engine have no `next`. */
  constructor(
    readonly run: (engine: Engine, frame: Frame<A, B, C, D>) => Next,
    readonly next: Frame,
    readonly a?: A,
    readonly b?: B,
    readonly c?: C,
    readonly d?: D,
  ) {}
}

/** Puts its work in front of a continuation. */
export type Wakeup = (next: Frame) => Frame;

/** What backtracking must take back, newest first. */
export type Trail = TrailCell | undefined;

export class TrailCell {
  constructor(
    readonly entry: Var | Undoable,
    public below: Trail,
  ) {}
}

/** V8 loads and checks an export at each use, even in its own module. */
const Cell = TrailCell;

/** Where to go on failure, and what to restore first. A cut keeps one of these as its barrier. */
export interface ChoicePoint {
  retry: Frame;
  readonly trail: Trail;
  /** Variables with ids from here on are younger than the choice, and die with it. Raising it has more of them trailed. */
  clock: number;
  readonly catcher: Catcher | undefined;
  readonly below: ChoicePoint | undefined;
}

export function choicePoint(
  retry: Frame,
  trail: Trail,
  clock: number,
  catcher?: Catcher,
  below?: ChoicePoint,
): ChoicePoint {
  return { retry, trail, clock, catcher, below };
}

/** The newest choice point, and the newest cell of the trail. */
export class Top {
  constructor(
    public choice: ChoicePoint,
    public trail: Trail,
  ) {}
}

export function pushTrail(top: Top, entry: Var | Undoable): void {
  top.trail = new Cell(entry, top.trail);
}

/** A `catch/3` whose goal is running. */
export interface Catcher {
  readonly choice: ChoicePoint;
  readonly pattern: Term;
  /** Runs the recovery goal, and then whatever follows the `catch/3`. */
  readonly recovery: Frame;
}

function fail(): Next {
  return undefined;
}

function stop(): Frame {
  return new Frame(fail, undefined as never);
}

export const ANSWERED = stop();
export const EXHAUSTED = stop();
export const PAUSED = stop();
export const FAILING: Frame = new Frame(fail, EXHAUSTED);
