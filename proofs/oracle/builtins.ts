import { type Term, Var, integer } from "../../machine/terms/term.js";
import { evaluate } from "./arithmetic.js";
import { Thrown } from "./stops.js";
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
  throw new Thrown(bindings.resolve(ball));
};

function comparison(test: (a: bigint, b: bigint) => boolean): Builtin {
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
  ["is/2", (bindings, a, b) => bindings.unify(a, integer(evaluate(bindings.resolve(b))))],
  ["=:=/2", comparison((a, b) => a === b)],
  ["=\\=/2", comparison((a, b) => a !== b)],
  ["</2", comparison((a, b) => a < b)],
  [">/2", comparison((a, b) => a > b)],
  ["=</2", comparison((a, b) => a <= b)],
  [">=/2", comparison((a, b) => a >= b)],
]);
