import type { Struct } from "../../../terms/term.js";
import { add, divideDown, divideUp, negate, subtract, times, type Bound } from "../domains/bounds.js";
import { Domain } from "../domains/domain.js";
import type { Cell } from "../store/cell.js";
import type { Change, Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";
import { Pair, keepApart } from "./pairs.js";
import { Sum, type Relation } from "./sum.js";

/** An equation of so few cells passes holes on, once two are left. A longer one looks only at bounds. */
export const MOST_WITH_HOLES = 3;

/** Constrains a sum to be in the relation to 0. */
export function postLinear(run: Propagation, whole: Sum, relation: Relation): boolean {
  const sum = whole.reduced(relation);
  if (sum.cells.length === 0) return sum.truth(relation)!;
  const { cells, factors, constant } = sum;
  if (cells.length === 2 && factors[0] === negate(factors[1])) {
    const positive = factors[0] > 0 ? 0 : 1;
    return run.post(new Pair(cells[positive], cells[1 - positive], constant, relation));
  }
  if (cells.length > 1) return run.post(new Linear(sum, relation));
  // Its one factor is now 1 or -1.
  const cell = cells[0];
  const root = sum.root(0)!;
  if (relation !== "#=<") return relation === "#=" ? run.fix(cell, root) : run.remove(cell, root);
  return factors[0] > 0 ? run.between(cell, -Infinity, root) : run.between(cell, root, Infinity);
}

export function postNegation(run: Propagation, sum: Sum, relation: Relation): boolean {
  if (relation === "#=<") return postLinear(run, new Sum([], [], 1).plusSum(-1, sum), relation);
  return postLinear(run, sum, relation === "#=" ? "#\\=" : "#=");
}

class Linear implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn: Change;
  readonly isIdempotent: boolean;

  constructor(
    private readonly sum: Sum,
    private readonly relation: Relation,
  ) {
    const { length } = (this.cells = sum.cells);
    this.wakesOn = relation === "#\\=" ? "value" : relation === "#=" && length <= MOST_WITH_HOLES ? "domain" : "bounds";
    this.isIdempotent = relation !== "#=";
  }

  propagate(run: Propagation): boolean {
    const { sum, relation } = this;
    if (relation === "#=<") return this.narrowBounds(run, false);
    const first = sum.nextOpen(0);
    if (first < 0) return (sum.rest(-1) === 0) === (relation === "#=") && run.retire();
    const second = sum.nextOpen(first + 1);
    if (second < 0) {
      const root = sum.root(first);
      run.retire();
      if (root === undefined) return relation === "#\\=";
      return relation === "#=" ? run.fix(sum.cells[first], root) : run.remove(sum.cells[first], root);
    }
    if (relation === "#\\=") return true;
    const isPair = this.wakesOn === "domain" && sum.nextOpen(second + 1) < 0;
    if (!isPair) return this.narrowBounds(run, true);
    if (this.isUnit(first) && this.isUnit(second)) return this.narrowPair(run, first, second);
    return this.narrowBounds(run, true) && this.passHoles(run, first, second) && this.passHoles(run, second, first);
  }

  goal(): Struct | undefined {
    return this.sum.truth(this.relation) === true ? undefined : this.sum.goal(this.relation);
  }

  private isUnit(place: number): boolean {
    const factor = this.sum.factors[place];
    return factor === 1 || factor === -1;
  }

  /** For `x = y + offset` and `x = offset - y`. */
  private narrowPair(run: Propagation, first: number, second: number): boolean {
    const { cells, factors } = this.sum;
    const x = cells[first];
    const y = cells[second];
    const offset = times(negate(factors[first]), this.sum.rest(first, second));
    if (factors[first] === factors[second])
      return run.within(x, y.domain.negated().shifted(offset)) && run.within(y, x.domain.negated().shifted(offset));
    return keepApart(run, y, x, offset);
  }

  /** With two cells left, each interval of one bounds an interval of the other. */
  private passHoles(run: Propagation, from: number, to: number): boolean {
    const { cells, factors } = this.sum;
    if (!cells[from].domain.hasHoles) return true;
    const rest = this.sum.rest(from, to);
    const divisor = negate(factors[to]);
    const images = cells[from].domain.intervals().map((ends) => {
      const [a, b] = ends.map((end) => add(times(factors[from], end), rest));
      const isRising = factors[from] > 0 === divisor > 0;
      return Domain.range(divideUp(isRising ? a : b, divisor), divideDown(isRising ? b : a, divisor));
    });
    return run.within(cells[to], Domain.union(images));
  }

  /** Each multiple is bounded by what the others can add up to. The infinite ones are counted, not added. */
  private narrowBounds(run: Propagation, isEquation: boolean): boolean {
    const { sum } = this;
    const { cells, factors } = sum;
    let lowest: Bound = sum.constant;
    let highest: Bound = sum.constant;
    let bottomless = 0;
    let topless = 0;
    for (let i = 0; i < cells.length; i++) {
      const low = sum.low(i);
      const high = sum.high(i);
      if (low === -Infinity) bottomless++;
      else lowest = add(lowest, low);
      if (high === Infinity) topless++;
      else highest = add(highest, high);
    }
    if ((bottomless === 0 && lowest > 0) || (isEquation && topless === 0 && highest < 0)) return false;
    if (!isEquation && topless === 0 && highest <= 0) return run.retire();
    for (let i = 0; i < cells.length; i++) {
      if (cells[i].isFixed) continue;
      const low = sum.low(i);
      const high = sum.high(i);
      let most: Bound = Infinity;
      let least: Bound = -Infinity;
      if (bottomless === 0) most = subtract(low, lowest);
      else if (bottomless === 1 && low === -Infinity) most = negate(lowest);
      if (isEquation && topless === 0) least = subtract(high, highest);
      else if (isEquation && topless === 1 && high === Infinity) least = negate(highest);
      if (most >= high && least <= low) continue;
      const factor = factors[i];
      const from = divideUp(factor > 0 ? least : most, factor);
      if (!run.between(cells[i], from, divideDown(factor > 0 ? most : least, factor))) return false;
    }
    return true;
  }
}
