import { isThenable } from "../host-predicates.js";

/** A function for React, and an object for xstate and RxJS. */
export type Subscription = (() => void) & { unsubscribe(): void };

export interface Observer<News> {
  next?(news: News): unknown;
  /** It is never called: no error ends a live goal or a view. */
  error?(error: unknown): unknown;
  /** Hears that the goal or the view has been closed. */
  complete?(): unknown;
}

export type Subscriber<News> = ((news: News) => unknown) | Observer<News>;

export class Subscribers<News> {
  private readonly entries = new Set<{ readonly observer: Observer<News> }>();

  /** `complain` hears what a subscriber throws, or rejects with. */
  constructor(private readonly complain: (error: unknown) => void) {}

  get size(): number {
    return this.entries.size;
  }

  add(subscriber: Subscriber<News>, isClosed: boolean): Subscription {
    const observer = typeof subscriber === "function" ? { next: subscriber } : subscriber;
    if (!isObserver(observer)) throw new TypeError("subscribe() takes a function, or an object with next or complete.");
    const entry = { observer };
    const unsubscribe = (): void => void this.entries.delete(entry);
    if (isClosed) this.guarded(() => observer.complete?.());
    else this.entries.add(entry);
    return Object.assign(unsubscribe, { unsubscribe });
  }

  /** Gives a function that tells those who listen now, and still do then. */
  audience(): (news: News) => void {
    const entries = Array.from(this.entries);
    return (news) => {
      for (const entry of entries) if (this.entries.has(entry)) this.guarded(() => entry.observer.next?.(news));
    };
  }

  /** Drops them all, and tells them so. */
  complete(): void {
    const entries = Array.from(this.entries);
    this.entries.clear();
    for (const { observer } of entries) this.guarded(() => observer.complete?.());
  }

  private guarded(tell: () => unknown): void {
    try {
      const outcome = tell();
      if (isThenable(outcome)) outcome.then(undefined, this.complain);
    } catch (error) {
      this.complain(error);
    }
  }
}

function isObserver(observer: unknown): boolean {
  const { next, error, complete } = (observer ?? {}) as Record<string, unknown>;
  const given = [next, error, complete].filter((part) => part !== undefined);
  return given.length > 0 && given.every((part) => typeof part === "function");
}
