// Tasks and rectangles that must not overlap. Each pair has a constraint of its own, so a change wakes only its pairs.
import { charge } from "../../../effort.js";
import { expectBound, expectInteger, expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { Struct, list, struct, type Term } from "../../../terms/term.js";
import { add, subtract } from "../domains/bounds.js";
import { Cell, listOf } from "../store/cell.js";
import type { Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";

/** A stretch of time, or one side of a rectangle. */
interface Span {
  readonly start: Cell;
  readonly length: Cell;
}

/** A span for each dimension. */
type Box = readonly Span[];

export function postSerialized(run: Propagation, starts: Term, durations: Term): boolean {
  const cells = run.cells(starts);
  const lengths = expectList(durations).map((duration) => Cell.of(expectInteger(duration)));
  const boxes = cells.map((start, i) => [{ start, length: lengths[i] }]);
  return cells.length === lengths.length && postPairs(run, boxes);
}

export function postDisjoint(run: Propagation, rectangles: Term): boolean {
  const boxes = expectList(rectangles).map((item) => {
    const rectangle = expectBound(item);
    if (!(rectangle instanceof Struct) || rectangle.arity !== 4) throw domainError("rectangle", rectangle);
    const [x, width, y, height] = rectangle.args.map((arg) => run.cell(arg));
    return [
      { start: x, length: width },
      { start: y, length: height },
    ];
  });
  return postPairs(run, boxes);
}

function postPairs(run: Propagation, boxes: readonly Box[]): boolean {
  for (let i = 0; i < boxes.length; i++) {
    charge(8 * (boxes.length - i));
    for (let j = i + 1; j < boxes.length; j++) run.post(new Apart(boxes[i], boxes[j]));
  }
  return true;
}

function mayPrecede(a: Span, b: Span): boolean {
  return add(a.start.domain.min, a.length.domain.min) <= b.start.domain.max;
}

function mustPrecede(a: Span, b: Span): boolean {
  return add(a.start.domain.max, a.length.domain.max) <= b.start.domain.min;
}

/** Removes the starts at which `a` could be neither before `b` nor after it. */
function keepClear(run: Propagation, a: Span, b: Span): boolean {
  const lastBefore = subtract(b.start.domain.max, a.length.domain.min);
  const firstAfter = add(b.start.domain.min, b.length.domain.min);
  if (!run.narrow(a.start, a.start.domain.outside(add(lastBefore, 1), add(firstAfter, -1)))) return false;
  return mayPrecede(b, a) || run.between(a.length, -Infinity, subtract(b.start.domain.max, a.start.domain.min));
}

/** In some dimension, one of two boxes ends before the other starts. */
class Apart implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn = "bounds";

  constructor(
    private readonly a: Box,
    private readonly b: Box,
  ) {
    this.cells = [...a, ...b].flatMap(({ start, length }) => [start, length]);
  }

  propagate(run: Propagation): boolean {
    const { a, b } = this;
    let only = -1;
    let ways = 0;
    for (let i = 0; i < a.length; i++) {
      if (mustPrecede(a[i], b[i]) || mustPrecede(b[i], a[i])) return run.retire();
      if (!mayPrecede(a[i], b[i]) && !mayPrecede(b[i], a[i])) continue;
      only = i;
      ways++;
    }
    return ways === 1 ? keepClear(run, a[only], b[only]) && keepClear(run, b[only], a[only]) : ways > 1;
  }

  goal(): Struct {
    const { a, b } = this;
    if (a.length === 1)
      return struct("serialized", [listOf([a[0].start, b[0].start]), listOf([a[0].length, b[0].length])]);
    const sides = (box: Box): Term[] => box.flatMap(({ start, length }) => [start.term, length.term]);
    return struct("disjoint2", [list([struct("rect", sides(a)), struct("rect", sides(b))])]);
  }
}
