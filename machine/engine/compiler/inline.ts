import type { NativeCode } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { compareAtoms } from "../../terms/compare.js";
import { variablesOf } from "../../terms/rebuild.js";
import { Var, argsOf, arityOf, nameOf, type Callable, type Term } from "../../terms/term.js";
import type { Block } from "./block.js";
import { areNumbers, evaluated, onIntegersOf, tryIntegers } from "./expressions.js";
import { testFor } from "./rules.js";
import { isCompound, isVar } from "./shapes.js";

export const COMPARISONS = new Map([
  ["<", "<"],
  [">", ">"],
  ["=<", "<="],
  [">=", ">="],
  ["=:=", "==="],
  ["=\\=", "!=="],
]);

const ORDERINGS = new Map([
  ["@<", "<"],
  ["@>", ">"],
  ["@=<", "<="],
  ["@>=", ">="],
]);

/** A condition on a name that has been looked at. */
export type TypeTest = (term: string) => string;

const TYPE_TESTS = new Map<string, TypeTest>([
  ["var", isVar],
  ["nonvar", (t) => `!${isVar(t)}`],
  ["atom", (t) => `typeof ${t} === "string"`],
  ["integer", (t) => `typeof ${t} === "number" || typeof ${t} === "bigint"`],
  ["number", (t) => `typeof ${t} === "number" || typeof ${t} === "bigint" || ${t} instanceof Float`],
  ["atomic", (t) => `!${isVar(t)} && !${isCompound(t)}`],
  ["compound", isCompound],
]);

/** For a call of a built-in. */
export function typeTestFor(goal: Callable, world: World): TypeTest | undefined {
  const { name, arity } = world.link(nameOf(goal), arityOf(goal));
  // The dialect swi has an `atom/1` of its own.
  return arity !== 1 || (name === "atom" && world.dialect === "swi") ? undefined : TYPE_TESTS.get(name);
}

/** Emits a built-in that has at most one solution. False, with nothing emitted, for any other goal. */
export function inline(block: Block, goal: Callable): boolean {
  const args = argsOf(goal);
  const builtin = testFor(goal, block.unit.world);
  if (builtin === undefined) return false;
  const { name } = block.unit.world.link(nameOf(goal), args.length);
  const [left, right] = args;
  const typeTest = typeTestFor(goal, block.unit.world);
  if (typeTest !== undefined) block.require(typeTest(block.looked(block.build(left))));
  else if (args.length === 2 && name === "=") unification(block, left, right);
  else if (args.length === 2 && name === "is") block.match(left, evaluated(block, right, name), "number");
  else if (args.length === 2 && COMPARISONS.has(name)) {
    const [x, y] = args.map((arg) => evaluated(block, arg, name));
    const operator = COMPARISONS.get(name)!;
    block.require(`${areNumbers(x, y)} ? ${x} ${operator} ${y} : compareNumbers(${x}, ${y}) ${operator} 0`);
  } else if (args.length === 2 && (name === "==" || name === "\\==")) {
    const [x, y] = args.map((arg) => block.looked(block.build(arg)));
    const same = `${x} === ${y} || typeof ${x} === "object" && typeof ${y} === "object" && compareTerms(${x}, ${y}) === 0`;
    block.require(name === "==" ? same : `!(${same})`);
  } else if (args.length === 2 && ORDERINGS.has(name))
    block.require(`${standardOrder(block, left, right)} ${ORDERINGS.get(name)!} 0`);
  else if (args.length === 3 && name === "compare" && isNew(block, left, args.slice(1))) {
    const order = standardOrder(block, right, args[2]);
    block.match(left, `${order} < 0 ? "<" : ${order} > 0 ? ">" : "="`, "enclosed");
  } else if (args.length === 2 && name === "\\=") {
    const [x, y] = valuesOf(block, args);
    block.emit(
      `if (typeof ${x} !== "object" && typeof ${y} !== "object") {\nif (${x} === ${y}) ${block.fail}\n} else {`,
    );
    callBuiltin(block, builtin, name, [x, y]);
    block.emit("}");
  } else if (name === "fail") block.emit(block.fail);
  else if (args.length === 3 && name === "arg" && isNew(block, args[2], [left, right])) {
    const [index, term] = [left, right].map((arg) => block.looked(block.build(arg)));
    const found = block.temporary(
      `typeof ${index} === "number" && ${isCompound(term)} && ${index} > 0 ? ${term}.arg(${index} - 1) : undefined`,
    );
    block.emit(`if (${found} === undefined) {`);
    callBuiltin(block, builtin, name, [index, term, "new Var(m.clock++)"]);
    block.emit(`${block.fail}\n}`);
    block.match(args[2], found, "enclosed");
  } else if (args.length === 3 && name === "functor") functor(block, builtin, args);
  else {
    const call = (): void => callBuiltin(block, builtin, name, valuesOf(block, args));
    const declared = onIntegersOf(builtin);
    if (declared === undefined) call();
    else tryIntegers(block, declared, COMPARISONS.get(declared.comparison)!, args, call);
  }
  return true;
}

function valuesOf(block: Block, args: readonly Term[]): string[] {
  return args.map((arg) => block.looked(block.build(arg)));
}

function callBuiltin(block: Block, builtin: NativeCode, name: string, values: readonly string[]): void {
  block.noteBinding();
  block.owning(
    () => block.require(`${block.unit.constant(builtin.run)}(${["m", ...values].join(", ")})`),
    `blame(error, ${block.unit.constant(name)}, ${values.length})`,
  );
}

/** Taking a term apart makes no variables for its name and its arity. */
function functor(block: Block, builtin: NativeCode, args: readonly Term[]): void {
  const [whole, name, arity] = args;
  if (!(whole instanceof Var) || !block.known.has(whole))
    return callBuiltin(block, builtin, "functor", valuesOf(block, args));
  const term = block.looked(block.build(whole));
  const before = new Map(block.known);
  block.emit(`if ${isVar(term)} {`);
  callBuiltin(block, builtin, "functor", [term, ...valuesOf(block, [name, arity])]);
  block.emit("} else {");
  const after = block.known;
  block.known = new Map(before);
  block.match(name, `${isCompound(term)} ? ${term}.name : ${term}`, "enclosed");
  block.match(arity, `${isCompound(term)} ? ${term}.arity : 0`, "enclosed");
  block.emit("}");
  // Only what both branches have learnt is sure.
  for (const variable of after.keys()) block.known.set(variable, before.get(variable) ?? "anything");
}

/** Whether the term is a variable that has no value so far, and is in none of the others. */
function isNew(block: Block, term: Term, others: readonly Term[]): boolean {
  return term instanceof Var && !block.known.has(term) && !others.some((other) => variablesOf(other).includes(term));
}

/** The name of a number whose sign is the terms' standard order. */
function standardOrder(block: Block, left: Term, right: Term): string {
  const [x, y] = [left, right].map((term) => block.looked(block.build(term)));
  const ofAtoms = `typeof ${x} === "string" && typeof ${y} === "string" ? ${block.unit.constant(compareAtoms)}(${x}, ${y})`;
  return block.temporary(`${areNumbers(x, y)} ? ${x} - ${y} : ${ofAtoms} : compareTerms(${x}, ${y})`);
}

function unification(block: Block, left: Term, right: Term): void {
  // Matching a pattern against a value takes it apart where it can, instead of building it.
  const [pattern, value] =
    isNew(block, left, [right]) || (right instanceof Var && !isNew(block, right, [left]))
      ? [left, right]
      : [right, left];
  const built = block.build(value);
  block.match(pattern, built, value instanceof Var ? block.known.get(value)! : "enclosed");
}
