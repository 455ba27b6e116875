// What generated code allocates with. Where V8 does not inline, a call of one of these costs far less than a `new`.
import * as terms from "../terms/term.js";
import type { Engine } from "./engine.js";
import type { ChoicePoint, Frame, Trail } from "./frames.js";

// V8 loads and checks an import at each use, but folds a constant of this module into the code.
const { Var } = terms;

export function newVar(engine: Engine, mode: terms.Var["mode"]): terms.Var {
  return new Var(engine.clock++, mode);
}

export function newFrame(run: Frame["run"], next: Frame, a: unknown, b: unknown, c: unknown, d: unknown): Frame {
  return { run, next, a, b, c, d };
}

/** Pushes a choice point that goes back to the start of a trial. */
export function choose({ top, catcher }: Engine, retry: Frame, mark: Trail, clock: number): ChoicePoint {
  return (top.choice = { retry, trail: mark, clock, catcher, below: top.choice });
}
