// Most linear constraints are `X - Y + Offset` in some relation to 0. These do that case without a loop.
import type { Integer, Struct } from "../../../terms/term.js";
import { add, negate, subtract } from "../domains/bounds.js";
import type { Cell } from "../store/cell.js";
import type { Change, Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";
import { differenceOf, type Relation } from "./sum.js";

const WAKES_ON: Readonly<Record<Relation, Change>> = { "#=": "domain", "#\\=": "value", "#=<": "bounds" };

export class Pair implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn: Change;
  readonly isIdempotent = true;

  constructor(
    private readonly x: Cell,
    private readonly y: Cell,
    private readonly offset: Integer,
    private readonly relation: Relation,
  ) {
    this.cells = [x, y];
    this.wakesOn = WAKES_ON[relation];
  }

  propagate(run: Propagation): boolean {
    const { x, y, offset, wakesOn } = this;
    if (wakesOn === "bounds")
      return keepBelow(run, x, y, offset) && (add(x.domain.max, offset) > y.domain.min || run.retire());
    if (wakesOn === "domain") return keepApart(run, x, y, offset);
    if (x.isFixed) return run.retire() && run.remove(y, add(x.domain.min, offset));
    return !y.isFixed || (run.retire() && run.remove(x, subtract(y.domain.min, offset)));
  }

  goal(): Struct | undefined {
    const { x, y, offset, relation } = this;
    const sum = differenceOf(x, y, offset);
    const isEntailed = relation === "#\\=" ? !x.domain.shifted(offset).meets(y.domain) : sum.truth(relation) === true;
    return isEntailed ? undefined : sum.goal(relation);
  }
}

/** Narrows the bounds for `x + gap =< y`. */
export function keepBelow(run: Propagation, x: Cell, y: Cell, gap: Integer): boolean {
  return run.between(x, -Infinity, subtract(y.domain.max, gap)) && run.between(y, add(x.domain.min, gap), Infinity);
}

/** Narrows the domains for `x + gap = y`, on behalf of the constraint at work. */
export function keepApart(run: Propagation, x: Cell, y: Cell, gap: Integer): boolean {
  if (gap === 0) return run.retire() && run.equate(x, y);
  return run.within(y, x.domain.shifted(gap)) && run.within(x, y.domain.shifted(negate(gap)));
}
