import type { Solution } from "./builtin.js";

/** The solutions of one call of the host, which may hold a file or a lock until it is told that no more are wanted. */
export abstract class HostCursor implements Iterator<Solution> {
  abstract next(): IteratorResult<Solution>;
  /** Does nothing the second time. */
  abstract close(): void;
}

/** The cursors that are open in one query or live goal. */
export class OpenCursors extends Set<HostCursor> {
  /** How often they have all been given up. A call that answers after that is no longer wanted. */
  round = 0;

  /** Newest first, as `finally` blocks would. */
  closeAll(): void {
    this.round++;
    if (this.size > 0) for (const cursor of [...this].reverse()) cursor.close();
  }
}
