import type { Signal } from "../../../machine/budget.js";
import { Status } from "../status.js";
import { flushOut } from "../streams.js";

const FLUSH_INTERVAL_MS = 20;

export class Interrupted extends Error {
  override readonly name = "Interrupted";
}

/** Ctrl-C cancels the work under way. If there is none, it ends the command. */
export class Interrupts {
  private readonly running = new Set<AbortController>();

  private readonly interrupt = (): void => {
    if (this.running.size === 0) {
      flushOut();
      process.exit(Status.interrupted);
    }
    for (const controller of this.running) controller.abort(new Interrupted("Interrupted."));
  };

  /** One listener for the whole command: a signal that came just before a listener's removal would be lost. */
  constructor() {
    process.on("SIGINT", this.interrupt);
  }

  /** Meanwhile, what the program writes is passed on. */
  async allow<T>(work: (signal: Signal) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    const flusher = setInterval(flushOut, FLUSH_INTERVAL_MS);
    this.running.add(controller);
    try {
      return await work(controller.signal);
    } finally {
      this.running.delete(controller);
      clearInterval(flusher);
    }
  }
}
