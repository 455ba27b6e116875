import type { Signal } from "../../machine/budget.js";

type Waiter = (reason: unknown) => void;

/** Tells waiting changes of an abort. Many may share a signal, which gets one listener, since Node warns beyond ten. */
export class AbortWatch {
  private readonly watched = new Map<Signal, { readonly listener: () => void; readonly waiters: Set<Waiter> }>();

  add(signal: Signal, waiter: Waiter): void {
    if (!this.watched.has(signal)) {
      const waiters = new Set<Waiter>();
      const listener = (): void => waiters.forEach((each) => each(signal.reason));
      this.watched.set(signal, { listener, waiters });
      signal.addEventListener("abort", listener);
    }
    this.watched.get(signal)!.waiters.add(waiter);
  }

  remove(signal: Signal, waiter: Waiter): void {
    const entry = this.watched.get(signal);
    if (entry === undefined || !entry.waiters.delete(waiter) || entry.waiters.size > 0) return;
    signal.removeEventListener("abort", entry.listener);
    this.watched.delete(signal);
  }

  /** The same signal, with its listeners kept here. */
  through(signal: Signal): Signal {
    return {
      get aborted() {
        return signal.aborted;
      },
      get reason() {
        return signal.reason;
      },
      addEventListener: (_, listener) => this.add(signal, listener),
      removeEventListener: (_, listener) => this.remove(signal, listener),
    };
  }
}
