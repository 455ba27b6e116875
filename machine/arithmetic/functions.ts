import { bitLength } from "../terms/big-integers.js";
import { negate } from "../syntax/numbers.js";
import type { Dialect } from "../syntax/operators.js";
import { blame, evaluationError, typeError } from "../terms/raised.js";
import { Float, type Atom, type Integer, type Numeric } from "../terms/term.js";
import { compareNumbers } from "./compare.js";
import {
  arcTangent,
  checkedFloat,
  floatPower,
  floatQuotient,
  hasSignBit,
  real,
  real2,
  roundHalfAway,
  rounding,
  toDouble,
} from "./floats.js";
import * as integers from "./integers.js";
import { ISO_FUNCTIONS } from "./iso-functions.js";
import { SWI_BINARY, SWI_TERNARY, SWI_UNARY } from "./swi-functions.js";

export type Evaluable = (...args: Numeric[]) => Numeric;
type Unary = (x: Numeric) => Numeric;
type Binary = (x: Numeric, y: Numeric) => Numeric;

/** The function of this name, whose errors name it as their context. */
export function findFunction(name: Atom, arity: number, dialect: Dialect = "reprove"): Evaluable | undefined {
  return (dialect === "reprove" ? undefined : VARIANTS[dialect].at(arity)?.get(name)) ?? STANDARD.at(arity)?.get(name);
}

function onIntegers(compute: (x: Integer, y: Integer) => Integer): Binary {
  return (x, y) => compute(integers.asInteger(x), integers.asInteger(y));
}

/** One float among the arguments makes it a function on floats. */
function mixed(exact: (x: Integer, y: Integer) => Numeric, inexact: (x: number, y: number) => number): Binary {
  const onFloats = real2(inexact);
  return (x, y) => (x instanceof Float || y instanceof Float ? onFloats(x, y) : exact(x, y));
}

function divide(x: Integer, y: Integer): Numeric {
  return integers.remainder(x, y) === 0 ? integers.truncatedQuotient(x, y) : checkedFloat(integers.ratio(x, y), 0);
}

function powerOrFraction(base: Integer, exponent: Integer): Numeric {
  return integers.integerPower(base, exponent) ?? new Float(floatPower(Number(base), Number(exponent)));
}

function wholePower(base: Integer, exponent: Integer): Integer {
  const power = integers.integerPower(base, exponent);
  if (power === undefined) throw typeError("float", base);
  return power;
}

/** Picks the argument that lies further in a direction. NaN wins, and so does a float over an equal integer. */
function extreme(direction: 1 | -1): Binary {
  return (x, y) => {
    const order = compareNumbers(x, y) * direction;
    if (Number.isNaN(order)) return new Float(NaN);
    return order > 0 || (order === 0 && x instanceof Float) ? x : y;
  };
}

/** An integer too large for a float still has a logarithm. */
function logarithm(log: (x: number) => number): (x: Numeric) => Float {
  const onFloats = real(log, (x) => x === 0);
  return (x) => {
    if (typeof x !== "bigint" || x < 0 || Number.isFinite(Number(x))) return onFloats(x);
    const dropped = bitLength(x) - 64;
    return new Float(log(Number(x >> BigInt(dropped))) + dropped * log(2));
  };
}

function logarithmToBase(base: Numeric, x: Numeric): Float {
  const divisor = naturalLog(base).value;
  if (divisor === 0) throw evaluationError("undefined");
  return new Float(naturalLog(x).value / divisor);
}

const naturalLog = logarithm(Math.log);
const add = mixed(integers.sum, (x, y) => x + y);

const CONSTANTS: Readonly<Record<Atom, () => Numeric>> = {
  pi: () => new Float(Math.PI),
  e: () => new Float(Math.E),
  inf: () => new Float(Infinity),
  infinite: () => new Float(Infinity),
  nan: () => new Float(NaN),
  epsilon: () => new Float(Number.EPSILON),
  max_tagged_integer: () => Number.MAX_SAFE_INTEGER,
  min_tagged_integer: () => Number.MIN_SAFE_INTEGER,
  // Integers have no bounds. Programs use these two to start a search for a least or a greatest.
  max_integer: () => 2n ** 63n - 1n,
  min_integer: () => -(2n ** 63n),
  random_float: () => new Float(Math.random() || Number.EPSILON),
  // Not every host can tell processor time, so the time since it started stands in.
  cputime: () => new Float(performance.now() / 1000),
  realtime: () => Math.floor(Date.now() / 1000),
};

const UNARY: Readonly<Record<Atom, Unary>> = {
  "-": negate,
  "+": (x) => x,
  abs: (x) => (x instanceof Float ? new Float(Math.abs(x.value)) : integers.magnitude(x)),
  sign: (x) => (x instanceof Float ? new Float(Math.sign(x.value)) : compareNumbers(x, 0)),
  succ: (x) => integers.sum(integers.asInteger(x), 1),
  "\\": (x) => integers.difference(-1, integers.asInteger(x)),
  msb: (x) => bitLength(integers.asPositive(x)) - 1,
  random: (x) => integers.randomBelow(integers.asPositive(x)),

  float: (x) => new Float(toDouble(x)),
  integer: rounding(roundHalfAway),
  round: rounding(roundHalfAway),
  truncate: rounding(Math.trunc),
  trunc: rounding(Math.trunc),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  float_integer_part: (x) => (x instanceof Float ? new Float(Math.trunc(x.value)) : x),
  float_fractional_part: (x) => (x instanceof Float ? checkedFloat(x.value % 1, x.value) : 0),

  sqrt: real(Math.sqrt),
  exp: real(Math.exp),
  log: naturalLog,
  log2: logarithm(Math.log2),
  log10: logarithm(Math.log10),
  sin: real(Math.sin),
  cos: real(Math.cos),
  tan: real(Math.tan),
  cot: real(
    (x) => 1 / Math.tan(x),
    (x) => x === 0,
  ),
  asin: real(Math.asin),
  acos: real(Math.acos),
  atan: real(Math.atan),
  acot: real((x) => Math.atan(1 / x)),
  sinh: real(Math.sinh),
  cosh: real(Math.cosh),
  tanh: real(Math.tanh),
  asinh: real(Math.asinh),
  acosh: real(Math.acosh),
  atanh: real(Math.atanh, (x) => Math.abs(x) === 1),
};

const BINARY: Readonly<Record<Atom, Binary>> = {
  "+": add,
  plus: add,
  "-": mixed(integers.difference, (x, y) => x - y),
  "*": mixed(integers.product, (x, y) => x * y),
  "/": mixed(divide, floatQuotient),
  "**": mixed(powerOrFraction, floatPower),
  "^": mixed(wholePower, floatPower),
  max: extreme(1),
  min: extreme(-1),

  "//": onIntegers(integers.truncatedQuotient),
  div: onIntegers(integers.flooredQuotient),
  rem: onIntegers(integers.remainder),
  mod: onIntegers(integers.modulo),
  gcd: onIntegers(integers.gcd),
  lcm: onIntegers(integers.lcm),
  "<<": onIntegers(integers.shift),
  ">>": onIntegers((x, places) => integers.shift(x, integers.difference(0, places))),
  "/\\": onIntegers(integers.bitAnd),
  "\\/": onIntegers(integers.bitOr),
  xor: onIntegers(integers.bitXor),

  atan2: real2(arcTangent),
  atan: real2(arcTangent),
  log: logarithmToBase,
  copysign: real2((x, sign) => (hasSignBit(sign) ? -Math.abs(x) : Math.abs(x))),
};

function blaming(name: Atom, arity: number, compute: Evaluable): Evaluable {
  return (x, y, z) => {
    try {
      return compute(x, y, z);
    } catch (error) {
      throw blame(error, name, arity);
    }
  };
}

function byArity(tables: readonly Readonly<Record<Atom, Evaluable>>[]): ReadonlyMap<Atom, Evaluable>[] {
  return tables.map(
    (table, arity) => new Map(Object.entries(table).map(([name, each]) => [name, blaming(name, arity, each)])),
  );
}

const STANDARD = byArity([CONSTANTS, UNARY, BINARY]);
const VARIANTS = {
  iso: byArity(ISO_FUNCTIONS),
  swi: byArity([{}, SWI_UNARY, { ...SWI_BINARY, "^": BINARY["**"] }, SWI_TERNARY]),
};
