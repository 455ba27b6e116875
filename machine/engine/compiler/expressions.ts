import { evaluate } from "../../arithmetic/evaluate.js";
import { findFunction } from "../../arithmetic/functions.js";
import type { Dialect } from "../../syntax/operators.js";
import { blame } from "../../terms/raised.js";
import { Struct, Var, isNumeric, type Numeric, type Term } from "../../terms/term.js";
import type { Block } from "./block.js";

/** An operation on two safe integers: when it gives one, and what it gives. */
type Shortcut = (x: string, y: string) => { readonly when: string; readonly value: string };

function ifSafe(value: string): ReturnType<Shortcut> {
  return { when: `Math.abs(${value}) <= ${Number.MAX_SAFE_INTEGER}`, value };
}

const small = (x: string): string => `(${x} | 0) === ${x}`;

export const SHORTCUTS = new Map<string, Shortcut>([
  ["+", (x, y) => ifSafe(`${x} + ${y}`)],
  ["-", (x, y) => ifSafe(`${x} - ${y}`)],
  // Adding 0 turns JavaScript's -0 into 0.
  ["*", (x, y) => ifSafe(`${x} * ${y} + 0`)],
  ["//", (x, y) => ({ when: `${small(x)} && ${y} > 0`, value: `(${x} / ${y}) | 0` })],
  ["mod", (x, y) => ({ when: `${x} >= 0 && ${y} > 0`, value: `${x} % ${y}` })],
  ["min", (x, y) => ({ when: "true", value: `Math.min(${x}, ${y})` })],
  ["max", (x, y) => ({ when: "true", value: `Math.max(${x}, ${y})` })],
  ["/\\", (x, y) => ({ when: `${small(x)} && ${small(y)}`, value: `${x} & ${y}` })],
  [">>", (x, y) => ({ when: `${small(x)} && ${y} >= 0 && ${y} < 32`, value: `${x} >> ${y}` })],
]);

/** A ground expression counts for nothing in a clause's size, so its depth is bounded here. */
export const MOST_DEPTH = 6;

export function areNumbers(...names: string[]): string {
  const tests = names.filter((name) => !name.startsWith("(")).map((name) => `typeof ${name} === "number"`);
  return tests.join(" && ") || "true";
}

/** Emits code that evaluates the expression for the built-in `caller`, and returns the name of its value. */
export function evaluated(block: Block, expression: Term, caller: string, depth = 0): string {
  const { unit } = block;
  if (isNumeric(expression)) return unit.constant(expression);
  if (expression instanceof Var && block.known.get(expression) === "number") return block.build(expression);
  const apply =
    expression instanceof Struct &&
    depth < MOST_DEPTH &&
    findFunction(expression.name, expression.args.length, unit.world.dialect);
  if (!apply) {
    const value = block.looked(block.build(expression));
    const slowly = `${unit.constant(evaluateFor)}(${value}, ${unit.constant(caller)}, ${unit.constant(unit.world.dialect)})`;
    block.emit(`if (typeof ${value} !== "number")`);
    block.owning(() => block.emit(`${value} = ${slowly};`));
    return value;
  }
  const operands = expression.args.map((arg) => evaluated(block, arg, caller, depth + 1));
  const general = `${unit.constant(apply)}(${operands.join(", ")})`;
  const shortcut = operands.length === 2 ? SHORTCUTS.get(expression.name)?.(operands[0], operands[1]) : undefined;
  const value = block.local();
  if (shortcut !== undefined)
    block.emit(`if (${areNumbers(...operands)} && ${shortcut.when}) ${value} = ${shortcut.value};\nelse`);
  block.owning(() => block.emit(`${value} = ${general};`));
  return value;
}

function evaluateFor(expression: Term, caller: string, dialect: Dialect): Numeric {
  try {
    return evaluate(expression, dialect);
  } catch (error) {
    throw blame(error, caller, 2);
  }
}
