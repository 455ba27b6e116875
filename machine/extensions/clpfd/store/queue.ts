import type { Propagator } from "./constraint.js";

/**
 * Gives out propagators in rounds, each in the reverse of the order in which it was put. So bounds travel along a whole
 * chain, both ways, in two rounds. The propagators are their own links, and a queue allocates nothing.
 */
export class Queue {
  private thisRound: Propagator | undefined = undefined;
  private nextRound: Propagator | undefined = undefined;

  get isEmpty(): boolean {
    return this.thisRound === undefined && this.nextRound === undefined;
  }

  put(propagator: Propagator): void {
    propagator.nextInQueue = this.nextRound;
    this.nextRound = propagator;
  }

  take(): Propagator | undefined {
    if (this.thisRound === undefined) {
      this.thisRound = this.nextRound;
      this.nextRound = undefined;
    }
    const first = this.thisRound;
    if (first === undefined) return undefined;
    this.thisRound = first.nextInQueue;
    first.nextInQueue = undefined;
    return first;
  }

  /** To put them in this order keeps their turns. */
  takeAll(): Propagator[] {
    const all: Propagator[] = [];
    while (!this.isEmpty) all.push(this.take()!);
    return all.reverse();
  }
}
