import { charge } from "../../../../effort.js";
import { evaluationError } from "../../../../terms/raised.js";

/** A sum that is this small a share of its terms is taken for their rounding errors. */
const TOLERANCE = 1e-10;

function sum(x: number, y: number): number {
  const total = x + y;
  if (!Number.isFinite(total)) throw evaluationError("float_overflow");
  return Math.abs(total) <= TOLERANCE * Math.abs(x) ? 0 : total;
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

  /** Takes the unknown out, and gives the factor that it had. */
  remove(unknown: Unknown): number {
    const factor = this.factors.get(unknown) ?? 0;
    this.factors.delete(unknown);
    return factor;
  }
}
