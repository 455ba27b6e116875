import { chargingTo } from "./effort.js";
import { LimitError } from "./errors.js";
import { measureHeap } from "./heap.js";

/** The part of an `AbortSignal` that is used, so that the types need neither the DOM's nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface Limits {
  /** Transitions, and predicate calls inside plain goals. */
  readonly maxSteps?: number;
  /** Milliseconds spent proving, or waiting for the host. */
  readonly timeout?: number;
  /** Megabytes by which the heap may grow. */
  readonly maxMemory?: number;
  readonly signal?: Signal;
}

export const DEFAULT_MAX_MEMORY = 1024;

/** The most steps between two looks at the clock: without a time limit, and with one. */
const LONG_INTERVAL = 1024;
const SHORT_INTERVAL = 128;
/** Milliseconds between two looks at the heap, and the longest that an asynchronous run holds the event loop. */
const TICK = 10;
/** Milliseconds by which work that cannot be interrupted may be expected to pass the time limit. */
const GRACE = 50;
/** The most milliseconds that a run is charged for letting the event loop turn once. */
const LONGEST_TURN = 100;
/** Of the room that the process has left. The rest is for the collector, and for arrays that double. */
const SHARE_OF_HEAP = 0.7;
const MEGABYTE = 2 ** 20;

/** Work that was only worth trying has cost too much. Whoever set the fuse catches this. */
export class BlownFuse extends Error {}

/** The one place where limits and cancellation are checked. */
export class Budget {
  steps = 0;
  /** The engine throws `BlownFuse` once there have been more steps than this. */
  fuse = Infinity;
  /** Whether the run has held the event loop for a tick since it last resumed. */
  overdue = false;
  /** False once the host has turned out to have no gauge for its heap. */
  gauged = true;
  /** The engine at work, which is told when the run becomes overdue. */
  running: { hurry(): void } | undefined = undefined;
  private readonly longestInterval: number;
  /** It shrinks while steps are slow. */
  private interval: number;
  private due: number;
  private elapsed = 0;
  private lastLook: number | undefined = undefined;
  private sinceTick = 0;
  private leastHeap = Infinity;

  constructor(readonly limits: Limits) {
    checkLimit("maxSteps", limits.maxSteps);
    checkLimit("timeout", limits.timeout);
    checkLimit("maxMemory", limits.maxMemory);
    this.interval = this.longestInterval = limits.timeout === undefined ? LONG_INTERVAL : SHORT_INTERVAL;
    this.due = Math.min(this.interval, limits.maxSteps ?? Infinity);
  }

  /** Time counts only between `resume` and `pause`, so a slow consumer of answers spends none. */
  resume(): void {
    this.overdue = false;
    if (this.limits.timeout !== undefined || this.limits.signal !== undefined) this.check();
  }

  pause(): void {
    if (this.lastLook !== undefined) this.lookAtClock();
    this.lastLook = undefined;
  }

  /** After a turn of the event loop. Others may have kept that for seconds, and a short run must not fail for it. */
  excuseTurn(): void {
    if (this.lastLook !== undefined) this.lastLook = Math.max(this.lastLook, Date.now() - LONGEST_TURN);
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.due) this.check();
  }

  /** Allows `maxSteps` anew. Time and memory go on counting. */
  renewSteps(): void {
    this.steps = 0;
    this.check();
  }

  /** How many more steps are sure to be allowed. */
  get remaining(): number {
    return (this.limits.maxSteps ?? Infinity) - this.steps;
  }

  /** How many steps may be taken before they are spent. */
  get allowance(): number {
    return Math.min(this.interval, this.remaining);
  }

  /** Milliseconds left before the time limit. */
  get timeLeft(): number {
    return (this.limits.timeout ?? Infinity) - this.elapsed;
  }

  get signal(): Signal | undefined {
    return this.limits.signal;
  }

  checkAbort(): void {
    const { signal } = this.limits;
    if (signal?.aborted) throw signal.reason;
  }

  check(): void {
    const { maxSteps = Infinity } = this.limits;
    this.checkAbort();
    if (this.steps > maxSteps) throw new LimitError("steps", `The limit of ${maxSteps} steps was reached.`);
    const wasSlow = this.lookAtClock() > TICK;
    this.interval = wasSlow ? Math.ceil(this.interval / 8) : Math.min(2 * this.interval, this.longestInterval);
    this.due = Math.min(this.steps + this.interval - 1, maxSteps);
    if (this.timeLeft < 0) throw this.outOfTime("was");
    if (this.sinceTick < TICK) return;
    this.sinceTick = 0;
    this.overdue = true;
    this.running?.hurry();
    this.reserve(0);
  }

  /** Throws unless there are so many more milliseconds. */
  reserveTime(milliseconds: number): void {
    this.check();
    if (milliseconds > this.timeLeft + GRACE) throw this.outOfTime("would be");
  }

  /** Throws unless the heap may grow by so many more bytes. */
  reserve(bytes: number): void {
    const { maxMemory = DEFAULT_MAX_MEMORY } = this.limits;
    const heap = measureHeap();
    const { used = 0, ceiling = Infinity } = heap ?? {};
    this.gauged = heap !== undefined;
    // The least, because the heap may have been full of garbage at the start.
    this.leastHeap = Math.min(this.leastHeap, used);
    const growth = used - this.leastHeap + bytes;
    if (growth > maxMemory * MEGABYTE)
      throw new LimitError("memory", `The memory limit of ${maxMemory} MB ${bytes > 0 ? "would be" : "was"} reached.`);
    if (growth > SHARE_OF_HEAP * (ceiling - this.leastHeap))
      throw new LimitError(
        "memory",
        `The memory limit of the process, ${Math.round(ceiling / MEGABYTE)} MB, was nearly reached.`,
      );
  }

  private outOfTime(verb: string): LimitError {
    return new LimitError("time", `The time limit of ${this.limits.timeout! / 1000} s ${verb} reached.`);
  }

  /** Gives the milliseconds since the last look. */
  private lookAtClock(): number {
    const now = Date.now();
    const passed = Math.max(0, now - (this.lastLook ?? now));
    this.elapsed += passed;
    this.sinceTick += passed;
    this.lastLook = now;
    return passed;
  }
}

/** Does work that takes no steps, such as writing an answer, with the whole time and memory of the limits. */
export function withinLimits<T>(limits: Limits | undefined, work: () => T): T {
  const budget = new Budget({ timeout: limits?.timeout, maxMemory: limits?.maxMemory });
  budget.resume();
  return chargingTo(budget, work);
}

function checkLimit(name: string, limit: unknown): void {
  if (limit !== undefined && !(typeof limit === "number" && limit >= 0))
    throw new RangeError(`${name} must be a number that is not negative.`);
}
