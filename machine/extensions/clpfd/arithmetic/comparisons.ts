import type { Builtin, Builtins } from "../../../engine/builtin.js";
import type { OnIntegers } from "../../../engine/compiler/expressions.js";
import type { Engine } from "../../../engine/engine.js";
import { expectBound, expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { Struct, Var, deref, isInteger, isStruct, type Atom, type Integer, type Term } from "../../../terms/term.js";
import { add, negate, subtract } from "../domains/bounds.js";
import { Propagation } from "../store/propagation.js";
import { postLinear } from "./linear.js";
import { findOperation } from "./operations.js";
import { Sum, type Relation } from "./sum.js";
import { Translation, type Claim } from "./translation.js";

/** It holds when `sign * (left - right) + offset` is in the relation to 0. */
export interface Comparison {
  readonly relation: Relation;
  readonly sign: 1 | -1;
  readonly offset: 0 | 1;
  /** The built-in that says the same of integers. */
  readonly arithmetic: Atom;
  readonly holds: (x: Integer, y: Integer) => boolean;
}

export const COMPARISONS: ReadonlyMap<Atom, Comparison> = new Map<Atom, Comparison>([
  ["#=", { relation: "#=", sign: 1, offset: 0, arithmetic: "=:=", holds: (x, y) => x === y }],
  ["#\\=", { relation: "#\\=", sign: 1, offset: 0, arithmetic: "=\\=", holds: (x, y) => x !== y }],
  ["#=<", { relation: "#=<", sign: 1, offset: 0, arithmetic: "=<", holds: (x, y) => x <= y }],
  ["#<", { relation: "#=<", sign: 1, offset: 1, arithmetic: "<", holds: (x, y) => x < y }],
  ["#>=", { relation: "#=<", sign: -1, offset: 0, arithmetic: ">=", holds: (x, y) => x >= y }],
  ["#>", { relation: "#=<", sign: -1, offset: 1, arithmetic: ">", holds: (x, y) => x > y }],
]);

export function expectComparison(argument: Term, domain: Atom): Comparison {
  const name = expectBound(argument);
  const comparison = typeof name === "string" ? COMPARISONS.get(name) : undefined;
  if (comparison === undefined) throw domainError(domain, name);
  return comparison;
}

export function translate(run: Propagation, how: Comparison, left: Term, right: Term, guards?: Claim[]): Translation {
  return new Translation(run, guards).plus(how.sign, left).plus(-how.sign, right).plus(1, how.offset);
}

export function postComparison(run: Propagation, comparison: Comparison, left: Term, right: Term): boolean {
  const distance = deref(left);
  const gap = comparison.relation === "#\\=" && isStruct(distance, "abs", 1) ? known(right) : undefined;
  if (gap === undefined || gap <= 0) return translate(run, comparison, left, right).post(comparison.relation);
  // Two disequalities do all that the auxiliary variables of `abs(X - Y) #\= 3` would, and wake far less often.
  const sum = new Translation(run).plus(1, (distance as Struct).first).finish();
  return [negate(gap), gap].every((offset) => postLinear(run, new Sum([], [], offset).plusSum(1, sum), "#\\="));
}

/** Compares the sum of the multiples with an expression. */
export function postSum(
  run: Propagation,
  factors: Integer[] | undefined,
  items: Term,
  name: Term,
  total: Term,
): boolean {
  const cells = expectList(items).map((item) => run.cell(item));
  const { relation, sign, offset } = expectComparison(name, "scalar_product_relation");
  if (factors !== undefined && factors.length !== cells.length) return false;
  const translation = new Translation(run);
  translation.sum.plusSum(sign, new Sum(cells, factors ?? cells.map(() => 1)));
  return translation.plus(-sign, total).plus(1, offset).post(relation);
}

/** A deeper expression takes the general way, which does not recurse. */
const MOST_DEPTH = 6;

/** The value of a small expression that has no variable. */
function known(argument: Term, depth = 0): Integer | undefined {
  const term = deref(argument);
  if (isInteger(term)) return term;
  if (!(term instanceof Struct) || depth > MOST_DEPTH) return undefined;
  const { name, args } = term;
  const x = known(args[0], depth + 1);
  const y = x === undefined || args.length === 1 ? x : known(args[1], depth + 1);
  return y === undefined ? undefined : findOperation(name, args.length)?.apply(x!, y);
}

/** Solves `X #= value`, `X + 1 #= value` and `X - 1 #= value` without making X a constrained variable. */
function solve(engine: Engine, term: Term, value: Integer): boolean | undefined {
  if (term instanceof Var) return engine.unify(term, value);
  if (!isStruct(term, "+", 2) && !isStruct(term, "-", 2)) return undefined;
  const variable = deref(term.first);
  const offset = deref(term.second);
  if (!(variable instanceof Var) || !isInteger(offset)) return undefined;
  return engine.unify(variable, term.name === "+" ? subtract(value, offset) : add(value, offset));
}

function builtinFor(comparison: Comparison): Builtin & { readonly onIntegers: OnIntegers } {
  const run = (engine: Engine, left: Term, right: Term): boolean => {
    const x = known(left);
    const y = known(right);
    if (x !== undefined && y !== undefined) return comparison.holds(x, y);
    const value = comparison.relation === "#=" ? (x ?? y) : undefined;
    const solved = value === undefined ? undefined : solve(engine, x === undefined ? left : right, value);
    if (solved !== undefined) return solved;
    const propagation = new Propagation(engine);
    return postComparison(propagation, comparison, left, right) && propagation.finish();
  };
  const functionFor = (name: Atom, arity: number): unknown => findOperation(name, arity)?.apply;
  return { kind: "test", run, onIntegers: { comparison: comparison.arithmetic, functionFor } };
}

export const comparisons: Builtins = Object.fromEntries(
  [...COMPARISONS].map(([name, comparison]) => [`${name}/2`, builtinFor(comparison)]),
);
