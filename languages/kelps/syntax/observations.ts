import { Var, isStruct, type Term } from "../../../machine/terms/term.js";
import { stampIn, type Clock } from "./clock.js";
import { NEEDS_CLOCK } from "./settings.js";
import { Malformed, conjuncts, timedEvent, type Timed } from "./shapes.js";

export interface Observation {
  readonly event: Term;
  readonly end: number;
}

/** What follows `observe`. An event with no time of its own has the last that is written. */
export function observationsIn(body: Term, clock: Clock | undefined): Observation[] {
  const parts = conjuncts(body).map((part): Timed =>
    isStruct(part, "at", 2) ? { event: part.first, end: part.second } : (timedEvent(part) ?? { event: part }),
  );
  const ends = parts.map(({ start, end }) =>
    end === undefined || end instanceof Var ? (typeof start === "number" ? start + 1 : start) : end,
  );
  const shared = ends.findLast((end) => end !== undefined);
  return parts.flatMap((part, i) =>
    conjuncts(part.event).map((event) => ({ event, end: endOf(ends[i] ?? shared, clock) })),
  );
}

function endOf(time: Term | undefined, clock: Clock | undefined): number {
  if (typeof time === "number" && time >= 2) return time;
  const stamp = time === undefined ? undefined : stampIn(time);
  if (stamp === undefined)
    throw new Malformed("an observation needs a time that ends at 2 or later, such as from 1 to 2");
  if (clock === undefined) throw new Malformed(`an observation at a date ${NEEDS_CLOCK}`);
  return clock.timeOf(stamp) + 1;
}
