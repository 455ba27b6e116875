import { Float, type Term, Var, argsOf, isInteger, struct } from "../../machine/terms/term.js";
import { keyOf } from "./database.js";
import { OutOfScopeError, programError } from "./stops.js";

const FUNCTIONS = new Map<string, (a: bigint, b: bigint) => bigint>([
  ["+/2", (a, b) => a + b],
  ["-/2", (a, b) => a - b],
  ["*/2", (a, b) => a * b],
  ["///2", (a, b) => a / divisor(b)],
  ["rem/2", (a, b) => a % divisor(b)],
  ["mod/2", (a, b) => ((a % divisor(b)) + b) % b],
  ["min/2", (a, b) => (a < b ? a : b)],
  ["max/2", (a, b) => (a > b ? a : b)],
  ["+/1", (a) => a],
  ["-/1", (a) => -a],
  ["abs/1", (a) => (a < 0n ? -a : a)],
]);

/** The value of an integer expression whose bound variables have been replaced. */
export function evaluate(expression: Term): bigint {
  const parentsFirst = [expression];
  for (const part of parentsFirst) {
    if (part instanceof Var) throw programError("instantiation_error");
    if (part instanceof Float) throw new OutOfScopeError("the oracle computes with integers only");
    if (isInteger(part)) continue;
    if (!FUNCTIONS.has(keyOf(part))) throw programError(struct("type_error", ["evaluable", keyOf(part)]));
    parentsFirst.push(...argsOf(part));
  }
  const values = new Map<Term, bigint>();
  for (const part of parentsFirst.toReversed()) {
    if (isInteger(part)) values.set(part, BigInt(part));
    else if (!(part instanceof Var || part instanceof Float)) {
      const [a, b] = argsOf(part).map((arg) => values.get(arg)!);
      values.set(part, FUNCTIONS.get(keyOf(part))!(a, b));
    }
  }
  return values.get(expression)!;
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw programError(struct("evaluation_error", ["zero_divisor"]));
  return value;
}
