import type { Limits, Signal } from "../../machine/budget.js";
import type { Work } from "./keeper.js";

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

export async function completeAsync<T>(work: Work<T>): Promise<T> {
  let turn = work.next();
  while (turn.done !== true) {
    try {
      while (!turn.value.advance(true)) await turn.value.rest();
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
