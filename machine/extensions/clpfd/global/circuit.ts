import { struct, type Struct } from "../../../terms/term.js";
import { listOf, type Cell } from "../store/cell.js";
import type { Propagation } from "../store/propagation.js";
import { strongComponents } from "./components.js";
import { AllDistinct, areSeparate } from "./distinct.js";

export function postCircuit(run: Propagation, cells: readonly Cell[]): boolean {
  const { length } = cells;
  if (!cells.every((cell, i) => run.between(cell, 1, length) && (length === 1 || run.remove(cell, i + 1))))
    return false;
  return areSeparate(cells) && run.post(new Circuit(cells));
}

/** Each cell is the place of the next node, counted from 1, on one round trip through all. */
class Circuit extends AllDistinct {
  override readonly isIdempotent = false;

  override propagate(run: Propagation): boolean {
    if (!super.propagate(run)) return false;
    const successors = this.cells.map(({ domain }) => domain.values().map((place) => Number(place) - 1));
    const components = strongComponents(successors);
    return components.every((component) => component === components[0]) && this.keepPathsOpen(run, successors);
  }

  override goal(): Struct {
    return struct("circuit", [listOf(this.cells)]);
  }

  /** A path of fixed steps must not return to its start before it has been everywhere. */
  private keepPathsOpen(run: Propagation, successors: readonly (readonly number[])[]): boolean {
    const isEntered = successors.map(() => false);
    for (const next of successors) if (next.length === 1) isEntered[next[0]] = true;
    for (let start = 0; start < successors.length; start++) {
      if (isEntered[start]) continue;
      let [end, visited] = [start, 1];
      for (; successors[end].length === 1; visited++) end = successors[end][0];
      if (visited < successors.length && !run.remove(this.cells[end], start + 1)) return false;
    }
    return true;
  }
}
