// Each decision is a frame of the engine's, so woken goals run between two, and the limits count each as a step.
import { truncatedQuotient } from "../../../arithmetic/integers.js";
import { charge } from "../../../effort.js";
import type { Engine } from "../../../engine/engine.js";
import { Frame, type Next } from "../../../engine/frames.js";
import { deref, type Integer, type Term } from "../../../terms/term.js";
import { add, least, subtract } from "../domains/bounds.js";
import { Domain } from "../domains/domain.js";
import { cellAt } from "../store/attribute.js";
import type { Cell } from "../store/cell.js";
import { Propagation } from "../store/propagation.js";
import type { Options } from "./options.js";

export interface Search {
  /** Terms, not cells: a variable that is unified with another may get that one's cell. */
  readonly variables: readonly Term[];
  readonly options: Options;
  /** Narrows the store further in each branch that is entered by backtracking. */
  readonly tighten: ((run: Propagation) => boolean) | undefined;
}

/** The variables before `start` have values. With `enum`, the one at `place` keeps its turn until it has one too. */
export function labeling(next: Frame, search: Search, start = 0, place = -1): Frame {
  return new Frame(decide, next, search, start, place);
}

function decide(engine: Engine, frame: Frame<Search, number, number>): Next {
  if (--engine.fuel < 0) return frame;
  const search = frame.a!;
  const { variables, options } = search;
  let start = frame.b!;
  while (start < variables.length && cellAt(deref(variables[start])) === undefined) start++;
  if (start === variables.length) return frame.next;
  const keepsTurn = frame.c! >= 0 && cellAt(deref(variables[frame.c!])) !== undefined;
  const place = keepsTurn ? frame.c! : select(search, start);
  const cell = cellAt(deref(variables[place]))!;
  const first = firstBranch(cell.domain, options);
  const after = labeling(frame.next, search, start, options.branching === "enum" ? place : -1);
  engine.pushChoice(new Frame(otherBranch, after, search, cell, first));
  const run = new Propagation(engine);
  return run.narrow(cell, first) && run.finish() ? after : undefined;
}

function otherBranch(engine: Engine, { next, a: search, b: cell, c: tried }: Frame<Search, Cell, Domain>): Next {
  const run = new Propagation(engine);
  const rest = cell!.domain.outside(tried!.min, tried!.max);
  return run.narrow(cell!, rest) && search!.tighten?.(run) !== false && run.finish() ? next : undefined;
}

/** One member, or the lower or the upper half. */
function firstBranch(domain: Domain, { order, branching, random }: Options): Domain {
  const { min, max } = domain;
  if (order === "random_value")
    return Domain.only(memberAt(domain, Math.floor(random() * Math.min(domain.size, 2 ** 53))));
  if (branching !== "bisect") return order === "up" ? domain.between(min, min) : domain.between(max, max);
  const middle = least(truncatedQuotient(add(min, max), 2), add(max, -1));
  return order === "up" ? domain.between(min, middle) : domain.between(add(middle, 1), max);
}

function memberAt(domain: Domain, place: Integer): Integer {
  for (const [low, high] of domain.intervals()) {
    if (add(low, place) <= high) return add(low, place);
    place = subtract(place, add(subtract(high, low), 1));
  }
  return domain.max;
}

const degreeOf = (cell: Cell): number => cell.propagators().length;

const IS_BETTER: Record<
  Exclude<Options["selection"], "leftmost" | "random_variable">,
  (cell: Cell, best: Cell) => boolean
> = {
  ff: (cell, best) => cell.domain.size < best.domain.size,
  ffc: (cell, best) =>
    cell.domain.size < best.domain.size || (cell.domain.size === best.domain.size && degreeOf(cell) > degreeOf(best)),
  min: (cell, best) => cell.domain.min < best.domain.min,
  max: (cell, best) => cell.domain.max > best.domain.max,
};

/** The place of the variable to decide next. Of equals, the leftmost wins. */
function select({ variables, options: { selection, random } }: Search, start: number): number {
  if (selection === "leftmost") return start;
  charge(variables.length - start);
  if (selection === "random_variable") {
    const open = [...variables.keys()].filter((i) => cellAt(deref(variables[i])) !== undefined);
    return open[Math.floor(random() * open.length)];
  }
  const isBetter = IS_BETTER[selection];
  let place = start;
  let best = cellAt(deref(variables[start]))!;
  // No open domain is smaller than 2.
  for (let i = start + 1; i < variables.length && !(selection === "ff" && best.domain.size === 2); i++) {
    const cell = cellAt(deref(variables[i]));
    if (cell === undefined || !isBetter(cell, best)) continue;
    place = i;
    best = cell;
  }
  return place;
}
