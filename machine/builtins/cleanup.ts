// A cleanup waits in a choice point under its goal. Whatever takes that away runs it: an exit, a failure, a ball or a cut.
import { control, test, type Builtins } from "../engine/builtin.js";
import { HostCursor } from "../engine/cursors.js";
import type { Engine } from "../engine/engine.js";
import { FAILING, Frame, type ChoicePoint, type Next } from "../engine/frames.js";
import { calling } from "../engine/interpreter.js";
import { solve, type Scope } from "../engine/solve.js";
import { LimitError } from "../errors.js";
import { describeBall } from "../program/messages.js";
import { ASSIGNMENT } from "../program/reach.js";
import type { Ball } from "../terms/ball.js";
import { Raised } from "../terms/raised.js";
import { Var, deref, struct, type Struct, type Term, type Undoable } from "../terms/term.js";

class Cleanup extends HostCursor implements Undoable {
  readonly id = -1;
  /** Whether its goal has given a solution, and has not been asked for the next. */
  private isSuspended = false;

  constructor(
    private readonly engine: Engine,
    private readonly goal: Term,
  ) {
    super();
    engine.runtime.cursors.add(this);
    engine.hasCursors = true;
  }

  /** The goal to run, for a caller who sees to that. */
  take(): Term {
    this.engine.runtime.cursors.delete(this);
    return struct(";", [struct("->", [struct("call", [this.goal]), "true"]), "true"]);
  }

  suspend(): void {
    this.isSuspended = true;
    this.engine.remember(this);
  }

  undo(): void {
    this.isSuspended = false;
  }

  next(): IteratorResult<never> {
    return { done: true, value: undefined };
  }

  override interrupt(): void {
    this.isSuspended = true;
    this.close();
  }

  /** The other solutions are not wanted. The engine is in the middle of a cut, or has stopped, so another runs a copy. */
  close(): void {
    const { runtime } = this.engine;
    if (!runtime.cursors.delete(this) || !this.isSuspended) return;
    const run = (): void => runAside(this.goal, this.engine);
    if (runtime.isRunning) return run();
    try {
      runtime.run(run);
    } catch (error) {
      if (!(error instanceof LimitError) && !runtime.budget.limits.signal?.aborted) throw error;
    }
  }
}

/** Copies the goal together with the values of `b_setval/2`, which may share its variables. */
function scopeBeside(original: Engine): Scope {
  return {
    firstId: 0,
    copyIn(goal, engine) {
      const globals = [...(original.globals ?? [])];
      const together = struct("together", [goal, ...globals.map(([, value]) => value)]);
      const [copy, ...values] = (engine.fromTemplate(original.toTemplate(together)) as Struct).args;
      engine.globals = new Map(globals.map(([name], i) => [name, values[i]]));
      return copy;
    },
  };
}

function runAside(goal: Term, original: Engine): void {
  const { runtime } = original;
  const { canWait, budget, world } = runtime;
  const { running } = budget;
  const search = solve(goal, runtime, scopeBeside(original));
  runtime.canWait = false;
  try {
    search.next();
  } catch (error) {
    if (!(error instanceof Raised)) throw error;
    world.streams.warn(`Warning: a cleanup threw: ${describeBall(error.ball, world)}\n`);
  } finally {
    [runtime.canWait, budget.running] = [canWait, running];
    search.close();
  }
}

function exit(engine: Engine, { next, a: choice, b: cleanup }: Frame<ChoicePoint, Cleanup>): Next {
  engine.catcher = choice!.catcher;
  if (engine.choice !== choice) return (cleanup!.suspend(), next);
  const goal = cleanup!.take();
  engine.cut(choice.below!);
  return calling(next, goal);
}

function afterFailure(_: Engine, { next, b: cleanup }: Frame<undefined, Cleanup>): Next {
  return calling(new Frame(FAILING.run, next), cleanup!.take());
}

/** If the cleanup throws too, the goal's ball is the one that goes on. */
function afterBall(engine: Engine, { next, b: cleanup }: Frame<undefined, Cleanup>): Next {
  const rethrow = new Frame(throwAgain, next, engine.caught!);
  return calling(rethrow, struct("catch", [cleanup!.take(), engine.newVariable(), "true"]));
}

function throwAgain(engine: Engine, { a: ball }: Frame<Ball>): Next {
  throw new Raised(engine.fromTemplate(ball!), ball!.clause);
}

export const cleanupBuiltins: Builtins = {
  "$call_cleanup/2": control((engine, next, [goal, written]) => {
    const cleanup = new Cleanup(engine, written);
    const pattern: Var = engine.newVariable();
    const choice = engine.pushChoice(new Frame<undefined, Cleanup>(afterFailure, next, undefined, cleanup));
    engine.catcher = { choice, pattern, recovery: new Frame<undefined, Cleanup>(afterBall, next, undefined, cleanup) };
    return calling(new Frame<ChoicePoint, Cleanup>(exit, next, choice, cleanup), goal);
  }),

  "$may_override/1": test(({ world, runtime }, goal) =>
    world.reach.reaches(goal, runtime.features & ASSIGNMENT, deref),
  ),
};
