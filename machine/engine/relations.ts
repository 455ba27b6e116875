import { blame } from "../terms/raised.js";
import type { Term } from "../terms/term.js";
import type { Solution, Solutions } from "./builtin.js";
import { HostCursor } from "./cursors.js";
import type { Engine } from "./engine.js";
import { Frame, type Next } from "./frames.js";
import { owned } from "./owners.js";

/** The call that a built-in or a host predicate is answering. */
export interface Request {
  readonly name: string;
  readonly args: readonly Term[];
}

type Source = Iterator<Solution, Solution | void> | AsyncIterator<Solution, Solution | void>;

/** Goes on with whatever a relation returned. */
export function deliver(engine: Engine, next: Frame, request: Request, solutions: Solutions): Next {
  if (typeof solutions === "boolean" || Array.isArray(solutions))
    return accept(engine, next, request, solutions as Solution);
  if (solutions instanceof Promise)
    return wait(engine, next, request, solutions, (settled) => deliver(engine, next, request, settled));
  if (solutions instanceof HostCursor) engine.hasCursors = true;
  return new Frame(draw, next, request, solutions as Source);
}

function accept(engine: Engine, next: Frame, { args }: Request, solution: Solution | void): Next {
  if (typeof solution !== "object") return solution === true ? next : undefined;
  for (let i = 0; i < solution.length; i++) {
    const value = solution[i];
    if (value !== undefined && !engine.unify(args[i], value)) return undefined;
  }
  return next;
}

function draw(engine: Engine, frame: Frame<Request, Source>): Next {
  if (--engine.fuel < 0) return frame;
  const request = frame.a!;
  let drawn;
  try {
    drawn = frame.b!.next();
  } catch (error) {
    throw owned(blame(error, request.name, request.args.length), frame.next);
  }
  if (!(drawn instanceof Promise)) return offer(engine, frame, drawn);
  return wait(engine, frame.next, request, drawn, (settled) => offer(engine, frame, settled));
}

function offer(engine: Engine, frame: Frame<Request, Source>, drawn: IteratorResult<Solution, Solution | void>): Next {
  // After the draw, so that the variables which the source made are older than the choice, and can be used again.
  if (drawn.done !== true) engine.pushChoice(frame);
  return accept(engine, frame.next, frame.a!, drawn.value);
}

/** Pauses the engine until a promise settles. */
function wait<T>(engine: Engine, next: Frame, request: Request, promise: Promise<T>, then: (value: T) => Next): Next {
  let resume: () => Next;
  const settled = promise.then(
    (value) => (resume = () => then(value)),
    (error: unknown) =>
      (resume = () => {
        throw owned(blame(error, request.name, request.args.length), next);
      }),
  );
  if (!engine.runtime.canWait)
    throw new TypeError(
      `${request.name}/${request.args.length} returned a promise, which a synchronous call cannot wait for. ` +
        engine.runtime.waitingAdvice,
    );
  engine.runtime.awaited = settled;
  return engine.pause(new Frame(() => resume(), next));
}
