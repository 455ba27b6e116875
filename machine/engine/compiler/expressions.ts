import { evaluate } from "../../arithmetic/evaluate.js";
import { findFunction } from "../../arithmetic/functions.js";
import type { Dialect } from "../../syntax/operators.js";
import type { NativeCode } from "../../program/procedure.js";
import { blame } from "../../terms/raised.js";
import { Struct, Var, isNumeric, type Atom, type Numeric, type Term } from "../../terms/term.js";
import type { Block } from "./block.js";
import { isVar, setting } from "./shapes.js";

/** An operation on two safe integers: when it gives one, and what it gives. */
type Shortcut = (x: string, y: string) => { readonly when: string; readonly value: string };

function ifSafe(value: string): ReturnType<Shortcut> {
  return { when: `Math.abs(${value}) <= ${Number.MAX_SAFE_INTEGER}`, value };
}

const small = (x: string): string => `(${x} | 0) === ${x}`;

const SHORTCUTS = new Map<string, Shortcut>([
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
const MOST_DEPTH = 6;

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
    findFunction(expression.name, expression.arity, unit.world.dialect);
  if (!apply) {
    const value = block.temporary(`(${block.build(expression)})`);
    const slowly = `${unit.constant(evaluateFor)}(${value}, ${unit.constant(caller)}, ${unit.constant(unit.world.dialect)})`;
    block.emit(`if (typeof ${value} !== "number") {
if (typeof ${value}.ref === "number") ${value} = ${value}.ref;
else ${block.owning(`${value} = ${slowly};`)}
}`);
    return value;
  }
  const operands = expression.args.map((arg) => evaluated(block, arg, caller, depth + 1));
  const general = `${unit.constant(apply)}(${operands.join(", ")})`;
  const shortcut = operands.length === 2 ? SHORTCUTS.get(expression.name)?.(operands[0], operands[1]) : undefined;
  const value = block.local();
  if (shortcut !== undefined)
    block.emit(`if (${areNumbers(...operands)} && ${shortcut.when}) ${value} = ${shortcut.value};\nelse`);
  block.emit(block.owning(`${value} = ${general};`));
  return value;
}

function evaluateFor(expression: Term, caller: string, dialect: Dialect): Numeric {
  try {
    return evaluate(expression, dialect);
  } catch (error) {
    throw blame(error, caller, 2);
  }
}

/** What a built-in of two expressions comes to when they hold only integers. */
export interface OnIntegers {
  /** One of the six arithmetic comparisons. `=:=` also binds a variable that is one whole side. */
  readonly comparison: Atom;
  /** A function of integers, which gives `undefined` where it has no value, and elsewhere agrees with `is/2`. */
  functionFor(name: Atom, arity: number): unknown;
}

export function onIntegersOf(code: NativeCode): OnIntegers | undefined {
  return (code as { readonly onIntegers?: OnIntegers }).onIntegers;
}

/** Emits JavaScript's arithmetic for as long as all values are safe integers, and behind it what `general` emits. */
export function tryIntegers(
  block: Block,
  declared: OnIntegers,
  operator: string,
  sides: readonly Term[],
  general: () => void,
): void {
  const isNew = (term: Term): boolean => term instanceof Var && !block.known.has(term);
  const isPlain = (term: Term, depth = 0): boolean =>
    term instanceof Struct
      ? depth < MOST_DEPTH &&
        declared.functionFor(term.name, term.arity) !== undefined &&
        term.args.every((arg) => isPlain(arg, depth + 1))
      : typeof term === "number" || (term instanceof Var && !isNew(term));
  const outputs = operator === "===" ? sides.filter((side) => side instanceof Var) : [];
  const output = outputs.find(isNew) ?? outputs.at(0);
  const inputs = output === undefined ? sides : sides.toSpliced(sides.indexOf(output), 1);
  if (!inputs.every((input) => isPlain(input))) return general();

  const [done, quick] = [block.unit.newName("done"), block.unit.newName("quick")];
  const valueOf = (term: Term): string => {
    if (typeof term === "number") return block.unit.constant(term);
    const value = term instanceof Struct ? applied(term) : block.valueOf(term);
    block.emit(`if (typeof ${value} !== "number") break ${quick};`);
    return value;
  };
  const applied = ({ name, args }: Struct): string => {
    const operands = args.map(valueOf);
    const call = `${block.unit.constant(declared.functionFor(name, args.length))}(${operands[0]}, ${operands.at(-1)!})`;
    const shortcut = args.length === 2 ? SHORTCUTS.get(name)?.(operands[0], operands[1]) : undefined;
    return block.temporary(shortcut === undefined ? call : `${shortcut.when} ? ${shortcut.value} : ${call}`);
  };
  const quickly = (): void => {
    block.emit(`${done}: {\n${quick}: {`);
    const [x, y] = inputs.map(valueOf);
    if (output === undefined) block.require(`${x} ${operator} ${y}`);
    else if (isNew(output)) block.introduce(output as Var, x, "number");
    else {
      const other = block.valueOf(output);
      block.emit(`if ${isVar(other)} ${setting(other, x)}`);
      block.emit(`else if (typeof ${other} !== "number") break ${quick};\nelse if (${other} !== ${x}) ${block.fail}`);
      block.noteBinding();
    }
    block.emit(`break ${done};\n}`);
  };
  block.alternatives(quickly, general);
  block.emit("}");
}
