// The simplex method. Each choice falls on the lowest slack, which is Bland's rule against going round in circles.
import { charge } from "../../../../effort.js";
import type { Var } from "../../../../terms/term.js";
import { Linear } from "./linear.js";

/** A number stands for a slack, which is the amount by which an inequality holds, and is never negative. */
export type Unknown = Var | number;
export type Form = Linear<Unknown>;

const isSlack = (unknown: Unknown): unknown is number => typeof unknown === "number";

function lowestRaising({ factors }: Form): number | undefined {
  let lowest: number | undefined;
  for (const [unknown, factor] of factors)
    if (factor > 0 && isSlack(unknown) && unknown < (lowest ?? Infinity)) lowest = unknown;
  return lowest;
}

/** The equations come before the inequalities, and `tighten` before any question. */
export class Tableau {
  /** Some unknowns in terms of the others, which stand at zero. A slack's row has only slacks. */
  readonly rows = new Map<Unknown, Form>();
  /** By slack. */
  private readonly isStrict: boolean[] = [];

  /** The same form, in the unknowns that have no row. */
  reduced(form: Form): Form {
    const result: Form = new Linear(form.constant);
    for (const [unknown, factor] of form.factors) result.add(this.rows.get(unknown) ?? Linear.of(unknown), factor);
    return result;
  }

  /** Whether it can be zero. */
  equate(form: Form): boolean {
    const zero = this.reduced(form);
    if (!zero.isConstant) this.solveFor(steadiest(zero)!, zero);
    return !zero.isConstant || zero.constant === 0;
  }

  requirePositive(form: Form, isStrict: boolean): void {
    const slack = this.isStrict.push(isStrict) - 1;
    const zero = this.reduced(form).add(Linear.of(slack), -1);
    this.solveFor(steadiest(zero) ?? slack, zero);
  }

  /** Whether there is a solution. Inequalities that leave no room become equations. */
  tighten(): boolean {
    if (!this.makeFeasible()) return false;
    for (const [slack, isStrict] of this.isStrict.entries()) {
      if (this.maximum(Linear.of(slack), 0) > 0) continue;
      if (isStrict) return false;
      const zero = this.reduced(Linear.of(slack));
      if (!zero.isConstant) this.solveFor([...zero.factors.keys()][0], zero);
    }
    return true;
  }

  /** Stops early at a value beyond `enough`. */
  maximum(form: Form, enough = Infinity): number {
    for (;;) {
      const objective = this.reduced(form);
      if (objective.constant > enough) return objective.constant;
      if (steadiest(objective) !== undefined) return Infinity;
      const entering = lowestRaising(objective);
      if (entering === undefined) return objective.constant;
      const leaving = this.firstToBlock(entering);
      if (leaving === undefined) return Infinity;
      this.pivot(leaving, entering);
    }
  }

  private makeFeasible(): boolean {
    for (;;) {
      const negative = this.isStrict.findIndex((_, slack) => (this.rows.get(slack)?.constant ?? 0) < 0);
      if (negative < 0) return true;
      const entering = lowestRaising(this.rows.get(negative)!);
      if (entering === undefined) return false;
      this.pivot(negative, entering);
    }
  }

  private firstToBlock(rising: number): number | undefined {
    let [first, least]: [number | undefined, number] = [undefined, Infinity];
    for (const slack of this.isStrict.keys()) {
      const row = this.rows.get(slack);
      const fall = -(row?.factors.get(rising) ?? 0);
      if (fall > 0 && row!.constant / fall < least) [first, least] = [slack, row!.constant / fall];
    }
    return first;
  }

  private pivot(leaving: number, entering: number): void {
    const zero = this.rows.get(leaving)!.add(Linear.of(leaving), -1);
    this.rows.delete(leaving);
    this.solveFor(entering, zero);
  }

  private solveFor(unknown: Unknown, zero: Form): void {
    const value = zero.over(-zero.factors.get(unknown)!);
    value.remove(unknown);
    charge(this.rows.size);
    for (const row of this.rows.values()) if (row.factors.has(unknown)) row.add(value, row.remove(unknown));
    this.rows.set(unknown, value);
  }
}

/** The variable with the largest factor, by which it is safest to divide. */
function steadiest({ factors }: Form): Var | undefined {
  let [best, largest]: [Var | undefined, number] = [undefined, 0];
  for (const [unknown, factor] of factors)
    if (!isSlack(unknown) && Math.abs(factor) > largest) [best, largest] = [unknown, Math.abs(factor)];
  return best;
}
