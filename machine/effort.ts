// One step can sort a million items. So whatever walks or builds a user's data reports its work here, and the budget
// of the run in hand looks at its limits in time. A walk of terms knows no run, so that budget is found as a call
// stack finds its handler: it is set for the length of one synchronous call, and nothing of it stays behind.

/** The part of a `Budget` that is used. */
interface Account {
  readonly timeLeft: number;
  check(): void;
  reserve(bytes: number): void;
  reserveTime(milliseconds: number): void;
}

/** Nodes of work between two looks at the limits: about a millisecond. */
const BETWEEN_LOOKS = 16_384;
/** Less than this cannot matter before the next regular look. */
const MUCH_MEMORY = 2 ** 20;
const UNITS_OF_TEXT_PER_NODE = 16;
/** Milliseconds for one pass over a UTF-16 unit, which cannot be interrupted. */
const TEXT_PACE = 2e-6;

let current: Account | undefined;
let unchecked = 0;

/** Makes a budget the one that is charged, or none, and gives the one to put back afterwards. */
export function chargeTo(budget: Account | undefined): Account | undefined {
  const outer = current;
  current = budget;
  return outer;
}

export function chargingTo<T>(budget: Account | undefined, work: () => T): T {
  const outer = chargeTo(budget);
  try {
    return work();
  } finally {
    chargeTo(outer);
  }
}

/** Counts work, in nodes of a term. It throws if a limit has been reached, so call it only where that spoils nothing. */
export function charge(nodes: number): void {
  unchecked += nodes;
  if (unchecked > BETWEEN_LOOKS) checkLimits();
}

/** For after a call of the host, which may have taken any time, or aborted the run. */
export function checkLimits(): void {
  unchecked = 0;
  current?.check();
}

/** Call before allocating so many bytes in one go. */
export function needMemory(bytes: number): void {
  if (bytes > MUCH_MEMORY) current?.reserve(bytes);
}

/** Call before work that cannot be interrupted. The estimate, in milliseconds, is asked for only under a time limit. */
export function needTime(estimate: () => number): void {
  if (current !== undefined && current.timeLeft !== Infinity) current.reserveTime(estimate());
}

/** Call before a pass over a text of this length, or before making one. */
export function chargeText(length: number): void {
  if (length > MUCH_MEMORY) {
    needMemory(length);
    needTime(() => length * TEXT_PACE);
  }
  charge(Math.min(length / UNITS_OF_TEXT_PER_NODE, 2 * BETWEEN_LOOKS) | 0);
}
