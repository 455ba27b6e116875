// The functions that SWI-Prolog adds, or defines for more arguments.
import { bitLength, chargeLinear } from "../terms/big-integers.js";
import { domainError, evaluationError, explained } from "../terms/raised.js";
import type { Integer, Numeric } from "../terms/term.js";
import { real2, rounding } from "./floats.js";
import { asInteger, asPositive, bitAnd, difference, shift } from "./integers.js";

function asNatural(x: Numeric): Integer {
  const value = asInteger(x);
  if (value < 0) throw domainError("not_less_than_zero", value);
  return value;
}

function countOnes(x: Integer): number {
  chargeLinear(x);
  return x.toString(2).replaceAll("0", "").length;
}

function refuseRational(): never {
  throw explained(evaluationError("undefined"), "rational numbers are not supported");
}

export const SWI_UNARY: Readonly<Record<string, (x: Numeric) => Numeric>> = {
  ceil: rounding(Math.ceil),
  eval: (x) => x,
  lsb: (x) => bitLength(bitAnd(asPositive(x), difference(0, asInteger(x)))) - 1,
  popcount: (x) => countOnes(asNatural(x)),
  rational: refuseRational,
  rationalize: refuseRational,
};

export const SWI_BINARY: Readonly<Record<string, (x: Numeric, y: Numeric) => Numeric>> = {
  atan: real2(Math.atan2),
  atan2: real2(Math.atan2),
  getbit: (x, index) => bitAnd(shift(asNatural(x), difference(0, asNatural(index))), 1),
  rdiv: refuseRational,
};
