import { LimitError } from "./errors.js";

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

/** Steps between two looks at the clock. */
const INTERVAL = 1024;
/** Milliseconds between two looks at the heap, and the longest that an asynchronous run holds the event loop. */
const TICK = 10;
const MEGABYTE = 2 ** 20;

/** What a JavaScript host may offer to measure its heap with. */
interface Gauges {
  readonly process?: { readonly memoryUsage?: () => { heapUsed: number } };
  readonly performance?: { readonly memory?: { usedJSHeapSize: number } };
}

function heapUsed(): number | undefined {
  const { process, performance } = globalThis as Gauges;
  return process?.memoryUsage?.().heapUsed ?? performance?.memory?.usedJSHeapSize;
}

/** The one place where limits and cancellation are checked. */
export class Budget {
  steps = 0;
  /** Whether the run has held the event loop for a tick since it last resumed. */
  overdue = false;
  /** False once the host has turned out to have no gauge for its heap. */
  gauged = true;
  private due = INTERVAL;
  private elapsed = 0;
  private lastLook: number | undefined = undefined;
  private sinceTick = 0;
  private leastHeap = Infinity;

  constructor(private readonly limits: Limits) {
    checkLimit("maxSteps", limits.maxSteps);
    checkLimit("timeout", limits.timeout);
    checkLimit("maxMemory", limits.maxMemory);
    this.due = Math.min(INTERVAL, limits.maxSteps ?? Infinity);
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

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.due) this.check();
  }

  /** How many more steps are sure to be allowed. */
  get remaining(): number {
    return (this.limits.maxSteps ?? Infinity) - this.steps;
  }

  /** Milliseconds left before the time limit. */
  get timeLeft(): number {
    return (this.limits.timeout ?? Infinity) - this.elapsed;
  }

  get signal(): Signal | undefined {
    return this.limits.signal;
  }

  check(): void {
    const { maxSteps = Infinity, timeout = Infinity, signal } = this.limits;
    if (signal?.aborted) throw signal.reason;
    if (this.steps > maxSteps) throw new LimitError("steps", `The limit of ${maxSteps} steps was reached.`);
    this.due = Math.min(this.steps + INTERVAL, maxSteps);
    this.lookAtClock();
    if (this.elapsed > timeout) throw new LimitError("time", `The time limit of ${timeout / 1000} s was reached.`);
    if (this.sinceTick < TICK) return;
    this.sinceTick = 0;
    this.overdue = true;
    this.reserve(0);
  }

  /** Throws unless the heap may grow by so many more bytes. */
  reserve(bytes: number): void {
    const { maxMemory = DEFAULT_MAX_MEMORY } = this.limits;
    const used = heapUsed();
    this.gauged = used !== undefined;
    // The least, because the heap may have been full of garbage at the start.
    this.leastHeap = Math.min(this.leastHeap, used ?? 0);
    if ((used ?? 0) - this.leastHeap + bytes > maxMemory * MEGABYTE)
      throw new LimitError("memory", `The memory limit of ${maxMemory} MB was reached.`);
  }

  private lookAtClock(): void {
    const now = Date.now();
    const passed = Math.max(0, now - (this.lastLook ?? now));
    this.elapsed += passed;
    this.sinceTick += passed;
    this.lastLook = now;
  }
}

function checkLimit(name: string, limit: unknown): void {
  if (limit !== undefined && !(typeof limit === "number" && limit >= 0))
    throw new RangeError(`${name} must be a number that is not negative.`);
}
