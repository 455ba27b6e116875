import { variablesOf } from "../terms/rebuild.js";
import { Var, argsOf, nameOf, type Callable, type Term } from "../terms/term.js";
import type { Block } from "./block.js";
import { areNumbers, evaluated } from "./expressions.js";

const COMPARISONS = new Map([
  ["<", "<"],
  [">", ">"],
  ["=<", "<="],
  [">=", ">="],
  ["=:=", "==="],
  ["=\\=", "!=="],
]);

const TYPE_TESTS = new Map<string, (term: string) => string>([
  ["var", (t) => `${t} instanceof Var`],
  ["nonvar", (t) => `!(${t} instanceof Var)`],
  ["atom", (t) => `typeof ${t} === "string"`],
  ["integer", (t) => `typeof ${t} === "number" || typeof ${t} === "bigint"`],
  ["number", (t) => `typeof ${t} === "number" || typeof ${t} === "bigint" || ${t} instanceof Float`],
  ["atomic", (t) => `typeof ${t} !== "object" || ${t} instanceof Float`],
  ["compound", (t) => `${t} instanceof Struct`],
]);

/** Emits a built-in that has at most one solution. False, with nothing emitted, for any other goal. */
export function inline(block: Block, goal: Callable): boolean {
  const args = argsOf(goal);
  const { name, builtin } = block.unit.world.link(nameOf(goal), args.length);
  if (builtin?.kind !== "test") return false;
  const [left, right] = args;
  if (args.length === 1 && TYPE_TESTS.has(name)) block.require(TYPE_TESTS.get(name)!(block.looked(block.build(left))));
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
  } else if (name === "fail") block.emit(block.fail);
  else {
    const values = ["m", ...args.map((arg) => block.looked(block.build(arg)))];
    block.binds = true;
    block.emit("try {");
    block.require(`${block.unit.constant(builtin.run)}(${values.join(", ")})`);
    block.emit(`} catch (error) { throw blame(error, ${block.unit.constant(name)}, ${args.length}); }`);
  }
  return true;
}

function unification(block: Block, left: Term, right: Term): void {
  const isNew = (term: Term, other: Term): boolean =>
    term instanceof Var && !block.known.has(term) && !variablesOf(other).includes(term);
  // Matching a pattern against a value takes it apart where it can, instead of building it.
  const [pattern, value] =
    isNew(left, right) || (right instanceof Var && !isNew(right, left)) ? [left, right] : [right, left];
  const built = block.build(value);
  block.match(pattern, built, value instanceof Var ? block.known.get(value)! : "enclosed");
}
