import { isThenable } from "../host-predicates.js";

/** A function for React, and an object for xstate and RxJS. */
export type Subscription = (() => void) & { unsubscribe(): void };

export class Subscribers<News> {
  private readonly entries = new Set<{ readonly listener: (news: News) => unknown }>();

  /** `complain` hears what a listener throws, or rejects with. */
  constructor(private readonly complain: (error: unknown) => void) {}

  get size(): number {
    return this.entries.size;
  }

  add(listener: (news: News) => unknown, isClosed: boolean): Subscription {
    if (typeof listener !== "function") throw new TypeError("subscribe() takes a function.");
    const entry = { listener };
    const unsubscribe = (): void => void this.entries.delete(entry);
    if (!isClosed) this.entries.add(entry);
    return Object.assign(unsubscribe, { unsubscribe });
  }

  /** Gives a function that tells those who listen now, and still do then. */
  audience(): (news: News) => void {
    const entries = Array.from(this.entries);
    return (news) => {
      for (const entry of entries) {
        try {
          const outcome = this.entries.has(entry) ? entry.listener(news) : undefined;
          if (isThenable(outcome)) outcome.then(undefined, this.complain);
        } catch (error) {
          this.complain(error);
        }
      }
    };
  }

  clear(): void {
    this.entries.clear();
  }
}
