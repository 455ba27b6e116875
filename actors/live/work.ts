import type { Limits, Signal } from "../../machine/budget.js";
import type { Runtime } from "../../machine/engine/runtime.js";
import type { Search } from "../../machine/engine/solve.js";
import { rest } from "../run.js";

/** A run, or a wait. `advance` is true when it is over, and false if the caller must `rest` and ask again. */
export interface Task {
  advance(canWait: boolean): boolean;
  rest(): Promise<unknown>;
  /** It is a wait, and not a run that may also rest just to let the event loop turn. */
  readonly isWait?: true;
}

/** Yields each task that it needs taken to its end, so that one body serves callers who can wait and who cannot. */
export type Work<T> = Generator<Task, T, void>;

/** A wait that the runtime's limits and signal can cut short, for a promise that never rejects. */
export function waiting(promise: Promise<unknown>, runtime: Runtime): Task {
  let over = false;
  return {
    isWait: true,
    advance(canWait) {
      if (!canWait)
        throw new TypeError("A source returned a promise, which change() cannot wait for. Use changeAsync.");
      return over;
    },
    async rest() {
      runtime.awaited = promise;
      await rest(runtime);
      over = true;
    },
  };
}

/** Lets the event loop turn once, if the caller can wait. */
export function pausing(runtime: Runtime): Task {
  let over = false;
  return {
    advance: (canWait) => over || !canWait,
    async rest() {
      await rest(runtime);
      over = true;
    },
  };
}

/** A search of the engine's, to its first answer. */
export function searching(search: Pick<Search, "next">, runtime: Runtime): Task {
  return {
    advance(canWait) {
      runtime.canWait = canWait;
      return runtime.run(
        () => search.next() !== "paused",
        (isOver) => !isOver,
      );
    },
    rest: () => rest(runtime),
  };
}

/** Asynchronous work that must be seen through once it has begun. */
export function finishing(begin: () => Promise<void>): Task {
  let over = false;
  return {
    isWait: true,
    advance(canWait) {
      if (!canWait)
        throw new TypeError(
          "A stored goal waits for its store, which change() and restore() cannot. Use changeAsync or restoreAsync.",
        );
      return over;
    },
    rest: () => begin().then(() => (over = true)),
  };
}

export function complete<T>(work: Work<T>): T {
  let turn = work.next();
  while (turn.done !== true) {
    try {
      turn.value.advance(false);
    } catch (error) {
      turn = work.throw(error);
      continue;
    }
    turn = work.next();
  }
  return turn.value;
}

/** It runs at once, as far as its first rest. `skips` says which rests to do without. */
export async function completeAsync<T>(work: Work<T>, skips?: (task: Task) => boolean): Promise<T> {
  let turn = work.next();
  while (turn.done !== true) {
    try {
      while (!turn.value.advance(true)) if (skips?.(turn.value) !== true) await turn.value.rest();
    } catch (error) {
      turn = work.throw(error);
      continue;
    }
    turn = work.next();
  }
  return turn.value;
}

/** One change's limits take the place of the goal's, except that every signal counts. */
export function combine(general: Limits, own: Limits, closing?: Signal): Limits {
  const { maxSteps = general.maxSteps, timeout = general.timeout, maxMemory = general.maxMemory } = own;
  const signals = [general.signal, own.signal, closing].filter((signal) => signal !== undefined);
  return { maxSteps, timeout, maxMemory, signal: signals.length > 1 ? anyOf(signals) : signals[0] };
}

function anyOf(signals: readonly Signal[]): Signal {
  return {
    get aborted() {
      return signals.some(({ aborted }) => aborted);
    },
    get reason() {
      return signals.find(({ aborted }) => aborted)?.reason;
    },
    addEventListener: (type, listener) => signals.forEach((signal) => signal.addEventListener(type, listener)),
    removeEventListener: (type, listener) => signals.forEach((signal) => signal.removeEventListener(type, listener)),
  };
}
