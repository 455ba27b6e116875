// Constraint networks that are large enough for the order of search to matter: most failures have nothing to do with the
// latest choice, and many are met twice.
import fc from "fast-check";
import type { Case, CaseChange } from "../laws/case.js";
import { changeSequences, factChanges, fitted, inputChanges } from "./changes.js";
import { digits, type Family } from "./relations.js";
import { weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

const UNKNOWNS = ["U", "V", "W", "X", "Y", "Z"];
const PARENTS = ["p", "q"];

const BASIS = [
  ":- dynamic(d/2).",
  ":- dynamic(e/1).",
  "d(0, 1). d(1, 1). d(1, 2). d(2, 0). d(2, 2).",
  "e(0). e(2).",
  "up(A) :- member(A, [0, 1, 2]).",
  "down(2). down(1). down(0).",
  "apart(0, 1). apart(0, 2). apart(1, 0). apart(1, 2). apart(2, 0). apart(2, 1).",
  "next(0, 1). next(1, 2). next(2, 0).",
  "either(A, _) :- up(A). either(_, B) :- down(B).",
  "same(A, A).",
];

/** $A and $B stand for variables, $L for one that is no input, and $1 for a constant. */
// prettier-ignore
const RELATIONS = [
  "up($A)", "down($A)", "e($A)", "apart($A, $B)", "apart($B, $A)", "d($A, $B)", "d($B, $A)", "next($A, $B)",
  "either($A, $B)", "same($A, $B)", "member($A, [$1, $B])", "(same($L, f($A)), @same($L, f($B)))",
];

const OTHERS: Record<Family, readonly string[]> = {
  pure: ["$A := $B", "$A := $1", "(@same($A, $A), $A := $B)"],
  prolog: ["$A \\== $B", "\\+ d($A, $B)", "nonvar($A)", "once(d($A, $B))", "$A >= $B"],
};

// prettier-ignore
const CONSTRAINTS = [
  "dif($A, $B)", "dif($B, $A)", "dif($A, $1)", "dif($A-$1, $1-$B)", "dif($A-$B, $1-$1)", "freeze($A, d($A, $B))",
  "when(ground($A-$B), $A =< $B)", "(dif($L, $A), @dif($L, $B), @e($L))",
];

/** Networks whose constraints come before the values. Each unknown gets one in the end, so that no goal is left waiting. */
export function constrainedNetworks(): fc.Arbitrary<Case> {
  const parent = bodies(["A", "B"], [...CONSTRAINTS, ...RELATIONS.slice(0, 5)], [], 1, 3);
  const program = fc
    .array(parent, { minLength: 1, maxLength: 2 })
    .map((all) => [...BASIS, ...all.map((body) => `p(A, B) :- ${body}.`)].join("\n"));
  const unknowns = UNKNOWNS.slice(0, 4);
  const choices = fc
    .shuffledSubarray(unknowns, { minLength: unknowns.length })
    .map((all) => all.map((name) => `@up(${name})`));
  const constraints = bodies(unknowns, [...CONSTRAINTS, "same($A, $B)", "e($A)"], ["p"], 2, 5);
  const goal = fc.tuple(constraints, choices).map((parts) => parts.flat().join(", "));
  return fc.record({ goal, changes: changesTo(unknowns), program }).map(fitted);
}

/** Without a family, the programs have neither `:=` nor anything impure. */
export function networks(family?: Family): fc.Arbitrary<Case> {
  const others = family === undefined ? [] : OTHERS[family];
  const parents = PARENTS.map((name, i) =>
    fc
      .array(bodies(["A", "B", "C"], RELATIONS, PARENTS.slice(0, i), 1, 3, others), { minLength: 1, maxLength: 2 })
      .map((all) => all.map((body) => `${name}(A, B) :- ${body}.`)),
  );
  const program = fc.tuple(...parents).map((clauses) => [...BASIS, ...clauses.flat()].join("\n"));
  const choices = fc.subarray(UNKNOWNS).map((names) => names.map((name) => `@up(${name}), `).join(""));
  const goal = fc.tuple(choices, bodies(UNKNOWNS, RELATIONS, PARENTS, 2, 6, others)).map((parts) => parts.join(""));
  return fc.record({ goal, changes: changesTo(UNKNOWNS), program }).map(fitted);
}

function changesTo(unknowns: readonly string[]): fc.Arbitrary<CaseChange[]> {
  return changeSequences(
    weighted([6, inputChanges(fc.constantFrom(...unknowns), () => digits)], [1, factChanges()]),
    8,
  );
}

function bodies(
  names: readonly string[],
  relations: readonly string[],
  callees: readonly string[],
  least: number,
  most: number,
  others: readonly string[] = [],
): Text {
  const calls = callees.map((name) => `${name}($A, $B)`);
  const forms = fc.constantFrom(...relations, ...calls, ...calls, ...others);
  const variables = fc.constantFrom(...names);
  const literal = fc
    .tuple(forms, variables, variables, digits, weighted([6, fc.constant(true)], [1, fc.constant(false)]))
    .map(([form, a, b, constant, isActor]) => {
      const text = form
        .replaceAll("$A", a)
        .replaceAll("$B", b)
        .replaceAll("$L", `_${a}${b}`)
        .replaceAll("$1", constant);
      return isActor ? `@(${text})` : text;
    });
  const part = weighted([8, literal], [1, fc.tuple(literal, literal).map(([left, right]) => `(${left} ; ${right})`)]);
  return fc.array(part, { minLength: least, maxLength: most, size: "max" }).map((parts) => parts.join(", "));
}
