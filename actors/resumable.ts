// For the layers whose own code runs between the engine's searches: one body serves callers who can wait and who cannot.
import type { Runtime } from "../machine/engine/runtime.js";
import type { Search } from "../machine/engine/solve.js";
import { rest } from "./run.js";

/** Yields when the runtime must `rest`, which is never unless it can wait. */
export type Resumable<T> = Generator<void, T, void>;

/** False if there is none. */
export function* nextAnswer(search: Search, runtime: Runtime): Resumable<boolean> {
  if (runtime.canWait && runtime.budget.overdue) yield;
  let progress = search.next();
  for (; progress === "paused"; progress = search.next()) yield;
  return progress === "answer";
}

/** The runtime must be able to wait. Its limits and its signal can cut the wait short. */
export function* awaiting(promise: PromiseLike<unknown>, runtime: Runtime): Resumable<void> {
  let failure: { readonly error: unknown } | undefined;
  runtime.awaited = Promise.resolve(promise).catch((error: unknown) => (failure = { error }));
  yield;
  if (failure !== undefined) throw failure.error;
}

export function completeOn<T>(work: Resumable<T>, runtime: Runtime): T {
  runtime.canWait = false;
  return runtime.run(() => work.next()).value as T;
}

/** A limit or an abort that comes during a rest is thrown inside the work, so that it can take back what it has done. */
export async function completeOnAsync<T>(work: Resumable<T>, runtime: Runtime): Promise<T> {
  for (;;) {
    let turn: IteratorResult<void, T>;
    try {
      runtime.canWait = true;
      turn = runtime.run(
        () => work.next(),
        ({ done }) => done !== true,
      );
      if (turn.done !== true) await rest(runtime);
    } catch (error) {
      turn = work.throw(error);
    }
    if (turn.done === true) return turn.value;
  }
}
