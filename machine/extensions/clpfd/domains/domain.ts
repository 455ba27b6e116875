import { charge } from "../../../effort.js";
import type { Integer } from "../../../terms/term.js";
import { add, compareBounds, greatest, isInfinite, least, negate, subtract, type Bound } from "./bounds.js";

/** A set of integers, which never changes. An operation that removes nothing gives the same object. */
export class Domain {
  static readonly EMPTY = new Domain([], 0);
  static readonly ALL = Domain.range(-Infinity, Infinity);
  static readonly BOOLEAN = Domain.range(0, 1);

  readonly min: Bound;
  readonly max: Bound;

  private constructor(
    /** The first and the last member of each interval, in ascending order. No two intervals touch. */
    readonly edges: readonly Bound[],
    /** The number of members, which is exact only if it is a safe integer. */
    readonly size: number,
  ) {
    this.min = edges.length === 0 ? Infinity : edges[0];
    this.max = edges.length === 0 ? -Infinity : edges[edges.length - 1];
  }

  private static fromEdges(edges: readonly Bound[]): Domain {
    if (edges.length === 0) return Domain.EMPTY;
    charge(edges.length >> 2);
    let size = 0;
    for (let i = 0; i < edges.length; i += 2) size += Number(subtract(edges[i + 1], edges[i])) + 1;
    return new Domain(edges, size);
  }

  static range(low: Bound, high: Bound): Domain {
    if (low > high || low === Infinity || high === -Infinity) return Domain.EMPTY;
    return new Domain([low, high], Number(subtract(high, low)) + 1);
  }

  static only(value: Integer): Domain {
    return new Domain([value, value], 1);
  }

  static of(values: Iterable<Integer>): Domain {
    return Domain.union([...values].map((value) => Domain.only(value)));
  }

  static union(domains: readonly Domain[]): Domain {
    const intervals = domains.flatMap((domain) => domain.intervals()).sort((a, b) => compareBounds(a[0], b[0]));
    const edges: Bound[] = [];
    for (const [low, high] of intervals) {
      const last = edges.length - 1;
      if (last > 0 && low <= add(edges[last], 1)) edges[last] = greatest(edges[last], high);
      else edges.push(low, high);
    }
    charge(intervals.length);
    return Domain.fromEdges(edges);
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  get isFinite(): boolean {
    return !isInfinite(this.min) && !isInfinite(this.max);
  }

  intervals(): [low: Bound, high: Bound][] {
    const intervals: [Bound, Bound][] = [];
    for (let i = 0; i < this.edges.length; i += 2) intervals.push([this.edges[i], this.edges[i + 1]]);
    return intervals;
  }

  /** For a small domain only. */
  values(): Integer[] {
    const { edges } = this;
    const values: Integer[] = [];
    for (let i = 0; i < edges.length; i += 2)
      for (let value = edges[i]; value <= edges[i + 1]; value = add(value, 1)) values.push(value);
    charge(values.length);
    return values;
  }

  /** Where the first interval starts that does not end below the value. */
  private seek(value: Bound): number {
    const { edges } = this;
    let low = 0;
    for (let high = edges.length >> 1; low < high;) {
      const middle = (low + high) >> 1;
      if (edges[2 * middle + 1] < value) low = middle + 1;
      else high = middle;
    }
    return 2 * low;
  }

  has(value: Integer): boolean {
    return value >= this.min && value <= this.max && this.edges[this.seek(value)] <= value;
  }

  between(low: Bound, high: Bound): Domain {
    const { edges, min, max } = this;
    if (low <= min && high >= max) return this;
    if (edges.length === 2) return Domain.range(greatest(low, min), least(high, max));
    if (low > high || low > max || high < min) return Domain.EMPTY;
    const last = this.seek(least(high, max));
    const kept = edges.slice(this.seek(low), edges[last] <= high ? last + 2 : last);
    if (kept.length === 0) return Domain.EMPTY;
    kept[0] = greatest(kept[0], low);
    kept[kept.length - 1] = least(kept[kept.length - 1], high);
    return Domain.fromEdges(kept);
  }

  without(value: Integer): Domain {
    if (value < this.min || value > this.max) return this;
    const { edges } = this;
    const at = this.seek(value);
    const low = edges[at];
    const high = edges[at + 1];
    if (low > value) return this;
    if (this.size === 1) return Domain.EMPTY;
    charge(edges.length >> 3);
    const kept: Bound[] = [];
    for (let i = 0; i < at; i++) kept.push(edges[i]);
    if (low < value) kept.push(low, add(value, -1));
    if (high > value) kept.push(add(value, 1), high);
    for (let i = at + 2; i < edges.length; i++) kept.push(edges[i]);
    return new Domain(kept, this.size - 1);
  }

  /** Without the integers from `low` to `high`. */
  outside(low: Bound, high: Bound): Domain {
    if (low > high || low > this.max || high < this.min || this.edges[this.seek(low)] > high) return this;
    return this.intersect(Domain.range(low, high).complement());
  }

  intersect(other: Domain): Domain {
    const ours = this.edges;
    const theirs = other.edges;
    if (theirs.length === 2) return this.between(other.min, other.max);
    const edges: Bound[] = [];
    for (let i = 0, j = 0; i < ours.length && j < theirs.length;) {
      const low = greatest(ours[i], theirs[j]);
      const high = least(ours[i + 1], theirs[j + 1]);
      if (low <= high) edges.push(low, high);
      if (ours[i + 1] < theirs[j + 1]) i += 2;
      else j += 2;
    }
    const isSame = edges.length === ours.length && edges.every((edge, i) => edge === ours[i]);
    return isSame ? this : Domain.fromEdges(edges);
  }

  meets(other: Domain): boolean {
    if (this.size === 1) return other.has(this.min);
    return this.min <= other.max && other.min <= this.max && !this.intersect(other).isEmpty;
  }

  or(other: Domain): Domain {
    return this.isEmpty ? other : other.isEmpty ? this : Domain.union([this, other]);
  }

  complement(): Domain {
    const edges = [-Infinity, ...this.edges.map((edge, i) => add(edge, i % 2 === 0 ? -1 : 1)), Infinity];
    return Domain.fromEdges(edges.slice(this.min === -Infinity ? 2 : 0, this.max === Infinity ? -2 : undefined));
  }

  shifted(offset: Integer): Domain {
    if (offset === 0 || this.isEmpty) return this;
    return new Domain(
      this.edges.map((edge) => add(edge, offset)),
      this.size,
    );
  }

  negated(): Domain {
    return this.isEmpty ? this : new Domain(this.edges.map(negate).reverse(), this.size);
  }

  /** The absolute values of its members. */
  magnitudes(): Domain {
    return this.min >= 0 ? this : this.between(0, Infinity).or(this.between(-Infinity, -1).negated());
  }

  /** Its members and their negations. */
  withEitherSign(): Domain {
    return this.or(this.negated());
  }
}
