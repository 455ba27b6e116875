import { variablesOf } from "../../terms/rebuild.js";
import { Var, argsOf, nameOf, type Callable, type Term } from "../../terms/term.js";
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

const TYPE_TESTS = new Map<string, (term: string) => string>([
  ["var", isVar],
  ["nonvar", (t) => `!${isVar(t)}`],
  ["atom", (t) => `typeof ${t} === "string"`],
  ["integer", (t) => `typeof ${t} === "number" || typeof ${t} === "bigint"`],
  ["number", (t) => `typeof ${t} === "number" || typeof ${t} === "bigint" || ${t} instanceof Float`],
  ["atomic", (t) => `!${isVar(t)} && !${isCompound(t)}`],
  ["compound", isCompound],
]);

/** Emits a built-in that has at most one solution. False, with nothing emitted, for any other goal. */
export function inline(block: Block, goal: Callable): boolean {
  const args = argsOf(goal);
  const builtin = testFor(goal, block.unit.world);
  if (builtin === undefined) return false;
  const { name } = block.unit.world.link(nameOf(goal), args.length);
  const [left, right] = args;
  // The dialect swi has an `atom/1` of its own.
  const isKnownTest = TYPE_TESTS.has(name) && !(name === "atom" && block.unit.world.dialect === "swi");
  if (args.length === 1 && isKnownTest) block.require(TYPE_TESTS.get(name)!(block.looked(block.build(left))));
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
  } else if (name === "fail") block.emit(block.fail);
  else {
    const call = (): void => {
      const values = ["m", ...args.map((arg) => block.looked(block.build(arg)))];
      block.noteBinding();
      block.owning(
        () => block.require(`${block.unit.constant(builtin.run)}(${values.join(", ")})`),
        `blame(error, ${block.unit.constant(name)}, ${args.length})`,
      );
    };
    const declared = onIntegersOf(builtin);
    if (declared === undefined) call();
    else tryIntegers(block, declared, COMPARISONS.get(declared.comparison)!, args, call);
  }
  return true;
}

/** Whether the term is a variable that has no value so far, and is in none of the others. */
function isNew(block: Block, term: Term, others: readonly Term[]): boolean {
  return term instanceof Var && !block.known.has(term) && !others.some((other) => variablesOf(other).includes(term));
}

/** The name of a number whose sign is the terms' standard order. */
function standardOrder(block: Block, left: Term, right: Term): string {
  const [x, y] = [left, right].map((term) => block.looked(block.build(term)));
  return block.temporary(`${areNumbers(x, y)} ? ${x} - ${y} : compareTerms(${x}, ${y})`);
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
