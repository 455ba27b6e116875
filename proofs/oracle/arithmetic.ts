import {
  Float,
  PrologString,
  type Term,
  Var,
  argsOf,
  indicator,
  integer,
  isInteger,
  nameOf,
  struct,
} from "../../machine/terms/term.js";
import { keyOf } from "./clause.js";
import { OutOfScopeError, type Thrown, Undecided, programError } from "./stops.js";

/** Here every integer is a `bigint`, and every `number` a float. */
export type Quantity = bigint | number;

type Evaluable = (a: Quantity, b: Quantity) => Quantity;

/** Larger powers and shifts are left alone, since no step budget would stop them. */
const MAX_BITS = 1n << 16n;

// prettier-ignore
const FUNCTIONS = new Map<string, Evaluable>([
  ["+/2", mixed((a, b) => a + b, (a, b) => a + b)],
  ["-/2", mixed((a, b) => a - b, (a, b) => a - b)],
  ["*/2", mixed((a, b) => a * b, (a, b) => a * b)],
  ["//2", mixed((a, b) => (a % divisor(b) === 0n ? a / b : exactFloat(a) / exactFloat(b)), floatQuotient)],
  ["**/2", mixed(power, floatPower)],
  ["^/2", mixed(power, floatPower)],
  ["///2", whole((a, b) => a / divisor(b))],
  ["rem/2", whole((a, b) => a % divisor(b))],
  ["mod/2", whole(modulo)],
  ["div/2", whole((a, b) => (a - modulo(a, b)) / b)],
  ["gcd/2", whole(gcd)],
  ["<</2", whole((a, b) => a << small(b))],
  [">>/2", whole((a, b) => a >> small(b))],
  ["/\\/2", whole((a, b) => a & b)],
  ["\\//2", whole((a, b) => a | b)],
  ["xor/2", whole((a, b) => a ^ b)],
  ["\\/1", (a) => ~asInteger(a)],
  ["min/2", (a, b) => (a < b ? a : a > b ? b : tie(a, b))],
  ["max/2", (a, b) => (a > b ? a : a < b ? b : tie(a, b))],
  ["+/1", (a) => a],
  ["-/1", (a) => -a],
  ["abs/1", (a) => (typeof a === "number" ? Math.abs(a) : a < 0n ? -a : a)],
  ["sign/1", (a) => (typeof a === "number" ? Math.sign(a) : BigInt(Math.sign(Number(a))))],
  ["float/1", (a) => Number(a)],
  ["integer/1", rounded(nearest)],
  ["round/1", rounded(nearest)],
  ["truncate/1", rounded(Math.trunc)],
  ["floor/1", rounded(Math.floor)],
  ["ceiling/1", rounded(Math.ceil)],
  ["pi/0", () => Math.PI],
  ["e/0", () => Math.E],
  ...(["sqrt", "exp", "log", "log2", "log10", "sin", "cos", "tan", "asin", "acos", "atan"] as const).map(
    (name): [string, Evaluable] => [`${name}/1`, (a) => Math[name](Number(a))],
  ),
]);

/** Prolog evaluates these and the oracle does not, so they must not be taken for type errors. */
const UNKNOWN = new Set(
  `. inf infinite nan epsilon max_integer min_integer max_tagged_integer min_tagged_integer random random_float cputime
  realtime plus succ lcm msb copysign trunc float_integer_part float_fractional_part log atan atan2 cot acot sinh cosh
  tanh asinh acosh atanh`.split(/\s+/),
);

/** The value of an expression whose bound variables have been replaced. It goes from left to right. */
export function evaluate(expression: Term): Quantity {
  const values = new Map<Term, Quantity>();
  const pending = [expression];
  while (pending.length > 0) {
    const part = pending.at(-1)!;
    if (part instanceof Var) throw programError("instantiation_error");
    if (isInteger(part)) values.set(part, BigInt(part));
    else if (part instanceof Float) values.set(part, finite(part.value));
    else if (part instanceof PrologString) throw new Undecided();
    else {
      const args = argsOf(part);
      const compute = FUNCTIONS.get(keyOf(part));
      if (compute === undefined) throw notEvaluable(nameOf(part), args.length);
      const next = args.find((arg) => !values.has(arg));
      if (next !== undefined) {
        pending.push(next);
        continue;
      }
      values.set(part, finite(compute(values.get(args[0])!, values.get(args[1])!)));
    }
    pending.pop();
  }
  return values.get(expression)!;
}

export function toNumeral(value: Quantity): Term {
  return typeof value === "bigint" ? integer(value) : new Float(value);
}

function notEvaluable(name: string, arity: number): Error {
  if (UNKNOWN.has(name)) return new OutOfScopeError(`the oracle does not compute ${name}/${arity}`);
  return programError(struct("type_error", ["evaluable", indicator(name, arity)]));
}

function mixed(exact: (a: bigint, b: bigint) => Quantity, inexact: (a: number, b: number) => number): Evaluable {
  return (a, b) =>
    typeof a === "bigint" && typeof b === "bigint" ? exact(a, b) : inexact(finite(Number(a)), finite(Number(b)));
}

function whole(compute: (a: bigint, b: bigint) => bigint): Evaluable {
  return (a, b) => compute(asInteger(a), asInteger(b));
}

function rounded(round: (a: number) => number): Evaluable {
  return (a) => (typeof a === "bigint" ? a : BigInt(round(a)));
}

function nearest(a: number): number {
  return Math.sign(a) * Math.round(Math.abs(a));
}

function modulo(a: bigint, b: bigint): bigint {
  return ((a % divisor(b)) + b) % b;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) throw new Undecided();
  small(BigInt(base.toString(2).length) * exponent);
  return base ** exponent;
}

/** A whole power is the float nearest to the exact fraction, which the reading of a long numeral finds. */
function floatPower(base: number, exponent: number): number {
  if (!Number.isInteger(exponent) || base === 0 || !Number.isFinite(base)) return base ** exponent;
  let denominator = 1n;
  for (; !Number.isInteger(base); base *= 2) denominator *= 2n;
  const [above, below] = [BigInt(base), denominator].map((part) => power(part, BigInt(Math.abs(exponent))));
  const [top, bottom] = exponent < 0 ? [below, above] : [above, below];
  return Number(`${(top * 10n ** 1100n) / bottom}e-1100`);
}

function floatQuotient(a: number, b: number): number {
  if (b === 0 && a !== 0) throw zeroDivisor();
  return a / b;
}

/** Prologs differ on `max(1, 1.0)`. */
function tie(a: Quantity, b: Quantity): Quantity {
  if (!Object.is(a, b)) throw new Undecided();
  return a;
}

function asInteger(value: Quantity): bigint {
  if (typeof value === "number") throw programError(struct("type_error", ["integer", new Float(value)]));
  return value;
}

function exactFloat(value: bigint): number {
  if (!Number.isSafeInteger(Number(value))) throw new Undecided();
  return Number(value);
}

function small(bits: bigint): bigint {
  if (bits > MAX_BITS || bits < -MAX_BITS) throw new Undecided();
  return bits;
}

function finite<T extends Quantity>(value: T): T {
  if (typeof value === "number" && !Number.isFinite(value)) throw new Undecided();
  return value;
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw zeroDivisor();
  return value;
}

function zeroDivisor(): Thrown {
  return programError(struct("evaluation_error", ["zero_divisor"]));
}
