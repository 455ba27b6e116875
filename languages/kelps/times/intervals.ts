import { Float, Struct, Var, type Term } from "../../../machine/terms/term.js";

type Range = readonly [least: number, most: number];

const ANY: Range = [-Infinity, Infinity];
/** Deeper expressions count as unknown, which only keeps a plan for longer. */
const DEEPEST = 16;
const WHOLE = new Set(["+", "-", "*", "abs", "min", "max"]);

/** Bounds on the values of variables, and so of arithmetic expressions. They only ever narrow. */
export class Intervals {
  /** Some expression has no value left. */
  isEmpty = false;
  hasNarrowed = false;
  private readonly ranges = new Map<Var, Range>();
  /** The variables that stand for times, and so for whole numbers. */
  private readonly times = new Set<Term>();

  atLeast(time: Term, bound: number): void {
    this.times.add(time);
    this.narrow(time, bound, Infinity);
  }

  /** `small + gap =< large`. */
  order(small: Term, large: Term, gap: number): void {
    this.narrow(large, this.rangeOf(small)[0] + gap, Infinity);
    this.narrow(small, -Infinity, this.rangeOf(large)[1] - gap);
  }

  strictly(small: Term, large: Term): void {
    this.order(small, large, this.isWhole(small) && this.isWhole(large) ? 1 : 0);
    if (this.rangeOf(small)[0] >= this.rangeOf(large)[1]) this.isEmpty = true;
  }

  rangeOf(term: Term, depth = 0): Range {
    if (typeof term === "number") return [term, term];
    if (term instanceof Float) return Number.isFinite(term.value) ? [term.value, term.value] : ANY;
    if (term instanceof Var) return this.ranges.get(term) ?? ANY;
    if (!(term instanceof Struct) || term.arity > 2 || depth > DEEPEST) return ANY;
    const [[a, b], [c, d] = ANY] = term.args.map((arg) => this.rangeOf(arg, depth + 1));
    switch (`${term.name}/${term.arity}`) {
      case "+/2":
        return [a + c, b + d];
      case "-/2":
        return [a - d, b - c];
      case "-/1":
        return [-b, -a];
      case "*/2": {
        const corners = [a * c, a * d, b * c, b * d];
        return corners.some(Number.isNaN) ? ANY : [Math.min(...corners), Math.max(...corners)];
      }
      case "abs/1":
        return [Math.max(0, a, -b), Math.max(-a, b)];
      case "max/2":
        return [Math.max(a, c), Math.max(b, d)];
      case "min/2":
        return [Math.min(a, c), Math.min(b, d)];
      default:
        return ANY;
    }
  }

  private narrow(term: Term, least: number, most: number, depth = 0): void {
    const [low, high] = this.rangeOf(term, depth);
    if (high < least || low > most) this.isEmpty = true;
    if (this.isEmpty || !(least > low || most < high)) return;
    if (term instanceof Var) {
      this.ranges.set(term, [Math.max(low, least), Math.min(high, most)]);
      this.hasNarrowed = true;
    }
    // Working back through floats would round otherwise than the test itself does.
    if (!(term instanceof Struct) || !this.isWhole(term, depth)) return;
    const { name, args } = term;
    const [[a, b], [c, d] = ANY] = args.map((arg) => this.rangeOf(arg, depth + 1));
    const parts: Record<string, Range[]> = {
      "+/2": [
        [least - d, most - c],
        [least - b, most - a],
      ],
      "-/2": [
        [least + c, most + d],
        [a - most, b - least],
      ],
      "abs/1": [[a > -least ? Math.max(least, -most) : -most, b < least ? Math.min(-least, most) : most]],
      "max/2": [
        [d < least ? least : -Infinity, most],
        [b < least ? least : -Infinity, most],
      ],
      "min/2": [
        [least, c > most ? most : Infinity],
        [least, a > most ? most : Infinity],
      ],
    };
    parts[`${name}/${args.length}`]?.forEach(([from, to], i) => this.narrow(args[i], from, to, depth + 1));
  }

  private isWhole(term: Term, depth = 0): boolean {
    if (!(term instanceof Struct)) return typeof term === "number" || this.times.has(term);
    return depth < DEEPEST && WHOLE.has(term.name) && term.args.every((arg) => this.isWhole(arg, depth + 1));
  }
}
