// The engine's frames never change, so a call that waits for answers needs only its frame and the bindings that
// backtracking is about to undo. No term is copied.
import { charge } from "../../../effort.js";
import type { Engine } from "../../../engine/engine.js";
import type { ChoicePoint } from "../../../engine/frames.js";
import { Var, type Term } from "../../../terms/term.js";

/** Each variable, and then its value. */
export type Suspension = readonly Term[];

/** In bindings and choice points. A recursion that was suspended at every depth would take quadratic time. */
const LARGEST = 1024;

/** `base` is where the run in hand began. `undefined` if the run is too large. */
export function suspend(engine: Engine, base: ChoicePoint): Suspension | undefined {
  const { clock } = engine;
  let size = 0;
  // The run's variables now outlive its choice points, so each later binding of one must be trailed. The caller of an
  // open table is suspended too, so the clock stays this high until the whole component is finished.
  for (let choice = engine.choice; choice !== base.below; choice = choice.below!) {
    if (++size > LARGEST) return undefined;
    choice.clock = clock;
  }
  const bindings: Term[] = [];
  for (let cell = engine.top.trail; cell !== base.trail; cell = cell!.below) {
    if (++size > LARGEST) return undefined;
    const { entry } = cell!;
    if (entry instanceof Var) bindings.push(entry, entry.ref!);
  }
  charge(size);
  return bindings;
}

export function resume(engine: Engine, bindings: Suspension): void {
  for (let i = 0; i < bindings.length; i += 2) engine.set(bindings[i] as Var, bindings[i + 1]);
}
