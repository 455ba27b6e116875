// The built-ins that the kernel works out for itself. Here an integer is a bigint, and a float is a number.
import { Float, Struct, Var, isGround, isInteger, isNumeric, type Term } from "../../machine/terms/term.js";

type Value = bigint | number;
type Operation = (...args: Value[]) => Value | undefined;

const mixed =
  (operation: (a: number, b: number) => Value): Operation =>
  (a, b) =>
    typeof a === typeof b ? operation(a as number, b as number) : operation(Number(a), Number(b));
const dividing =
  (operation: (a: bigint, b: bigint) => bigint): Operation =>
  (a, b) =>
    typeof a === "bigint" && typeof b === "bigint" && b !== 0n ? operation(a, b) : undefined;
const rounding =
  (operation: (a: number) => number): Operation =>
  (a) =>
    typeof a === "bigint" ? a : Number.isFinite(a) ? BigInt(operation(a)) : undefined;
const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

// prettier-ignore
const FUNCTIONS = new Map<string, Operation>(Object.entries({
  "+/2": mixed((a, b) => a + b), "-/2": mixed((a, b) => a - b), "*/2": mixed((a, b) => a * b),
  "///2": dividing((a, b) => a / b), "rem/2": dividing((a, b) => a % b), "mod/2": dividing(modulo),
  "div/2": dividing((a, b) => (a - modulo(a, b)) / b),
  "//2": (a, b) => (typeof a === "number" || typeof b === "number" ? Number(a) / Number(b) : undefined),
  "min/2": (a, b) => (a === b ? a : a < b ? a : b < a ? b : undefined),
  "max/2": (a, b) => (a === b ? a : a > b ? a : b > a ? b : undefined),
  "-/1": (a) => -a, "+/1": (a) => a, "abs/1": (a) => (typeof a === "number" ? Math.abs(a) : a < 0 ? -a : a),
  "float/1": Number, "floor/1": rounding(Math.floor), "ceiling/1": rounding(Math.ceil), "truncate/1": rounding(Math.trunc),
} satisfies Record<string, Operation>));

// Not `===`, which never finds a bigint equal to a number.
// prettier-ignore
const COMPARISONS = new Map<string, (a: Value, b: Value) => boolean>([
  ["<", (a, b) => a < b], [">", (a, b) => a > b], ["=<", (a, b) => a <= b], [">=", (a, b) => a >= b],
  ["=:=", (a, b) => a >= b && !(a > b)], ["=\\=", (a, b) => a > b || !(a >= b)],
]);

// prettier-ignore
const TYPES = new Map<string, (term: Term) => boolean>([
  ["atom", (term) => typeof term === "string"], ["integer", isInteger], ["number", isNumeric], ["nonvar", () => true],
  ["float", (term) => term instanceof Float], ["compound", (term) => term instanceof Struct],
]);

/** `undefined` if the expression uses a function that is not above. */
function evaluate(root: Term): Value | undefined {
  const values = new Map<Term, Value>();
  for (const pending = [root]; pending.length > 0;) {
    const term = pending.at(-1)!;
    const waiting = term instanceof Struct ? term.args.find((arg) => !values.has(arg)) : undefined;
    if (waiting !== undefined) {
      pending.push(waiting);
      continue;
    }
    const value =
      term instanceof Struct
        ? FUNCTIONS.get(`${term.name}/${term.args.length}`)?.(...term.args.map((arg) => values.get(arg)!))
        : isInteger(term)
          ? BigInt(term)
          : term instanceof Float
            ? term.value
            : undefined;
    if (value === undefined) return undefined;
    values.set(pending.pop()!, value);
  }
  return values.get(root);
}

/** Whether the goal holds, or `undefined` if the kernel cannot tell. */
export function decide(goal: Term): boolean | undefined {
  if (!(goal instanceof Struct)) return goal === "fail" || goal === "false" ? false : undefined;
  const { name, args } = goal;
  const [a, b] = args;
  if (args.length !== 2) return args.length > 1 || a instanceof Var ? undefined : TYPES.get(name)?.(a);
  if (name === "=" || name === ":=" || name === "==") return a === b || (isGround(goal) ? false : undefined);
  if (name === "\\=") return a !== b && (isGround(goal) || undefined);
  // Terms that differed when they were compared may have been unified since.
  if (name === "\\==") return a !== b || undefined;
  if (name !== "is" && !COMPARISONS.has(name)) return undefined;
  const [x, y] = [evaluate(a), evaluate(b)];
  if (y === undefined || (x === undefined && name !== "is")) return undefined;
  return name === "is" ? isNumeric(a) && Object.is(x, y) : COMPARISONS.get(name)!(x!, y);
}

/** As `decide`, for a lemma, which is to hold whatever its variables stand for. */
export function decideForAll(goal: Term): boolean | undefined {
  return goal instanceof Struct && ["is", "\\=="].includes(goal.name) && !isGround(goal) ? undefined : decide(goal);
}

/** Whether a test that has failed goes on failing, whatever is bound later. */
export function isLogical(test: Term): boolean {
  return test instanceof Struct && (test.name === "=" || test.name === "is" || COMPARISONS.has(test.name));
}
