import { struct, type Struct } from "../../../terms/term.js";
import { Domain } from "../domains/domain.js";
import { listOf, type Cell } from "../store/cell.js";
import type { Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";

export function postElement(run: Propagation, index: Cell, items: readonly Cell[], value: Cell): boolean {
  return run.between(index, 1, items.length) && run.post(new Element(index, items, value));
}

/** The item at the index, counted from 1, is the value. */
class Element implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn = "domain";

  constructor(
    private readonly index: Cell,
    private readonly items: readonly Cell[],
    private readonly value: Cell,
  ) {
    this.cells = [index, value, ...items];
  }

  propagate(run: Propagation): boolean {
    const { index, items, value } = this;
    const all = index.domain.values() as number[];
    const places = all.filter((place) => items[place - 1].domain.meets(value.domain));
    if (places.length < all.length && !run.within(index, Domain.of(places))) return false;
    if (index.isFixed) return run.retire() && run.equate(items[places[0] - 1], value);
    return value.isFixed || run.within(value, Domain.union(places.map((place) => items[place - 1].domain)));
  }

  goal(): Struct | undefined {
    const { index, items, value } = this;
    const isSure = (item: Cell): boolean => item === value || (value.isFixed && item.term === value.term);
    if (index.domain.values().every((place) => isSure(items[Number(place) - 1]))) return undefined;
    return struct("element", [index.term, listOf(items), value.term]);
  }
}
