import type { Solution } from "./builtin.js";

/** The solutions of one call of the host, which may hold a file or a lock until it is told that no more are wanted. */
export abstract class HostCursor implements Iterator<Solution> {
  abstract next(): IteratorResult<Solution>;
  /** Does nothing the second time. */
  abstract close(): void;

  /** As `close`, when a limit of the program's own has stopped the call half way. */
  interrupt(): void {
    this.close();
  }
}

/** The cursors that are open in one query or live goal. */
export class OpenCursors extends Set<HostCursor> {
  /** How often they have all been given up. A call that answers after that is no longer wanted. */
  round = 0;
  /** Settles when the asynchronous ones that have been told to close have done so. */
  closing: Promise<unknown> | undefined = undefined;

  waitFor(closed: Promise<unknown>): void {
    const all = Promise.all([this.closing, closed]).then(() => {
      if (this.closing === all) this.closing = undefined;
    });
    this.closing = all;
  }

  /** Newest first, as `finally` blocks would. */
  closeAll(): void {
    this.round++;
    if (this.size > 0) for (const cursor of [...this].reverse()) cursor.close();
    // One that is stuck in the middle of a row never closes, and must not hold up the next change.
    this.closing = undefined;
  }
}
