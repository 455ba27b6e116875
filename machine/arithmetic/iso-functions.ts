import { evaluationError, typeError } from "../terms/raised.js";
import { Float, type Numeric } from "../terms/term.js";
import { checkedFloat, floatPower, real2, rounding } from "./floats.js";

function onFloat(compute: (x: Float) => Numeric): (x: Numeric) => Numeric {
  return (x) => {
    if (!(x instanceof Float)) throw typeError("float", x);
    return compute(x);
  };
}

function quotient(x: number, y: number): number {
  if (y === 0) throw evaluationError("zero_divisor");
  return x / y;
}

/** The functions that ISO defines otherwise than the default dialect does. The index is the arity. */
export const ISO_FUNCTIONS = [
  {},
  {
    floor: onFloat(rounding(Math.floor)),
    ceiling: onFloat(rounding(Math.ceil)),
    truncate: onFloat(rounding(Math.trunc)),
    // A half goes up, even below zero.
    round: onFloat(rounding(Math.round)),
    float_integer_part: onFloat(({ value }) => new Float(Math.trunc(value))),
    float_fractional_part: onFloat(({ value }) => checkedFloat(value % 1, value)),
  },
  { "/": real2(quotient), "**": real2(floatPower) },
] as const;
