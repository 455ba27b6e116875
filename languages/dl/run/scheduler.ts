import type { Procedure } from "../../../machine/program/procedure.js";
import type { Rule } from "../rule.js";
import type { Match } from "./matcher.js";

/** The facts that the scheduler keeps, each with a rule's label and a number. */
export const STATISTICS = ["average", "fired"] as const;

export function isStatistic({ name, arity }: Procedure): boolean {
  return arity === 2 && STATISTICS.some((each) => each === name);
}

export interface Statistics {
  readonly fired: number;
  /** The mean time of a firing, by the clock. It is 0 until there has been one. */
  readonly average: number;
}

export interface Contender {
  readonly rule: Rule;
  readonly rank: number;
  statistics: Statistics;
}

/** Monotonic rules take nothing from others, so they go first, as written. Consuming ones go fastest first. */
function precedes(a: Contender, b: Contender): boolean {
  const cost = ({ rule, statistics }: Contender): number => (rule.consuming ? statistics.average : -1);
  return cost(a) === cost(b) ? a.rank < b.rank : cost(a) < cost(b);
}

/** The matches that have yet to be tried. A rule's own are tried oldest first. */
export class Scheduler<T extends Contender> {
  private readonly ready = new Map<T, { matches: Match[]; later: Match[] }>();

  add(contender: T, match: Match): void {
    if (!this.ready.has(contender)) this.ready.set(contender, { matches: [], later: [] });
    this.ready.get(contender)!.later.push(match);
  }

  take(): [T, Match] | undefined {
    let best: T | undefined;
    for (const contender of this.ready.keys()) if (best === undefined || precedes(contender, best)) best = contender;
    if (best === undefined) return undefined;
    const queue = this.ready.get(best)!;
    if (queue.matches.length === 0) [queue.matches, queue.later] = [queue.later.reverse(), []];
    if (queue.matches.length + queue.later.length === 1) this.ready.delete(best);
    return [best, queue.matches.pop()!];
  }

  clear(): void {
    this.ready.clear();
  }
}
