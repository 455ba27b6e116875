import { charge } from "../../../effort.js";
import type { Integer } from "../../../terms/term.js";
import { add, compareBounds, greatest, isInfinite, least, negate, type Bound } from "./bounds.js";
import { NO_HOLES, areSame, count, merged, seek, withHole, type Holes } from "./holes.js";

/** A set of integers, which never changes. An operation that removes nothing gives the same object. */
export class Domain {
  static readonly EMPTY = new Domain(Infinity, -Infinity, NO_HOLES, 0);
  static readonly ALL = Domain.range(-Infinity, Infinity);
  static readonly BOOLEAN = Domain.range(0, 1);

  private constructor(
    readonly min: Bound,
    readonly max: Bound,
    private readonly holes: Holes,
    /** The number of members, which is exact only if it is a safe integer. */
    readonly size: number,
  ) {}

  private static measured(min: Bound, max: Bound, holes: Holes): Domain {
    return new Domain(min, max, holes, count(min, max, holes));
  }

  static range(low: Bound, high: Bound): Domain {
    return low > high || low === Infinity || high === -Infinity ? Domain.EMPTY : Domain.measured(low, high, NO_HOLES);
  }

  static only(value: Integer): Domain {
    return new Domain(value, value, NO_HOLES, 1);
  }

  static of(values: Iterable<Integer>): Domain {
    return Domain.spanning([...values].map((value) => Domain.only(value)));
  }

  static union(domains: readonly Domain[]): Domain {
    const intervals: Domain[] = [];
    for (const domain of domains) {
      if (domain.holes.length > 0) for (const ends of domain.intervals()) intervals.push(Domain.range(...ends));
      else if (!domain.isEmpty) intervals.push(domain);
    }
    return Domain.spanning(intervals);
  }

  /** The union of domains that have members, and no holes. */
  private static spanning(intervals: Domain[]): Domain {
    if (intervals.length === 0) return Domain.EMPTY;
    charge(intervals.length);
    if (intervals.some(({ min }, i) => i > 0 && min < intervals[i - 1].min))
      intervals.sort((a, b) => compareBounds(a.min, b.min));
    const holes: Integer[] = [];
    let { max } = intervals[0];
    for (const interval of intervals) {
      if (interval.min > add(max, 1)) holes.push(add(max, 1), add(interval.min, -1));
      max = greatest(max, interval.max);
    }
    return Domain.measured(intervals[0].min, max, holes);
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  get isFinite(): boolean {
    return !isInfinite(this.min) && !isInfinite(this.max);
  }

  get hasHoles(): boolean {
    return this.holes.length > 0;
  }

  intervals(): [low: Bound, high: Bound][] {
    const { holes, min, max } = this;
    const intervals: [Bound, Bound][] = [];
    for (let i = 0; i <= holes.length && min <= max; i += 2)
      intervals.push([i === 0 ? min : add(holes[i - 1], 1), i === holes.length ? max : add(holes[i], -1)]);
    return intervals;
  }

  /** For a small domain only. */
  values(): Integer[] {
    const { holes, max } = this;
    const values: Integer[] = [];
    for (let value = this.min, i = 0; value <= max; value = add(value, 1)) {
      if (i < holes.length && value === holes[i]) value = holes[(i += 2) - 1];
      else values.push(value);
    }
    charge(values.length);
    return values;
  }

  has(value: Integer): boolean {
    return value >= this.min && value <= this.max && !this.hasHoleOver(value, value);
  }

  between(low: Bound, high: Bound): Domain {
    const { holes, min, max } = this;
    if (low <= min && high >= max) return this;
    low = greatest(low, min);
    high = least(high, max);
    if (holes.length === 0 || low > high) return Domain.range(low, high);
    let first = seek(holes, low);
    const end = seek(holes, high);
    if (first < holes.length && holes[first] <= low) low = add(holes[(first += 2) - 1], 1);
    if (end < holes.length && holes[end] <= high) high = add(holes[end], -1);
    if (first >= end) return Domain.range(low, high);
    charge((end - first) >> 3);
    const kept = end - first === holes.length ? holes : holes.slice(first, end);
    if (!Number.isSafeInteger(this.size)) return Domain.measured(low, high, kept);
    const lost = count(min, add(low, -1), holes, 0, first) + count(add(high, 1), max, holes, end);
    return new Domain(low, high, kept, this.size - lost);
  }

  without(value: Integer): Domain {
    if (!this.has(value)) return this;
    if (value === this.min || value === this.max || !Number.isSafeInteger(this.size)) return this.outside(value, value);
    return new Domain(this.min, this.max, withHole(this.holes, value, value), this.size - 1);
  }

  /** Without the integers from `low` to `high`. */
  outside(low: Bound, high: Bound): Domain {
    const { min, max } = this;
    if (low > high || low > max || high < min) return this;
    if (low <= min) return this.between(add(high, 1), Infinity);
    if (high >= max) return this.between(-Infinity, add(low, -1));
    return this.hasHoleOver(low, high) ? this : Domain.measured(min, max, withHole(this.holes, low, high));
  }

  intersect(other: Domain): Domain {
    if (other.holes.length === 0) return this.between(other.min, other.max);
    const holed = new Domain(-Infinity, Infinity, merged(this.holes, other.holes), Infinity);
    const common = holed.between(greatest(this.min, other.min), least(this.max, other.max));
    return common.min === this.min && common.max === this.max && areSame(common.holes, this.holes) ? this : common;
  }

  meets(other: Domain): boolean {
    if (this.size === 1) return other.has(this.min);
    return this.min <= other.max && other.min <= this.max && !this.intersect(other).isEmpty;
  }

  or(other: Domain): Domain {
    return this.isEmpty ? other : other.isEmpty ? this : Domain.union([this, other]);
  }

  complement(): Domain {
    const { holes, min, max } = this;
    const gaps = [Domain.range(-Infinity, add(min, -1))];
    for (let i = 0; i < holes.length; i += 2) gaps.push(Domain.range(holes[i], holes[i + 1]));
    return Domain.union([...gaps, Domain.range(add(max, 1), Infinity)]);
  }

  shifted(offset: Integer): Domain {
    if (offset === 0 || this.isEmpty) return this;
    const holes = this.holes.length === 0 ? NO_HOLES : this.holes.map((end) => add(end, offset));
    return new Domain(add(this.min, offset), add(this.max, offset), holes, this.size);
  }

  negated(): Domain {
    const holes = this.holes.length === 0 ? NO_HOLES : this.holes.map(negate).reverse();
    return new Domain(negate(this.max), negate(this.min), holes, this.size);
  }

  /** The absolute values of its members. */
  magnitudes(): Domain {
    return this.min >= 0 ? this : this.between(0, Infinity).or(this.between(-Infinity, -1).negated());
  }

  /** Its members and their negations. */
  withEitherSign(): Domain {
    return this.or(this.negated());
  }

  private hasHoleOver(low: Integer, high: Integer): boolean {
    const { holes } = this;
    const at = seek(holes, high);
    return at < holes.length && holes[at] <= low;
  }
}
