// LinWeb's clauses and goals, each form inside every other, with actors, cut, negation and facts that change.
import fc from "fast-check";
import type { Case } from "../laws/case.js";
import { changeSequences, factChanges, facts, inputChanges } from "./changes.js";
import { filled } from "./controls.js";
import { digits } from "./relations.js";
import { weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

/** A clause calls only those before its own, whether it is the program's or assumed, so every search ends. */
const NAMES = ["d", "p", "q", "r"];

// In the forms, $V and $W stand for variables, $1 for a constant, # for a goal and ? for a clause.
const TESTS = ["$V = $1", "$V = $W", "member($V, [0, 1])", "e($V)", "$V \\== $1", "!"];

// prettier-ignore
const GOALS = [
  "(? => #)", "(? => #)", "(? => #)", "(? => @(#))", "@((? => #))", "([?, ?] => #)", "(? => ? => #)", "(? => #), #",
  "exists(E, (E = $V, #))", "exists($V, (#))", "#, #", "(# ; #)", "\\+ (#)", "(# -> # ; #)", "@(#)", "@(#), #",
  "findall($V, (#), [$W|_])", "catch((#, throw(ball($V))), ball($W), (#))",
];

// prettier-ignore
const FORMULAS = [
  "(? & ?)", "(? & ?)", "(? & ? & ?)", "((?, ?) & ?)", "((? :- !, #) & ?)", "((? :- fail) & (? :- !))", "(? :- #)",
  "((? :- #) :- #)", "forall($V, ?)",
];

/** A random goal seldom uses what it assumes twice, or through another assumption. These do. */
const PROBES = [
  "(? => ? => d(X, Y))",
  "(forall($V, ?) => d(0, X), @d(1, Y))",
  "(forall(F, (d(F, F) & ?)) => d(0, X), d(1, Y))",
];

export function linWebCases(): fc.Arbitrary<Case> {
  const probes = filled(PROBES, undefined, formulas(0, 1));
  const goal = fc.tuple(goals(4, 2), goals(4, 1), probes).map((parts) => [...parts, "r(X, Y)"].join(" ; "));
  return fc.noBias(fc.record({ program: programs(), goal }));
}

/** The first actors record whether a goal has an answer. The last may have none, so that a change is refused. */
export function liveLinWebCases(): fc.Arbitrary<Case> {
  const program = fc
    .tuple(programs(), goals(4, 2), goals(4, 1), formulas(3, 1))
    .map(([text, s, t, assumed]) =>
      [
        text,
        `s(X, Y, Z) :- ${s}.`,
        "s(_, _, none).",
        `t(X, Y, Z) :- ${t}.`,
        `u(X, Y, Z) :- (${assumed} => @p(X, Z), @(q(Y, _) ; true)) ; Y = 0.`,
      ].join("\n"),
    );
  const goal = "@(r(I, A) -> R = yes ; R = no), @s(I, J, B), @(\\+ t(J, I, _) -> T = no ; T = yes), @u(I, J, C)";
  const changes = changeSequences(
    fc.oneof(
      inputChanges(fc.constantFrom("I", "J"), () => digits),
      factChanges(),
    ),
    8,
  );
  const inputs = fc.record({ I: digits, J: fc.constant("0") });
  return fc.noBias(fc.record({ program, goal: fc.constant(goal), inputs, changes }));
}

function programs(): Text {
  const given = fc.array(facts(), { minLength: 2, maxLength: 6 }).map((all) => all.toSorted());
  const procedures = [1, 2, 3].map((level) => fc.array(formulas(level, 2, true), { minLength: 1, maxLength: 2 }));
  return fc
    .tuple(given, ...procedures)
    .map((all) => [":- dynamic(d/2)", ":- dynamic(e/1)", ...all.flat()].map((clause) => `${clause}.`).join("\n"));
}

/** Goals that call the first `level` predicates. */
function goals(level: number, depth: number): Text {
  const calls = NAMES.slice(0, level).flatMap((name) => [`${name}($V, $W)`, `${name}($1, $V)`, `@${name}($V, $W)`]);
  const leaves = level === 0 ? filled(TESTS) : weighted([1, filled(TESTS)], [3, filled(calls)]);
  if (depth === 0 || level === 0) return leaves;
  const assumed = fc.oneof(...NAMES.slice(0, level).map((_, lower) => formulas(lower, depth - 1)));
  return weighted([1, leaves], [4, filled(GOALS, goals(level, depth - 1), assumed)]);
}

/** Clauses of one predicate. Those that are assumed may bring a fact of another. */
function formulas(level: number, depth: number, isOwn = false): Text {
  const name = NAMES[level];
  const heads = [`${name}($V, $W)`, `${name}($V, $1)`, `${name}($1, $V)`, `${name}(X, Y)`];
  const atoms = filled(isOwn ? heads : [...heads, "e($1)", `forall([F], ${name}(F, F))`]);
  const simple = weighted([1, atoms], [1, filled(["(? :- #)"], goals(level, Math.min(depth, 1)), atoms)]);
  if (depth === 0) return simple;
  return weighted([1, simple], [3, filled(FORMULAS, goals(level, 0), formulas(level, depth - 1, isOwn))]);
}
