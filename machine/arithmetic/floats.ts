import { evaluationError } from "../terms/raised.js";
import { Float, integer, type Integer, type Numeric } from "../terms/term.js";
import { power } from "./power.js";

export function toDouble(x: Numeric): number {
  if (typeof x === "number") return x;
  if (x instanceof Float) return x.value;
  const value = Number(x);
  if (!Number.isFinite(value)) throw evaluationError("float_overflow");
  return value;
}

/** Boxes what was computed from `x` and `y`. An infinity or a NaN may be passed on, but never arises. */
export function checkedFloat(result: number, x: number, y = 0): Float {
  if (Number.isFinite(result)) return new Float(result);
  if (Number.isNaN(result)) {
    if (!Number.isNaN(x) && !Number.isNaN(y)) throw evaluationError("undefined");
  } else if (Number.isFinite(x) && Number.isFinite(y)) throw evaluationError("float_overflow");
  return new Float(result);
}

/** A function on floats, which is undefined where `isPole` says so or where it gives NaN. */
export function real(compute: (x: number) => number, isPole?: (x: number) => boolean): (x: Numeric) => Float {
  return (argument) => {
    const x = toDouble(argument);
    if (isPole?.(x)) throw evaluationError("undefined");
    return checkedFloat(compute(x), x);
  };
}

export function real2(compute: (x: number, y: number) => number): (x: Numeric, y: Numeric) => Float {
  return (left, right) => {
    const x = toDouble(left);
    const y = toDouble(right);
    return checkedFloat(compute(x, y), x, y);
  };
}

export function rounding(round: (x: number) => number): (x: Numeric) => Integer {
  return (x) => {
    if (!(x instanceof Float)) return x;
    const whole = round(x.value);
    // Adding 0 turns -0 into 0.
    if (Number.isSafeInteger(whole)) return whole + 0;
    if (!Number.isFinite(whole)) throw evaluationError("undefined");
    return integer(BigInt(whole));
  };
}

export function roundHalfAway(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

export function hasSignBit(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

export function arcTangent(y: number, x: number): number {
  if (x === 0 && y === 0) throw evaluationError("undefined");
  return Math.atan2(y, x);
}

export function floatQuotient(x: number, y: number): number {
  if (y === 0 && !Number.isNaN(x)) throw evaluationError(x === 0 ? "undefined" : "zero_divisor");
  return x / y;
}

export function floatPower(base: number, exponent: number): number {
  if (base === 0 && exponent < 0) throw evaluationError("zero_divisor");
  return base === 1 ? 1 : power(base, exponent);
}
