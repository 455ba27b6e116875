import type { Fetch } from "./fetch.js";

/** Lets so many fetches be under way at once. The others begin in the order in which they came. */
export class Pool {
  private running = 0;
  private waiting: Fetch[] = [];
  private next = 0;
  private sweepAt = 0;
  private isDue = false;

  constructor(private readonly size: number) {}

  add(fetch: Fetch): void {
    if (this.running < this.size && this.waiting.length === 0) return this.run(fetch);
    if (this.waiting.push(fetch) < this.sweepAt) return;
    // Those that were aborted would pile up behind fetches that hang.
    [this.waiting, this.next] = [this.waiting.slice(this.next).filter(({ isOver }) => !isOver), 0];
    this.sweepAt = 2 * this.waiting.length + 1;
  }

  private run(fetch: Fetch): void {
    if (fetch.begin().isOver) return;
    this.running++;
    fetch.onOver(() => {
      this.running--;
      // Not at once: the change that has aborted this one may be about to abort those that wait.
      if (!this.isDue && this.waiting.length > 0) void Promise.resolve().then(() => this.refill());
      this.isDue ||= this.waiting.length > 0;
    });
  }

  private refill(): void {
    this.isDue = false;
    while (this.running < this.size && this.next < this.waiting.length) this.run(this.waiting[this.next++]);
    if (2 * this.next >= this.waiting.length) [this.waiting, this.next] = [this.waiting.slice(this.next), 0];
  }
}
