import { gcd, magnitude, remainder } from "../../../arithmetic/integers.js";
import { struct, type Integer, type Struct, type Term } from "../../../terms/term.js";
import { add, divideDown, divideUp, negate, times, type Bound } from "../domains/bounds.js";
import type { Cell } from "../store/cell.js";

/** How a sum compares with 0. */
export type Relation = "#=" | "#\\=" | "#=<";

/** Beyond so many cells, a map finds a repeated one sooner than a search does. */
const FEW = 12;

/** A constant plus multiples of cells. It changes only while it is being built. */
export class Sum {
  constructor(
    readonly cells: Cell[] = [],
    readonly factors: Integer[] = [],
    public constant: Integer = 0,
  ) {}

  plus(factor: Integer, cell: Cell): this {
    this.cells.push(cell);
    this.factors.push(factor);
    return this;
  }

  plusSum(factor: Integer, { cells, factors, constant }: Sum): this {
    for (let i = 0; i < cells.length; i++) this.plus(times(factor, factors[i]), cells[i]);
    this.constant = add(this.constant, times(factor, constant));
    return this;
  }

  /** The same, with each cell once, and none that is fixed or has the factor 0. */
  simplified(): Sum {
    const sum = new Sum([], [], this.constant);
    const places = this.cells.length > FEW ? new Map<Cell, number>() : undefined;
    for (let i = 0; i < this.cells.length; i++) {
      const cell = this.cells[i];
      const factor = this.factors[i];
      const place = places === undefined ? sum.cells.indexOf(cell) : (places.get(cell) ?? -1);
      if (cell.isFixed) sum.constant = add(sum.constant, times(factor, cell.domain.min));
      else if (place >= 0) sum.factors[place] = add(sum.factors[place], factor);
      else {
        places?.set(cell, sum.cells.length);
        sum.plus(factor, cell);
      }
    }
    if (!sum.factors.includes(0)) return sum;
    const counts = (_: unknown, i: number): boolean => sum.factors[i] !== 0;
    return new Sum(sum.cells.filter(counts), sum.factors.filter(counts), sum.constant);
  }

  /** A simplified sum, with the smallest factors, that is in the relation whenever this one is. */
  reduced(relation: Relation): Sum {
    const sum = this.simplified();
    let divisor: Integer = 0;
    for (let i = 0; i < sum.factors.length && divisor !== 1; i++)
      divisor = divisor === 0 ? magnitude(sum.factors[i]) : gcd(divisor, sum.factors[i]);
    if (divisor <= 1) return sum;
    if (relation !== "#=<" && remainder(sum.constant, divisor) !== 0) return new Sum([], [], 1);
    const factors = sum.factors.map((factor) => divideDown(factor, divisor));
    return new Sum(sum.cells, factors, divideUp(sum.constant, divisor));
  }

  /** The least value of the `i`th multiple. */
  low(i: number): Bound {
    const factor = this.factors[i];
    const { domain } = this.cells[i];
    return factor === 1 ? domain.min : times(factor, factor > 0 ? domain.min : domain.max);
  }

  high(i: number): Bound {
    const factor = this.factors[i];
    const { domain } = this.cells[i];
    return factor === 1 ? domain.max : times(factor, factor > 0 ? domain.max : domain.min);
  }

  /** The value of all but the multiples at these places. The others must be fixed. */
  rest(first: number, second = -1): Integer {
    let rest = this.constant;
    for (let i = 0; i < this.cells.length; i++) if (i !== first && i !== second) rest = add(rest, this.low(i));
    return rest;
  }

  /** The place of the first cell from `start` on that is not fixed, or -1. */
  nextOpen(start: number): number {
    for (let i = start; i < this.cells.length; i++) if (!this.cells[i].isFixed) return i;
    return -1;
  }

  /** The value of the one open cell that makes the sum 0, if there is one. */
  root(place: number): Integer | undefined {
    const factor = this.factors[place];
    const rest = this.rest(place);
    if (factor === 1 || factor === -1) return factor === 1 ? negate(rest) : rest;
    return remainder(rest, factor) === 0 ? divideDown(negate(rest), factor) : undefined;
  }

  /** Whether the relation holds, if the domains tell. */
  truth(relation: Relation): boolean | undefined {
    let low: Bound = this.constant;
    let high: Bound = this.constant;
    for (let i = 0; i < this.cells.length; i++) {
      low = add(low, this.low(i));
      high = add(high, this.high(i));
    }
    if (relation === "#=<") return high <= 0 ? true : low > 0 ? false : undefined;
    if (low > 0 || high < 0) return relation === "#\\=";
    if (low === high) return relation === "#=";
    const open = this.nextOpen(0);
    if (this.nextOpen(open + 1) >= 0) return undefined;
    const root = this.root(open);
    return root !== undefined && this.cells[open].domain.has(root) ? undefined : relation === "#\\=";
  }

  /** The comparison as a person would write it, with no negative factor. */
  goal(relation: Relation): Struct {
    const { cells, factors, constant } = this.simplified();
    const side = (sign: number): Term[] =>
      cells.flatMap(({ term }, i) => {
        const factor = times(sign, factors[i]);
        return factor < 0 ? [] : factor === 1 ? [term] : [struct("*", [factor, term])];
      });
    const total = (terms: Term[]): Term => terms.reduce((sum, term) => struct("+", [sum, term]));
    const [left, right] = [side(1), side(-1)];
    if (right.length === 0) return struct(relation, [left.length === 0 ? 0 : total(left), negate(constant)]);
    if (left.length === 0) return struct(relation === "#=<" ? "#>=" : relation, [total(right), constant]);
    if (relation === "#=<" && constant === 1) return struct("#<", [total(left), total(right)]);
    if (constant !== 0) (constant > 0 ? left : right).push(magnitude(constant));
    return struct(relation, [total(left), total(right)]);
  }
}

export function differenceOf(x: Cell, y: Cell, constant: Integer = 0): Sum {
  return new Sum([x, y], [1, -1], constant);
}
