import { charge } from "../../../../effort.js";
import { evaluationError } from "../../../../terms/raised.js";

/** A sum that is this small a share of its terms is taken for their rounding errors. */
const TOLERANCE = 1e-10;
/** Large terms, such as times in milliseconds, may well differ by less. A sum this large needs the finer share. */
const NOTICEABLE = 1e-3;
const FINE_TOLERANCE = 1e-14;

function sum(x: number, y: number): number {
  const total = x + y;
  if (!Number.isFinite(total)) throw evaluationError("float_overflow");
  const tolerance = Math.abs(total) < NOTICEABLE ? TOLERANCE : FINE_TOLERANCE;
  return Math.abs(total) <= tolerance * Math.abs(x) ? 0 : total;
}

/** A constant plus multiples of unknowns, none of which is zero. */
export class Linear<Unknown> {
  readonly factors = new Map<Unknown, number>();

  constructor(public constant = 0) {}

  static of<Unknown>(unknown: Unknown): Linear<Unknown> {
    const linear = new Linear<Unknown>();
    linear.factors.set(unknown, 1);
    return linear;
  }

  get isConstant(): boolean {
    return this.factors.size === 0;
  }

  /** In place. */
  add(other: Linear<Unknown>, scale: number): this {
    charge(1 + other.factors.size);
    this.constant = sum(this.constant, other.constant * scale);
    for (const [unknown, factor] of other.factors) {
      const total = sum(this.factors.get(unknown) ?? 0, factor * scale);
      if (total === 0) this.factors.delete(unknown);
      else this.factors.set(unknown, total);
    }
    return this;
  }

  times(scale: number): Linear<Unknown> {
    return new Linear<Unknown>().add(this, scale);
  }

  /** Not by way of the reciprocal, which would round twice: 49 * (1 / 49) is not 1. */
  over(divisor: number): Linear<Unknown> {
    charge(1 + this.factors.size);
    const quotient = new Linear<Unknown>(sum(0, this.constant / divisor));
    for (const [unknown, factor] of this.factors)
      if (factor / divisor !== 0) quotient.factors.set(unknown, sum(0, factor / divisor));
    return quotient;
  }

  /** Takes the unknown out, and gives the factor that it had. */
  remove(unknown: Unknown): number {
    const factor = this.factors.get(unknown) ?? 0;
    this.factors.delete(unknown);
    return factor;
  }
}
