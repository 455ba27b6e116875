// The functions that SWI-Prolog adds, or defines for more arguments.
import { charge } from "../effort.js";
import { bitLength, chargeLinear, digitsOf } from "../terms/big-integers.js";
import { domainError, evaluationError, explained, typeError } from "../terms/raised.js";
import { Float, type Integer, type Numeric } from "../terms/term.js";
import { real, real2, rounding } from "./floats.js";
import { asInteger, asPositive, bitAnd, difference, modulo, product, shift } from "./integers.js";
import { erf, erfc, logGamma, nextToward } from "./special-functions.js";

function asNatural(x: Numeric): Integer {
  const value = asInteger(x);
  if (value < 0) throw domainError("not_less_than_zero", value);
  return value;
}

function countOnes(x: Integer): number {
  chargeLinear(x);
  return x.toString(2).replaceAll("0", "").length;
}

/** The only rational numbers are the integers. */
function asRational(x: Numeric): Integer {
  if (x instanceof Float) throw typeError("rational", x);
  return x;
}

function modularPower(base: Integer, exponent: Integer, modulus: Integer): Integer {
  const factor = modulo(base, modulus);
  let power: Integer = 1;
  for (const bit of digitsOf(exponent, 2)) {
    charge(1);
    power = modulo(product(power, power), modulus);
    if (bit === "1") power = modulo(product(power, factor), modulus);
  }
  return power;
}

function refuseRational(): never {
  throw explained(evaluationError("undefined"), "rational numbers are not supported");
}

export const SWI_UNARY: Readonly<Record<string, (x: Numeric) => Numeric>> = {
  ceil: rounding(Math.ceil),
  denominator: (x) => (asRational(x), 1),
  erf: real(erf),
  erfc: real(erfc),
  eval: (x) => x,
  lgamma: real(logGamma),
  lsb: (x) => bitLength(bitAnd(asPositive(x), difference(0, asInteger(x)))) - 1,
  numerator: asRational,
  popcount: (x) => countOnes(asNatural(x)),
  rational: refuseRational,
  rationalize: refuseRational,
};

export const SWI_BINARY: Readonly<Record<string, (x: Numeric, y: Numeric) => Numeric>> = {
  atan: real2(Math.atan2),
  atan2: real2(Math.atan2),
  getbit: (x, index) => bitAnd(shift(asNatural(x), difference(0, asNatural(index))), 1),
  nexttoward: real2(nextToward),
  rdiv: refuseRational,
};

export const SWI_TERNARY: Readonly<Record<string, (x: Numeric, y: Numeric, z: Numeric) => Numeric>> = {
  powm: (base, exponent, modulus) => modularPower(asNatural(base), asNatural(exponent), asPositive(modulus)),
};
