// Each decision is a frame of the engine's, so woken goals run between two, and the limits count each as a step.
import { truncatedQuotient } from "../../../arithmetic/integers.js";
import { charge } from "../../../effort.js";
import type { Engine } from "../../../engine/engine.js";
import { Frame, type Next } from "../../../engine/frames.js";
import { deref, type Term } from "../../../terms/term.js";
import { add, least } from "../domains/bounds.js";
import type { Domain } from "../domains/domain.js";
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
  const { domain } = cell!;
  const { min, max } = tried!;
  const rest = min === domain.min ? domain.between(add(max, 1), Infinity) : domain.between(-Infinity, add(min, -1));
  return run.narrow(cell!, rest) && search!.tighten?.(run) !== false && run.finish() ? next : undefined;
}

/** The lowest or the highest members. */
function firstBranch(domain: Domain, { order, branching }: Options): Domain {
  const { min, max } = domain;
  if (branching !== "bisect") return order === "up" ? domain.between(min, min) : domain.between(max, max);
  const middle = least(truncatedQuotient(add(min, max), 2), add(max, -1));
  return order === "up" ? domain.between(min, middle) : domain.between(add(middle, 1), max);
}

const degreeOf = (cell: Cell): number => cell.propagators().length;

const IS_BETTER: Record<Exclude<Options["selection"], "leftmost">, (cell: Cell, best: Cell) => boolean> = {
  ff: (cell, best) => cell.domain.size < best.domain.size,
  ffc: (cell, best) =>
    cell.domain.size < best.domain.size || (cell.domain.size === best.domain.size && degreeOf(cell) > degreeOf(best)),
  min: (cell, best) => cell.domain.min < best.domain.min,
  max: (cell, best) => cell.domain.max > best.domain.max,
};

/** The place of the variable to decide next. Of equals, the leftmost wins. */
function select({ variables, options: { selection } }: Search, start: number): number {
  if (selection === "leftmost") return start;
  const isBetter = IS_BETTER[selection];
  let place = start;
  let best = cellAt(deref(variables[start]))!;
  charge(variables.length - start);
  // No open domain is smaller than 2.
  for (let i = start + 1; i < variables.length && !(selection === "ff" && best.domain.size === 2); i++) {
    const cell = cellAt(deref(variables[i]));
    if (cell === undefined || !isBetter(cell, best)) continue;
    place = i;
    best = cell;
  }
  return place;
}
