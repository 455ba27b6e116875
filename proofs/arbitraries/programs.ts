// Random pure programs, as text, so that a counterexample can be pasted into a file. Few constants and
// few variables make actors collide, and alternatives in every predicate give them a way to be re-proved.
import fc from "fast-check";
import { weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

interface Predicate {
  readonly name: string;
  readonly parameters: readonly string[];
}

/** Each calls only those before it, so that most searches end. */
const PREDICATES: readonly Predicate[] = [
  { name: "p", parameters: ["A"] },
  { name: "q", parameters: ["A", "B"] },
  { name: "r", parameters: ["A"] },
  { name: "s", parameters: ["A", "B"] },
];

/** Recursion that ends on a closed term, and has endless answers on an open one. */
const RECURSIVE: Predicate = { name: "chain", parameters: ["A"] };
const RECURSIVE_CLAUSES = ["chain(a).", "chain(f(A)) :- @chain(A)."];

/** Programs that define every predicate which `pureGoals` calls. */
export function purePrograms(): Text {
  const procedures = PREDICATES.map((predicate, i) =>
    fc.array(clauses(predicate, PREDICATES.slice(0, i)), { minLength: 2, maxLength: 3 }),
  );
  return fc.tuple(...procedures).map((all) => [...all.flat(), ...RECURSIVE_CLAUSES].join("\n"));
}

/** Conjunctions over X, Y and Z that start an actor and then give it something to disagree with. */
export function pureGoals(): Text {
  const variables = fc.constantFrom("X", "X", "X", "Y", "Y", "Z");
  const actor = calls(PREDICATES, variables).map((call) => `@${call}`);
  const later = weighted([3, actor], [4, equations(":=", variables)], [4, goals(PREDICATES, variables, 2)]);
  const recursive = calls([RECURSIVE], variables).map((call) => `@${call}`);
  const rest = fc.array(weighted([80, later], [1, recursive]), { minLength: 1, maxLength: 3 });
  return fc.tuple(weighted([5, actor], [1, later]), rest).map(([first, others]) => [first, ...others].join(", "));
}

/** One call, equation or nest of them, over the same variables as `pureGoals`. */
export function pureSubgoals(): Text {
  const variables = fc.constantFrom("X", "X", "Y", "Y", "Z");
  return weighted(
    [2, equations("=", variables)],
    [3, calls(PREDICATES, variables)],
    [2, goals(PREDICATES, variables, 2)],
  );
}

/** Terms over the constants `a` and `b`, the functors `f/1` and `g/2`, and the given variables. */
export function pureTerms(variables: Text = fc.constantFrom("X", "Y", "Z")): Text {
  return terms(variables);
}

function clauses({ name, parameters }: Predicate, callable: readonly Predicate[]): Text {
  const variables = fc.constantFrom(...parameters, ...parameters, "Local");
  const facts = compounds(name, parameters.length, terms(variables)).map((head) => `${head}.`);
  const heads = weighted(
    [3, fc.constant(`${name}(${parameters.join(", ")})`)],
    [1, compounds(name, parameters.length, terms(variables))],
    [1, compounds(name, parameters.length, openTerms(variables))],
  );
  const rules = fc.tuple(heads, goals(callable, variables, 2)).map(([head, body]) => `${head} :- ${body}.`);
  return weighted([3, facts], [2, rules]);
}

function goals(callable: readonly Predicate[], variables: Text, depth: number): Text {
  const builtIns = weighted(
    [6, equations("=", variables)],
    [3, equations(":=", variables)],
    [1, fc.constantFrom("true", "fail")],
  );
  const simple = callable.length === 0 ? builtIns : weighted([2, builtIns], [1, calls(callable, variables)]);
  if (depth === 0) return simple;

  const inner = goals(callable, variables, depth - 1);
  const joined = fc.tuple(inner, fc.constantFrom(" ; ", ", "), inner).map((parts) => `(${parts.join("")})`);
  return weighted([2, simple], [2, inner.map((goal) => `@(${goal})`)], [2, joined]);
}

function calls(callable: readonly Predicate[], variables: Text): Text {
  const args = weighted([9, variables], [1, terms(variables)]);
  return fc.oneof(...callable.map(({ name, parameters }) => compounds(name, parameters.length, args)));
}

function equations(operator: "=" | ":=", variables: Text): Text {
  const left = weighted([12, variables], [1, terms(variables)]);
  return fc
    .tuple(left, weighted([4, terms(variables)], [1, openTerms(variables)]))
    .map((sides) => sides.join(` ${operator} `));
}

/** Constants, variables, and structures that are often only partly filled in. */
function terms(variables: Text): Text {
  const constants = fc.constantFrom("a", "b");
  const leaves = weighted([2, constants], [2, variables], [1, fc.constant("_")]);
  const parts = weighted([6, leaves], [1, compounds("f", 1, leaves)]);
  return weighted([6, constants], [2, variables], [1, compounds("f", 1, parts)], [2, compounds("g", 2, parts)]);
}

function openTerms(variables: Text): Text {
  return weighted([3, variables], [2, compounds("f", 1, variables)], [1, compounds("g", 2, variables)]);
}

function compounds(name: string, arity: number, args: Text): Text {
  return fc.array(args, { minLength: arity, maxLength: arity }).map((texts) => `${name}(${texts.join(", ")})`);
}
