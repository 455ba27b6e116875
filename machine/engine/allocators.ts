// What generated code allocates with. Where V8 does not inline, a call of one of these costs far less than a `new`.
import * as terms from "../terms/term.js";
import type { Atom, Term } from "../terms/term.js";
import type { Engine } from "./engine.js";
import * as frames from "./frames.js";

// V8 loads and checks an import at each use, but folds a constant of this module into the code.
const { Struct, Var } = terms;
const { ChoicePoint, Frame } = frames;

export function newVar(engine: Engine, mode: terms.Var["mode"]): terms.Var {
  return new Var(engine.clock++, mode);
}

export function newStruct(name: Atom, arity: number, first: Term, second?: Term, last?: terms.Struct["last"]): terms.Struct {
  return new Struct(name, arity, false, first, second, last);
}

export function newFrame(run: frames.Frame["run"], next: frames.Frame, a: unknown, b: unknown, c: unknown, d: unknown): frames.Frame {
  return new Frame(run, next, a, b, c, d);
}

/** Pushes a choice point that goes back to the start of a trial. */
export function choose({ top, catcher }: Engine, retry: frames.Frame, mark: frames.Trail, clock: number): frames.ChoicePoint {
  return (top.choice = new ChoicePoint(retry, mark, clock, catcher, top.choice));
}
