// Small constraint problems: actors choose values, and later ones object. A repair then often lies in an actor
// that read nothing new, which is what widening and overriding are for.
import fc from "fast-check";
import type { Case } from "../laws/case.js";
import { changeSequences, factChanges, fitted, inputChanges } from "./changes.js";
import { type Family, digits } from "./relations.js";
import { weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

const FACTS = [
  ":- dynamic(d/2).",
  ":- dynamic(e/1).",
  "d(0, 1).",
  "d(1, 1).",
  "d(1, 2).",
  "d(2, 0).",
  "e(0).",
  "e(2).",
];

/** $A and $B stand for variables, and $1 for a constant. */
const CHOICES = [
  "member($A, [0, 1, 2])",
  "e($A)",
  "(@($A = $1) ; @member($A, [2, 1, 0]))",
  "d($B, $A)",
  "($A = $B ; $A = $1)",
];

const PURE_RULES = ["$A = $B", "d($A, $B)", "e($A)", "member($A, [$1, $B])", "member($A-$B, [0-1, 1-2, 2-0, $1-$1])"];

// prettier-ignore
const RULES: Record<Family, readonly string[]> = {
  pure: [...PURE_RULES, "$A := $B", "$A := $B", "$A := $1", "($B = $1, $A := $1 ; true)", "(d($B, $1), $A := $B ; e($A))", "f($A, $B) := f($B, $1)"],
  prolog: [...PURE_RULES, "$A \\== $B", "$A >= $B", "($A + $B) mod 3 =\\= $1", "\\+ d($A, $B)", "2 // ($A - $B) =\\= $1", "($A == $B -> throw(oops) ; true)", "(var($A) -> $B = $1 ; true)"],
};

export function puzzles(family: Family): fc.Arbitrary<Case> {
  const unknowns = fc.constantFrom("X", "Y", "Z");
  const others = fc.constantFrom("I", "J", "I", "J", "X", "Y", "Z");
  const filled = (forms: readonly string[], subjects: Text): Text =>
    fc
      .tuple(fc.constantFrom(...forms), subjects, others, digits)
      .map(([form, a, b, constant]) => form.replaceAll("$A", a).replaceAll("$B", b).replaceAll("$1", constant));

  const rules = filled(RULES[family], unknowns);
  const any = weighted([3, rules], [1, filled(CHOICES, unknowns)]);
  const choices = ["X", "Y", "Z"].map((name) => nested(filled(CHOICES, fc.constant(name)), any));
  const goal = fc
    .tuple(
      choices[0],
      fc.option(choices[1]),
      fc.option(choices[2], { freq: 2 }),
      fc.array(nested(rules, any), { minLength: 1, maxLength: 3 }),
    )
    .map((parts) =>
      parts
        .flat()
        .filter((part) => part !== null)
        .join(", "),
    );

  const names = weighted<string>([4, fc.constantFrom("I", "J")], [1, unknowns]);
  const changes = changeSequences(weighted([3, inputChanges(names, () => digits)], [1, factChanges()]));
  const inputs = fc.record({ I: digits, J: digits });
  return fc.record({ goal, changes, inputs }).map((parts) => {
    const program = /\b[de]\(/.test(parts.goal) ? FACTS.join("\n") : "";
    return fitted({ ...parts, program });
  });
}

/** An actor for a goal: alone, or with a child, a sibling or an alternative. */
function nested(goals: Text, others: Text): Text {
  const shapes = fc.constantFrom("@(@(#), @(?))", "@(@(#), ?)", "@(@(#) ; @(?))", "@(?, @(#))", "@(@(@(#)) ; ?)");
  const joined = fc
    .tuple(shapes, goals, others)
    .map(([shape, goal, other]) => shape.replace("#", goal).replace("?", other));
  return weighted([3, goals.map((goal) => `@(${goal})`)], [2, joined]);
}
