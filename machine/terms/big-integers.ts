// What work on big integers costs. JavaScript cannot interrupt it, so what would not fit is refused beforehand.
import { charge, needMemory, needTime } from "../effort.js";
import type { Integer } from "./term.js";

/** Up to so many bits, any operation takes a few microseconds at most. */
const SMALL_BITS = 2 ** 12;
/** Comparing with a bound of another length takes no time. Firefox cannot make an integer of over 2 ** 20 bits. */
const RUNGS = [SMALL_BITS, 2 ** 14, 2 ** 16, 2 ** 18, 2 ** 20 - 128].map((bits) => ({
  bits,
  high: 1n << BigInt(bits),
  low: -1n << BigInt(bits),
}));

/** A pass over so many bits takes as long as one over a node of a term. */
const BITS_PER_NODE = 512;
/** A product of two numbers of so many bits is the unit of the estimates. It takes a few milliseconds. */
const UNIT_BITS = 2 ** 19;
const NODES_PER_UNIT = 200_000;
/** As measured on V8, beside a product of the same size. */
const QUOTIENT_FACTOR = 4.3;
const WRITING_FACTOR = 8;
const READING_FACTOR = 2.5;

/** Of the magnitude. */
export function bitLength(x: Integer): number {
  let rest = BigInt(x < 0 ? -x : x);
  let bits = rest === 0n ? 0 : 1;
  for (let places = rest < RUNGS[0].high ? SMALL_BITS / 2 : 2 ** 30; places >= 1; places /= 2) {
    const upper = rest >> BigInt(places);
    if (upper !== 0n) [rest, bits] = [upper, bits + places];
  }
  return bits;
}

/** At least the number of bits, and exact for a large number. */
export function roughBits(x: Integer): number {
  if (typeof x === "number") return 64;
  for (let i = 0; i < RUNGS.length; i++) if (x < RUNGS[i].high && x > RUNGS[i].low) return RUNGS[i].bits;
  return bitLength(x);
}

/** For a sum, whose operands are about as large as its result, and so need not be measured beforehand. */
export function charged(result: bigint): bigint {
  if (result >= RUNGS[0].high || result <= RUNGS[0].low)
    charge(result < RUNGS[3].high && result > RUNGS[3].low ? 256 : 8192);
  return result;
}

/** For a shift or the like. */
export function chargeLinear(x: Integer, y: Integer = 0, addedBits = 0): void {
  const bits = Math.max(roughBits(x), roughBits(y)) + addedBits;
  needMemory(bits / 8);
  charge(Math.min(bits / BITS_PER_NODE, NODES_PER_UNIT) | 0);
}

export function chargeProduct(bits: number, otherBits: number, factor = 1): void {
  if (bits * otherBits <= 4 * SMALL_BITS ** 2) return charge(32);
  const [long, short] = [Math.max(bits, otherBits) / UNIT_BITS, Math.min(bits, otherBits) / UNIT_BITS];
  // Karatsuba's method below the unit, and Fourier transforms above it.
  const units = factor * long * (short < 1 ? Math.min(1, 2.5 * short ** 0.58) : 1 + Math.log2(short) / 7);
  // The transforms need several times the room of the result.
  needMemory(((bits + otherBits) / 8) * (short < 1 ? 1 : 4));
  if (units > 4) needTime(() => units * timeOneUnit());
  charge((Math.min(units, 1) * NODES_PER_UNIT) | 0);
}

export function chargeQuotient(x: Integer, y: Integer): void {
  const [bits, divisorBits] = [roughBits(x), roughBits(y)];
  const isExact = bits > RUNGS.at(-1)!.bits;
  chargeProduct(isExact ? Math.max(64, bits - divisorBits) : bits, divisorBits, QUOTIENT_FACTOR);
}

/** For making a number of so many bits from its digits. */
export function chargeReading(bits: number): void {
  chargeProduct(bits, bits, READING_FACTOR);
}

export function chargeWriting(bits: number): void {
  chargeProduct(bits, bits, WRITING_FACTOR);
}

export function digitsOf(x: Integer, radix = 10): string {
  if (typeof x === "number") return x.toString(radix);
  if (Number.isInteger(Math.log2(radix))) chargeLinear(x, 0, 7 * roughBits(x));
  else chargeWriting(roughBits(x));
  return x.toString(radix);
}

/** Milliseconds on this computer, as busy as it now is. The better of two tries, since one may meet the collector. */
function timeOneUnit(): number {
  const x = (1n << BigInt(UNIT_BITS)) / 7n;
  const times = [x + 1n, x + 2n].map((y) => {
    const start = performance.now();
    return x * y > 0n ? performance.now() - start : 0;
  });
  return Math.min(...times);
}
