import { charge } from "../../../effort.js";
import { struct, type Integer, type Struct } from "../../../terms/term.js";
import { compareBounds } from "../domains/bounds.js";
import { Domain } from "../domains/domain.js";
import { listOf, type Cell } from "../store/cell.js";
import type { Change, Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";
import { Matching } from "./matching.js";

/** So many values are removed one by one, and more in one go. */
const FEW = 8;

/** For the constraints of this file, in which no variable may come twice. */
export function areSeparate(cells: readonly Cell[]): boolean {
  return new Set(cells).size === cells.length;
}

/** Takes the value of each fixed cell from the others. */
export class AllDifferent implements Constraint {
  readonly wakesOn: Change = "value";
  readonly isIdempotent: boolean = true;
  protected readonly name: string = "all_different";
  /** The cells, with those first whose values the others have lost. Backtracking restores only how many those are. */
  private readonly order: Cell[];
  private done = 0;

  constructor(readonly cells: readonly Cell[]) {
    this.order = [...cells];
  }

  propagate(run: Propagation): boolean {
    const { order, done: before } = this;
    let done = before;
    for (let gathered = done; ;) {
      for (let i = gathered; i < order.length; i++) {
        const cell = order[i];
        if (!cell.isFixed) continue;
        order[i] = order[gathered];
        order[gathered++] = cell;
      }
      if (gathered === done) break;
      if (!this.takeValues(run, done, gathered)) return false;
      done = gathered;
    }
    if (done === before) return true;
    run.onUndo(() => (this.done = before));
    this.done = done;
    return true;
  }

  goal(): Struct | undefined {
    const intervals = this.cells.flatMap(({ domain }) => domain.intervals()).sort((a, b) => compareBounds(a[0], b[0]));
    const overlap = intervals.some(([low], i) => i > 0 && low <= intervals[i - 1][1]);
    return overlap ? struct(this.name, [listOf(this.cells)]) : undefined;
  }

  protected open(): Cell[] {
    return this.order.slice(this.done);
  }

  /** Takes the values of the cells from `start` up to `end` from all later ones. */
  private takeValues(run: Propagation, start: number, end: number): boolean {
    const { order } = this;
    charge(order.length - start);
    if (end - start <= FEW) {
      for (let i = start; i < end; i++)
        for (let j = i + 1; j < order.length; j++) if (!run.remove(order[j], order[i].domain.min)) return false;
      return true;
    }
    const taken = Domain.of(order.slice(start, end).map(({ domain }) => domain.min));
    if (taken.size < end - start) return false;
    const others = taken.complement();
    for (let i = end; i < order.length; i++) if (!run.within(order[i], others)) return false;
    return true;
  }
}

/** Removes every value that is in no assignment of different values to all. */
export class AllDistinct extends AllDifferent {
  override readonly wakesOn: Change = "domain";
  readonly isCostly = true;
  protected override readonly name: string = "all_distinct";

  override propagate(run: Propagation): boolean {
    if (!super.propagate(run)) return false;
    const open = this.open();
    const largest = largestHallSet(open);
    if (largest === 0) return true;
    const small = open.filter(({ domain }) => domain.size <= largest);
    const large = open.filter(({ domain }) => domain.size > largest);
    const numbers = new Map<Integer, number>();
    const numberOf = (value: Integer): number => numbers.get(value) ?? numbers.set(value, numbers.size).size - 1;
    const options = small.map(({ domain }) => domain.values().map(numberOf));
    const values = [...numbers.keys()];
    const filled = (count: number): number[] => values.map(() => count);
    const matching = new Matching(options, filled(0), filled(1));
    if (!matching.solve()) return false;
    for (let i = 0; i < small.length; i++)
      for (const value of options[i]) if (!matching.allows(i, value)) run.remove(small[i], values[value]);
    const usedUp = large.length === 0 ? [] : values.filter((_, value) => matching.isTight(value));
    const others = usedUp.length === 0 ? Domain.ALL : Domain.of(usedUp).complement();
    return large.every((cell) => run.within(cell, others)) && super.propagate(run);
  }
}

/**
 * Only a Hall set, which is k cells with just k values among them, takes values from other cells. So k cells must have
 * domains no larger than k, and a cell with a larger domain than any such k can stay out of the matching.
 */
function largestHallSet(cells: readonly Cell[]): number {
  const bySize = cells.map(() => 0);
  for (const { domain } of cells) if (domain.size < cells.length) bySize[domain.size]++;
  let largest = 0;
  for (let size = 1, count = 0; size < cells.length; size++) if ((count += bySize[size]) >= size) largest = size;
  return largest;
}
