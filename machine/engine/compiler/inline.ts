import type { NativeCode } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { compareAtoms } from "../../terms/compare.js";
import { variablesOf } from "../../terms/rebuild.js";
import { ENCLOSED, NIL, Var, argsOf, arityOf, nameOf, type Callable, type Term } from "../../terms/term.js";
import type { Block } from "./block.js";
import { areNumbers, evaluated, onIntegersOf, tryIntegers } from "./expressions.js";
import { match } from "./matching.js";
import { testFor } from "./rules.js";
import { isAtom, isCompound, isSimple, isSmallInteger, isVar, tagOf } from "./shapes.js";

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
  ["atom", isAtom],
  ["integer", (t) => `${isSmallInteger(t)} || typeof ${t} === "bigint"`],
  ["number", (t) => `${isSmallInteger(t)} || typeof ${t} === "bigint" || ${t} instanceof Float`],
  ["atomic", (t) => `!${isVar(t)} && !${isCompound(t)}`],
  ["compound", isCompound],
]);

/** For a call of a built-in. */
export function typeTestFor(goal: Callable, world: World): TypeTest | undefined {
  const { name, arity } = world.link(nameOf(goal), arityOf(goal));
  if (arity !== 1) return undefined;
  return name === "atom" && world.dialect === "swi" ? (t) => `${isAtom(t)} && ${t} !== "${NIL}"` : TYPE_TESTS.get(name);
}

/** Emits a built-in that has at most one solution. False, with nothing emitted, for any other goal. */
export function inline(block: Block, goal: Callable): boolean {
  const args = argsOf(goal);
  const builtin = testFor(goal, block.unit.world);
  if (builtin === undefined) return false;
  const { name } = block.unit.world.link(nameOf(goal), args.length);
  const [left, right] = args;
  const typeTest = typeTestFor(goal, block.unit.world);
  if (typeTest !== undefined) block.require(typeTest(block.valueOf(left)));
  else if (args.length === 2 && name === "=") unification(block, left, right);
  else if (args.length === 2 && name === "is") match(block, left, evaluated(block, right, name), "number");
  else if (args.length === 2 && COMPARISONS.has(name)) {
    const [x, y] = args.map((arg) => evaluated(block, arg, name));
    const operator = COMPARISONS.get(name)!;
    block.require(`${areNumbers(x, y)} ? ${x} ${operator} ${y} : compareNumbers(${x}, ${y}) ${operator} 0`);
  } else if (args.length === 2 && (name === "==" || name === "\\==")) {
    const [x, y] = args.map((arg) => block.valueOf(arg));
    const same = `${tagOf(x)} === ${tagOf(y)} && (${x} === ${y} || !${isSimple(x)} && !${isVar(x)} && compareTerms(${x}, ${y}) === 0)`;
    block.require(name === "==" ? same : `!(${same})`);
  } else if (args.length === 2 && ORDERINGS.has(name))
    block.require(`${standardOrder(block, left, right)} ${ORDERINGS.get(name)!} 0`);
  else if (args.length === 3 && name === "compare" && isNew(block, left, args.slice(1))) {
    const order = standardOrder(block, right, args[2]);
    match(block, left, `${order} < 0 ? "<" : ${order} > 0 ? ">" : "="`, "enclosed");
  } else if (args.length === 2 && name === "\\=") {
    const [x, y] = valuesOf(block, args);
    block.emit(
      `if (${isSimple(x)} && ${isSimple(y)}) { if (${x} === ${y}) ${block.fail} }\nelse ${calling(block, builtin, name, [x, y])}`,
    );
  } else if (name === "fail") block.emit(block.fail);
  else if (args.length === 3 && name === "arg")
    argument(block, args, (index, term) =>
      block.emit(`${calling(block, builtin, name, [index, term, `newVar(m, ${ENCLOSED})`])}\n${block.fail}`),
    );
  else if (args.length === 3 && name === "functor") functor(block, builtin, args);
  else {
    const call = (): void => callBuiltin(block, builtin, name, valuesOf(block, args));
    const declared = onIntegersOf(builtin);
    if (declared === undefined) call();
    else tryIntegers(block, declared, COMPARISONS.get(declared.comparison)!, args, call);
  }
  return true;
}

function valuesOf(block: Block, args: readonly Term[]): string[] {
  return args.map((arg) => block.valueOf(arg));
}

function callBuiltin(block: Block, builtin: NativeCode, name: string, values: readonly string[]): void {
  block.emit(calling(block, builtin, name, values));
  block.noteBinding();
}

function calling(block: Block, builtin: NativeCode, name: string, values: readonly string[]): string {
  return block.owning(
    `if (!${block.unit.constant(builtin.run)}(${["m", ...values].join(", ")})) ${block.fail}`,
    `blame(error, ${block.unit.constant(name)}, ${values.length})`,
  );
}

/** `arg/3`. What `otherwise` emits runs if there is no such argument, and must leave the code. */
export function argument(block: Block, args: readonly Term[], otherwise: (index: string, term: string) => void): void {
  const [index, term] = valuesOf(block, args.slice(0, 2));
  const found = block.temporary(
    `${isSmallInteger(index)} && ${isCompound(term)} ? ${term}.arg(${index} - 1) : undefined`,
  );
  block.emit(`if (${found} === undefined) {`);
  block.aside(() => otherwise(index, term));
  block.emit("}");
  match(block, args[2], found, "enclosed");
}

/** Neither making a term nor taking one apart needs a `Var` for its result. */
function functor(block: Block, builtin: NativeCode, args: readonly Term[]): void {
  const [whole, name, arity] = args;
  if (isNew(block, whole, [name, arity])) {
    const [atom, count] = valuesOf(block, [name, arity]);
    const made = block.local();
    block.emit(`if (${isAtom(atom)} && ${isSmallInteger(count)} && ${count} > 0 && ${count} <= 3) ${made} = m.newSmallStruct(${atom}, ${count});
else {\n${made} = newVar(m, ${ENCLOSED});\n${calling(block, builtin, "functor", [made, atom, count])}\n${made} = ${made}.ref;\n}`);
    return match(block, whole, made, "enclosed");
  }
  const term = block.valueOf(whole);
  block.alternatives(
    () => {
      block.emit(`if ${isVar(term)} {`);
      callBuiltin(block, builtin, "functor", [term, ...valuesOf(block, [name, arity])]);
    },
    () => {
      block.emit("} else {");
      block.sights.set(term, "bound");
      match(block, name, `${isCompound(term)} ? ${term}.name : ${term}`, "enclosed");
      match(block, arity, block.temporary(`${isCompound(term)} ? ${term}.arity : 0`), "number");
      block.emit("}");
    },
  );
}

/** Whether the term is a variable that has no value so far, and is in none of the others. */
function isNew(block: Block, term: Term, others: readonly Term[]): boolean {
  return term instanceof Var && !block.known.has(term) && !others.some((other) => variablesOf(other).includes(term));
}

/** The name of a number whose sign is the terms' standard order. */
function standardOrder(block: Block, left: Term, right: Term): string {
  const [x, y] = [left, right].map((term) => block.valueOf(term));
  const ofAtoms = `${isAtom(x)} && ${isAtom(y)} ? ${block.unit.constant(compareAtoms)}(${x}, ${y})`;
  return block.temporary(
    `${isSmallInteger(x)} && ${isSmallInteger(y)} ? ${x} - ${y} : ${ofAtoms} : compareTerms(${x}, ${y})`,
  );
}

function unification(block: Block, left: Term, right: Term): void {
  // Matching a pattern against a value takes it apart where it can, instead of building it.
  const [pattern, value] =
    isNew(block, left, [right]) || (right instanceof Var && !isNew(block, right, [left]))
      ? [left, right]
      : [right, left];
  const built = block.build(value);
  match(block, pattern, built, value instanceof Var ? block.known.get(value)! : "enclosed");
}
