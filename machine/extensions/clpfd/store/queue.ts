import type { Propagator } from "./constraint.js";

/** First in, first out. The propagators are their own links, so a queue allocates nothing. */
export class Queue {
  private first: Propagator | undefined = undefined;
  private last: Propagator | undefined = undefined;

  get isEmpty(): boolean {
    return this.first === undefined;
  }

  put(propagator: Propagator): void {
    propagator.nextInQueue = undefined;
    if (this.last === undefined) this.first = propagator;
    else this.last.nextInQueue = propagator;
    this.last = propagator;
  }

  take(): Propagator | undefined {
    const { first } = this;
    if (first === undefined) return undefined;
    this.first = first.nextInQueue;
    first.nextInQueue = undefined;
    if (this.first === undefined) this.last = undefined;
    return first;
  }

  takeAll(): Propagator[] {
    const all: Propagator[] = [];
    while (!this.isEmpty) all.push(this.take()!);
    return all;
  }
}
