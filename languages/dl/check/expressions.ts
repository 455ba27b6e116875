// In a rule, `:=` and every comparison evaluate their terms. This turns that into plain Prolog goals.
import { findFunction } from "../../../machine/arithmetic/functions.js";
import type { World } from "../../../machine/program/world.js";
import { conjunction, conjuncts } from "../../../machine/terms/conjunction.js";
import {
  CONS,
  Struct,
  Var,
  argsOf,
  isCallable,
  isStruct,
  list,
  nameOf,
  struct,
  type Term,
} from "../../../machine/terms/term.js";
import { numberTest, operandsOf } from "./numeric.js";

const COMPARISONS = ["<", ">", "=<", ">=", "=:=", "=\\="];

export function isComparison(goal: Term): boolean {
  return goal instanceof Struct && goal.arity === 2 && COMPARISONS.includes(goal.name);
}

const TERM_COMPARISONS = ["=", "\\=", "==", "\\==", "@<", "@>", "@=<", "@>=", "=@=", "\\=@=", "dif"];

/** It takes any terms, where `isComparison` wants numbers. */
export function comparesTerms(goal: Term): goal is Struct {
  return goal instanceof Struct && goal.arity === 2 && TERM_COMPARISONS.includes(goal.name);
}

/** Which arguments of a built-in such as `findall/3` or `once/1` are whole goals. */
export function goalPositions(goal: Term, world: World): number[] {
  if (!(goal instanceof Struct)) return [];
  const { name, args } = goal;
  const origin = world.find(name, args.length)?.origin;
  if (origin === "user" || origin === "host") return [];
  if (args.length === 2 && ["=>", "exists", "^"].includes(name)) return [1];
  if (args.length === 1 && name === "call") return [0];
  const added = world.goalArguments(name, args.length) ?? [];
  return [...args.keys()].filter((i) => added[i] === 0 || added[i] === "^");
}

/** The goals inside a disjunction, a conditional or a negation. */
export function branchesOf(goal: Term): readonly Term[] | undefined {
  const branches = isStruct(goal, "\\+", 1) || [";", "->", "*->"].some((name) => isStruct(goal, name, 2));
  return branches ? (goal as Struct).args : undefined;
}

/** A function is a backward rule or a host predicate with one more argument, for the result. */
export function roleOf(term: Term, world: World): "arithmetic" | "function" | "constructor" | "data" {
  if (!isCallable(term) || isStruct(term, CONS, 2) || (typeof term === "string" && term !== "now")) return "data";
  const [name, arity] = [nameOf(term), argsOf(term).length];
  if (findFunction(name, arity) !== undefined) return "arithmetic";
  const found = world.find(name, arity + 1);
  if (found?.origin === "host" || (found?.origin === "user" && !found.dynamic)) return "function";
  return arity === 0 ? "data" : "constructor";
}

/** These group their solutions by the free variables, which must not include those that hold values on the way. */
const GROUPING = ["bagof", "setof", "aggregate"];

const COLLECTING = [...GROUPING, "findall", "aggregate_all"];

/** Where a goal stands: in the rule itself, or in the goal of a built-in, which may be one that collects. */
type Within = "rule" | "built-in" | "collection";

/** Works on checked rules only, whose depth is bounded. */
export class Lowering {
  /** `fresh` is the first id that the rule leaves free. */
  constructor(
    private readonly world: World,
    private fresh: number,
  ) {}

  goal(term: Term, within: Within = "rule"): Term {
    const goals: Term[] = [];
    for (const goal of conjuncts(term)) {
      if (comparesTerms(goal) && (goal.name !== "=" || within !== "rule")) {
        goals.push(this.comparison(goal, within));
        continue;
      }
      const branches = branchesOf(goal);
      let args = branches?.map((branch) => this.goal(branch, within));
      const isArithmetic = isComparison(goal) || isStruct(goal, "is", 2);
      if (isArithmetic || comparesTerms(goal))
        args = (goal as Struct).args.map((side, i) =>
          this.value(side, goals, isArithmetic && (i > 0 || isComparison(goal))),
        );
      else args ??= this.goalArguments(goal, within);
      goals.push(args === undefined ? goal : struct((goal as Struct).name, args));
    }
    return conjunction(goals);
  }

  /** A goal that leaves the values in `results`. */
  values(terms: readonly Term[]): { goal: Term; results: Var[] } {
    const goals: Term[] = [];
    const results = terms.map((term) => this.result(goals, "=", this.value(term, goals, false)));
    return { goal: conjunction(goals), results };
  }

  /** Compares the terms as written if they turn out to be data, such as pairs, and their values otherwise. */
  private comparison(goal: Struct, within: Within): Term {
    const goals: Term[] = [];
    const values = goal.args.map((side) => this.value(side, goals, false));
    if (goals.length === 0) return goal;
    const tests = goal.args.flatMap((side) => this.numberTests(side));
    for (const [side, other] of [goal.args, [...goal.args].reverse()]) {
      if (!(other instanceof Var) || !isCallable(side)) continue;
      const hasItsShape = [struct("nonvar", [other]), struct("functor", [other, nameOf(side), argsOf(side).length])];
      if (roleOf(side, this.world) !== "constructor") tests.push(struct("\\+", [conjunction(hasItsShape)]));
      const isPair = isStruct(side, "-", 2) && side.args.every((arg) => arg instanceof Var);
      if (isPair && within === "collection") tests.push(struct("nonvar", [other]));
    }
    const evaluated = conjunction([...goals, struct(goal.name, values)]);
    return struct(";", [struct("->", [conjunction(tests), evaluated]), goal]);
  }

  private numberTests(term: Term): Term[] {
    const role = roleOf(term, this.world);
    if (role === "data" || !(term instanceof Struct)) return [];
    if (role !== "arithmetic") return term.args.flatMap((arg) => this.numberTests(arg));
    return operandsOf(term).flatMap((operand) =>
      ["function", "arithmetic"].includes(roleOf(operand, this.world))
        ? this.numberTests(operand)
        : [numberTest(operand)],
    );
  }

  private goalArguments(goal: Term, within: Within): Term[] | undefined {
    const positions = goalPositions(goal, this.world);
    if (!(goal instanceof Struct) || positions.length === 0) return undefined;
    const inner = within === "collection" || COLLECTING.includes(goal.name) ? "collection" : "built-in";
    return goal.args.map((arg, i) => {
      if (!positions.includes(i)) return arg;
      const first = this.fresh;
      const lowered = this.goal(arg, inner);
      if (this.fresh === first || !GROUPING.includes(goal.name)) return lowered;
      return struct("^", [list(Array.from({ length: this.fresh - first }, (_, n) => new Var(first + n))), lowered]);
    });
  }

  private value(term: Term, goals: Term[], inArithmetic: boolean): Term {
    const role = roleOf(term, this.world);
    if (role === "data" || !isCallable(term)) return term;
    const args = argsOf(term).map((arg) => this.value(arg, goals, role === "arithmetic"));
    if (role === "function") {
      const result = new Var(this.fresh++);
      goals.push(struct(nameOf(term), [...args, result]));
      return result;
    }
    const built = struct(nameOf(term), args);
    return role === "arithmetic" && !inArithmetic ? this.result(goals, "is", built) : built;
  }

  private result(goals: Term[], relation: string, term: Term): Var {
    const result = new Var(this.fresh++);
    goals.push(struct(relation, [result, term]));
    return result;
  }
}
