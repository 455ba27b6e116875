import { INTERNAL } from "../../../program/library.js";
import { struct, type Struct, type Undoable } from "../../../terms/term.js";
import type { Cell } from "./cell.js";
import type { Propagation } from "./propagation.js";

/** The least change of a variable that a constraint hears of: to its one value, of a bound, or of any member. */
export type Change = "value" | "bounds" | "domain";

export interface Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn: Change;
  /** It waits until the cheap ones have nothing left to do. */
  readonly isCostly?: boolean;
  /** What it removes itself gives it nothing more to remove. */
  readonly isIdempotent?: boolean;
  /** Removes values that are in no solution. If all its cells have values, it must say whether it holds. */
  propagate(run: Propagation): boolean;
  /** A goal that says the same, given the domains. `undefined` if they say it all. */
  goal(): Struct | undefined;
}

/** A constraint in the store. All have this one shape, which keeps the queue's loops monomorphic. */
export class Propagator implements Undoable {
  declare readonly tag: undefined;
  isActive = true;
  queuedIn: Propagation | undefined = undefined;
  nextInQueue: Propagator | undefined = undefined;
  readonly isCostly: boolean;
  readonly isIdempotent: boolean;

  constructor(
    readonly id: number,
    readonly constraint: Constraint,
  ) {
    this.isCostly = constraint.isCostly === true;
    this.isIdempotent = constraint.isIdempotent === true;
  }

  /** It is its own entry on the trail when it is retired. */
  undo(): void {
    this.isActive = true;
  }
}

/** The goals of those that are not yet in `told`, which they then join. */
export function untoldGoals(propagators: readonly Propagator[], told: Set<unknown>): Struct[] {
  return propagators.flatMap((propagator) => {
    if (told.has(propagator)) return [];
    const goal = propagator.constraint.goal();
    if (goal !== undefined) told.add(propagator);
    return goal ?? [];
  });
}

/** The goal under a name that no program can have taken. */
export function inLibrary({ name, args }: Struct): Struct {
  return struct(INTERNAL + name, args);
}
