// The functions that an expression may use. Adding one takes an entry here, and nothing else.
import * as integers from "../../../arithmetic/integers.js";
import { bitLength, digitsOf } from "../../../terms/big-integers.js";
import { struct, type Atom, type Integer, type Term } from "../../../terms/term.js";
import { add, compareBounds, greatest, least, negate, subtract, times } from "../domains/bounds.js";
import { Domain } from "../domains/domain.js";
import type { Cell } from "../store/cell.js";
import { narrowPower, narrowShift } from "./powers.js";
import {
  narrowExactQuotient,
  narrowModulo,
  narrowProduct,
  narrowRemainder,
  quotientNarrowing,
  type Narrowed,
  type Narrowing,
} from "./products.js";
import { Sum, differenceOf } from "./sum.js";

/** A function of one argument is given it twice. */
export interface Operation {
  /** `undefined` where it has no value. */
  readonly apply: (x: Integer, y: Integer) => Integer | undefined;
  /** Those that are linear need none. */
  readonly narrow?: Narrowing;
  /** A sum that is 0 just when `z` is the result, if the domains have come to allow one. */
  readonly asSum?: (x: Cell, y: Cell, z: Cell) => Sum | undefined;
  /** For one that may have no value. It must have one if its last operand is 1. */
  readonly guard?: Guard;
}

export interface Guard {
  isSure(x: Domain, y: Domain): boolean;
  /** A reifiable constraint that holds just when there is a value. */
  condition(x: Term, y: Term): Term;
}

const NOT_BY_ZERO: Guard = { isSure: (_, y) => !y.has(0), condition: (_, y) => struct("#\\=", [y, 0]) };

function division(divide: (x: Integer, y: Integer) => Integer, narrow: Narrowing): Operation {
  return { apply: (x, y) => (y === 0 ? undefined : divide(x, y)), narrow, guard: NOT_BY_ZERO };
}

/** A function of the bits of an integer from `lowest` on. */
function ofBits(lowest: number, count: (x: Integer) => number): Operation {
  return {
    apply: (x) => (x < lowest ? undefined : count(x)),
    narrow: (x, y) => [x.between(lowest, Infinity), y, Domain.range(0, x.isFinite ? bitLength(x.max) : Infinity)],
    guard: { isSure: (x) => x.min >= lowest, condition: (x) => struct("#>=", [x, lowest]) },
  };
}

function narrowMaximum(x: Domain, y: Domain, z: Domain): Narrowed {
  z = z.intersect(x.or(y)).between(greatest(x.min, y.min), Infinity);
  const below = Domain.range(-Infinity, z.max);
  return [y.meets(z) ? below : z, x.meets(z) ? below : z, z];
}

function narrowMinimum(x: Domain, y: Domain, z: Domain): Narrowed {
  const [a, b, c] = narrowMaximum(x.negated(), y.negated(), z.negated());
  return [a.negated(), b.negated(), c.negated()];
}

/** The lesser and the greater of two cells, if the domains tell. */
function ordered(x: Cell, y: Cell): Cell[] | undefined {
  return x === y || x.domain.max <= y.domain.min ? [x, y] : y.domain.max <= x.domain.min ? [y, x] : undefined;
}

function choosing(place: 0 | 1): Operation["asSum"] {
  return (x, y, z) => {
    const chosen = ordered(x, y)?.[place];
    return chosen && differenceOf(chosen, z);
  };
}

function unchangedByOne(x: Cell, y: Cell, z: Cell): Sum | undefined {
  return y.isFixed && y.domain.min === 1 ? differenceOf(x, z) : undefined;
}

function quotientAsSum(x: Cell, y: Cell, z: Cell): Sum | undefined {
  return x === y && !x.domain.has(0) ? new Sum([z], [1], -1) : unchangedByOne(x, y, z);
}

function productAsSum(x: Cell, y: Cell, z: Cell): Sum | undefined {
  if (x.isFixed || y.isFixed) return x.isFixed ? multiple(x, y, z) : multiple(y, x, z);
  return (z === x || z === y) && !z.domain.has(0) ? new Sum([z === x ? y : x], [1], -1) : undefined;
}

function multiple(factor: Cell, x: Cell, z: Cell): Sum {
  return new Sum([x, z], [factor.domain.min, -1]);
}

/** Where no operand is negative, a bitwise result needs no more bits than they do. */
function narrowBitwise(x: Domain, y: Domain): Narrowed {
  if (x.min < 0 || y.min < 0) return [x, y, Domain.ALL];
  const largest = greatest(x.max, y.max);
  return [x, y, Domain.range(0, largest === Infinity ? largest : add(integers.shift(1, bitLength(largest)), -1))];
}

function narrowRightShift(x: Domain, y: Domain, z: Domain): Narrowed {
  const [shifted, , result] = narrowShift(x, y.negated(), z);
  return [shifted, y, result];
}

const BINARY = new Map<Atom, Operation>(
  Object.entries<Operation>({
    "+": { apply: add },
    "-": { apply: subtract },
    "*": { apply: times, narrow: narrowProduct, asSum: productAsSum },
    "//": { ...division(integers.truncatedQuotient, quotientNarrowing(true)), asSum: quotientAsSum },
    div: { ...division(integers.flooredQuotient, quotientNarrowing(false)), asSum: quotientAsSum },
    mod: division(integers.modulo, narrowModulo),
    rem: division(integers.remainder, narrowRemainder),
    rdiv: {
      apply: (x, y) => (y === 0 || integers.remainder(x, y) !== 0 ? undefined : integers.truncatedQuotient(x, y)),
      narrow: narrowExactQuotient,
      guard: { isSure: () => false, condition: (x, y) => struct("#=", [struct("mod", [x, y]), 0]) },
    },
    "^": {
      apply: (x, y) => (x === 0 && y < 0 ? undefined : integers.integerPower(x, y)),
      narrow: narrowPower,
      asSum: unchangedByOne,
      guard: {
        isSure: (_, y) => y.min >= 0,
        condition: (x, y) => struct("#\\/", [struct("#>=", [y, 0]), struct("in", [x, struct("\\/", [-1, 1])])]),
      },
    },
    min: { apply: least, narrow: narrowMinimum, asSum: choosing(0) },
    max: { apply: greatest, narrow: narrowMaximum, asSum: choosing(1) },
    "/\\": { apply: integers.bitAnd, narrow: narrowBitwise },
    "\\/": { apply: integers.bitOr, narrow: narrowBitwise },
    xor: { apply: integers.bitXor, narrow: narrowBitwise },
    "<<": { apply: integers.shift, narrow: narrowShift },
    ">>": { apply: (x, y) => integers.shift(x, negate(y)), narrow: narrowRightShift },
  }),
);

const UNARY = new Map<Atom, Operation>(
  Object.entries<Operation>({
    "-": { apply: negate },
    "\\": { apply: (x) => subtract(-1, x) },
    abs: {
      apply: integers.magnitude,
      narrow: (x, y, z) => [z.between(0, Infinity).withEitherSign(), y, x.magnitudes()],
    },
    sign: {
      apply: (x) => compareBounds(x, 0),
      narrow: (x, y, z) => [
        x.between(z.min < 0 ? -Infinity : z.min, z.max > 0 ? Infinity : z.max),
        z.has(0) ? y : y.without(0),
        Domain.range(compareBounds(x.min, 0), compareBounds(x.max, 0)),
      ],
    },
    msb: ofBits(1, (x) => bitLength(x) - 1),
    lsb: ofBits(1, (x) => bitLength(integers.bitAnd(x, negate(x))) - 1),
    popcount: ofBits(0, (x) => digitsOf(x, 2).replaceAll("0", "").length),
  }),
);

export function findOperation(name: Atom, arity: number): Operation | undefined {
  return arity === 2 ? BINARY.get(name) : arity === 1 ? UNARY.get(name) : undefined;
}
