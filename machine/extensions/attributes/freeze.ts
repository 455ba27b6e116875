import { held, type Attributed } from "../../engine/attributed.js";
import type { Engine } from "../../engine/engine.js";
import type { Frame, Next } from "../../engine/frames.js";
import { callGoal } from "../../engine/interpreter.js";
import { Var, deref, struct, type Term } from "../../terms/term.js";
import { Suspension } from "./suspension.js";

class Frozen extends Suspension {
  readonly hearsAliases = false;

  constructor(
    engine: Engine,
    private readonly frozen: Term,
  ) {
    super(engine);
  }

  resume(engine: Engine, next: Frame): Next {
    return callGoal(engine, next, this.frozen);
  }

  goal(variable: Attributed): Term {
    return struct("freeze", [variable, this.frozen]);
  }
}

export function freeze(engine: Engine, next: Frame, [written, goal]: readonly Term[]): Next {
  const variable = deref(written);
  if (!(variable instanceof Var)) return callGoal(engine, next, goal);
  new Frozen(engine, held(goal)).waitFor(variable, engine);
  return next;
}
