// The engine's frames never change, so a call that waits for answers needs only its frame and the bindings that
// backtracking is about to undo. No term is copied.
import { charge } from "../../../effort.js";
import type { Engine } from "../../../engine/engine.js";
import { FAILING, Frame, type ChoicePoint, type Next } from "../../../engine/frames.js";
import { Var, type Term } from "../../../terms/term.js";
import type { PureTable } from "./pure-table.js";

export interface Suspension {
  readonly table: PureTable;
  readonly targets: readonly Term[];
  readonly next: Frame;
  /** Each variable, and then its value. */
  readonly bindings: readonly Term[];
  readonly clock: number;
  taken: number;
  nextIdle: Suspension | undefined;
}

/** In bindings and choice points. A recursion that was suspended at every depth would take quadratic time. */
const LARGEST = 1024;

/** `base` is where the run in hand began. `undefined` if the run is too large. */
export function suspend(
  engine: Engine,
  base: ChoicePoint,
  table: PureTable,
  targets: readonly Term[],
  next: Frame,
): Suspension | undefined {
  const { clock } = engine;
  let size = 0;
  // The run's variables now outlive its choice points, so each later binding of one must be trailed.
  for (let choice = engine.choice; choice !== base.below; choice = choice.below!) {
    if (++size > LARGEST) return undefined;
    (choice as { clock: number }).clock = clock;
  }
  const bindings: Term[] = [];
  for (let cell = engine.top.trail; cell !== base.trail; cell = cell!.below) {
    if (++size > LARGEST) return undefined;
    const { entry } = cell!;
    if (entry instanceof Var) bindings.push(entry, entry.ref!);
  }
  charge(size);
  return { table, targets, next, bindings, clock, taken: 0, nextIdle: undefined };
}

/** Has the call take the answers that it has yet to, and then wait again. The newest choice point must be as young as it. */
export function resume(engine: Engine, suspension: Suspension): Next {
  const { bindings } = suspension;
  for (let i = 0; i < bindings.length; i += 2) engine.set(bindings[i] as Var, bindings[i + 1]);
  return new Frame(takeNext, FAILING, suspension);
}

function takeNext(engine: Engine, frame: Frame<Suspension>): Next {
  const suspension = frame.a!;
  const { table } = suspension;
  engine.fuel--;
  if (suspension.taken === table.offered) {
    suspension.nextIdle = table.idle;
    table.idle = suspension;
    return undefined;
  }
  engine.pushChoice(frame);
  return table.unify(engine, suspension.taken++, suspension.targets, table.order) ? suspension.next : undefined;
}
