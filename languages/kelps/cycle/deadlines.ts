// Finds, by interval arithmetic, the residues and plans that the passing of time has made hopeless.
import { Float, Struct, Var, isStruct, type Term } from "../../../machine/terms/term.js";
import { itemsOf } from "./steps.js";

type Range = readonly [least: number, most: number];

const ANY: Range = [-Infinity, Infinity];
/** Deeper expressions count as unknown, which only keeps a plan for longer. */
const DEEPEST = 32;

/** Whether the steps cannot all come true, if no state before `time` and no event that starts before `start` can help. */
export function isHopeless(steps: Term, time: number, start: number): boolean {
  const ranges = new Map<Var, Range>();
  const least = (term: Term): number => rangeOf(term, ranges)[0];
  let hopeless = false;
  let narrowed = false;
  const atLeast = (term: Term, bound: number): void => {
    const [low, high] = rangeOf(term, ranges);
    if (high < bound) hopeless = true;
    if (!(term instanceof Var) || bound <= low) return;
    ranges.set(term, [bound, high]);
    narrowed = true;
  };
  const ordered = (small: Term, large: Term, strictly: boolean): void => {
    const high = rangeOf(large, ranges)[1];
    if (strictly && Number.isFinite(high) && least(small) >= high) hopeless = true;
    atLeast(large, least(small));
  };
  const all = flattened(steps);
  // Each round carries the bounds one constraint further.
  for (let round = 0; round <= all.length && !hopeless && (round === 0 || narrowed); round++) {
    narrowed = false;
    for (const { name, args } of all) {
      const [a, from, to] = args;
      if (name === "$state" || name === "$if" || name === "$ends") atLeast(a, time);
      else if (args.length === 3) {
        atLeast(from, start);
        atLeast(to, Math.max(time, least(from) + (name === "$composite" ? 0 : 1)));
      } else if (isStruct(a, "is", 2) && a.args[0] instanceof Var && !ranges.has(a.args[0]))
        ranges.set(a.args[0], rangeOf(a.args[1], ranges));
      else if (name === "$test") {
        const { name: relation, args: sides } = a as Struct;
        if (["<", "=<", "=:="].includes(relation)) ordered(sides[0], sides[1], relation === "<");
        if ([">", ">=", "=:="].includes(relation)) ordered(sides[1], sides[0], relation === ">");
      }
    }
    if (!all.some(({ name }) => name === "$test")) break;
  }
  return hopeless;
}

/** The steps, with those of parallel threads among them. */
export function flattened(steps: Term): Struct[] {
  const all: Struct[] = [];
  for (const pending = itemsOf(steps).reverse(); pending.length > 0;) {
    const step = pending.pop()!;
    if (step.name !== "$fork") all.push(step);
    else for (const inner of itemsOf(step.args[0]).flatMap(itemsOf).reverse()) pending.push(inner);
  }
  return all;
}

function rangeOf(term: Term, ranges: ReadonlyMap<Var, Range>, depth = 0): Range {
  if (typeof term === "number") return [term, term];
  if (term instanceof Float) return [term.value, term.value];
  if (term instanceof Var) return ranges.get(term) ?? ANY;
  if (!(term instanceof Struct) || term.args.length > 2 || depth > DEEPEST) return ANY;
  const [[a, b], [c, d] = ANY] = term.args.map((arg) => rangeOf(arg, ranges, depth + 1));
  switch (`${term.name}/${term.args.length}`) {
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
