import { Float, Struct, type Term, Var, isInteger } from "../../machine/terms/term.js";
import { type Quantity, evaluate, toNumeral } from "./arithmetic.js";
import { CONVERSIONS, undecided } from "./inspection.js";
import { order } from "./order.js";
import { Thrown, programError } from "./stops.js";
import { type Substitution, decompose, everyPair } from "./substitution.js";

/** A predicate with at most one answer. */
type Builtin = (bindings: Substitution, ...args: Term[]) => boolean;

const unify: Builtin = (bindings, a, b) => bindings.unify(a, b);

const identical: Builtin = (bindings, a, b) => everyPair(bindings.resolve(a), bindings.resolve(b), decompose);

const unifiable: Builtin = (bindings, a, b) => {
  const mark = bindings.mark();
  const unified = bindings.unify(a, b);
  bindings.undo(mark);
  return unified;
};

const raise: Builtin = (bindings, ball) => {
  throw bindings.walk(ball) instanceof Var ? programError("instantiation_error") : new Thrown(bindings.resolve(ball));
};

/** `===` would tell an integer from a float of the same value. */
function sameValue(a: Quantity, b: Quantity): boolean {
  return !(a < b) && !(a > b);
}

function comparison(test: (a: Quantity, b: Quantity) => boolean): Builtin {
  return (bindings, a, b) => test(evaluate(bindings.resolve(a)), evaluate(bindings.resolve(b)));
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["true/0", () => true],
  ["fail/0", () => false],
  ["false/0", () => false],
  ["throw/1", raise],
  ["=/2", unify],
  [":=/2", unify],
  ["\\=/2", (bindings, a, b) => !unifiable(bindings, a, b)],
  ["==/2", identical],
  ["\\==/2", (bindings, a, b) => !identical(bindings, a, b)],
  ["var/1", (bindings, a) => bindings.walk(a) instanceof Var],
  ["nonvar/1", (bindings, a) => !(bindings.walk(a) instanceof Var)],
  ["atom/1", (bindings, a) => typeof bindings.walk(a) === "string"],
  ["integer/1", (bindings, a) => isInteger(bindings.walk(a))],
  ["float/1", (bindings, a) => bindings.walk(a) instanceof Float],
  ["compound/1", (bindings, a) => bindings.walk(a) instanceof Struct],
  ["@</2", (bindings, a, b) => order(bindings.resolve(a), bindings.resolve(b)) < 0],
  ["$undecided/0", undecided],
  ...Object.entries(CONVERSIONS).map(([name, convert]): [string, Builtin] => [
    `${name}/2`,
    (bindings, a, b) => bindings.unify(b, convert(bindings.resolve(a))),
  ]),
  ["is/2", (bindings, a, b) => bindings.unify(a, toNumeral(evaluate(bindings.resolve(b))))],
  ["=:=/2", comparison(sameValue)],
  ["=\\=/2", comparison((a, b) => !sameValue(a, b))],
  ["</2", comparison((a, b) => a < b)],
  [">/2", comparison((a, b) => a > b)],
  ["=</2", comparison((a, b) => a <= b)],
  [">=/2", comparison((a, b) => a >= b)],
]);
