import { LimitError } from "./errors.js";

/** The part of an `AbortSignal` that is used, so that the types need neither the DOM's nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
}

export interface Limits {
  /** Transitions, and predicate calls inside plain goals. */
  readonly maxSteps?: number;
  /** Milliseconds spent proving. */
  readonly timeout?: number;
  readonly signal?: Signal;
}

/** Steps between two looks at the clock. */
const INTERVAL = 1024;

/** The one place where limits and cancellation are checked. */
export class Budget {
  private steps = 0;
  private due = 0;
  private elapsed = 0;
  private resumed = 0;

  constructor(private readonly limits: Limits) {
    for (const name of ["maxSteps", "timeout"] as const) {
      const limit = limits[name];
      if (limit !== undefined && !(typeof limit === "number" && limit >= 0))
        throw new RangeError(`${name} must be a number that is not negative.`);
    }
  }

  /** Time counts only between `resume` and `pause`, so a slow consumer of answers spends none. */
  resume(): void {
    this.resumed = Date.now();
    this.check();
  }

  pause(): void {
    this.elapsed += Date.now() - this.resumed;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.due) this.check();
  }

  private check(): void {
    const { maxSteps = Infinity, timeout = Infinity, signal } = this.limits;
    if (signal?.aborted) throw signal.reason;
    if (this.steps > maxSteps) throw new LimitError("steps", `The limit of ${maxSteps} steps was reached.`);
    if (this.elapsed + Date.now() - this.resumed > timeout)
      throw new LimitError("time", `The time limit of ${timeout / 1000} s was reached.`);
    this.due = Math.min(this.steps + INTERVAL, maxSteps);
  }
}
