// Recursive programs, with a goal, views, and transactions of which some are refused, throw or run out of steps.
import fc from "fast-check";
import type { Case, CaseChange } from "../laws/case.js";
import type { CrowdedCase } from "../laws/tables/locality.js";
import { reachedBy } from "./cases.js";
import { changeSequences } from "./changes.js";
import {
  DERIVED,
  HELPERS,
  OUTSIDE,
  type Style,
  baseRulesOf,
  bestTables,
  cutRulesOf,
  nodes,
  paths,
  rulesOf,
  summaries,
} from "./recursive-rules.js";
import { below, weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

const FACTS = [":- dynamic e/2.", ":- dynamic m/1.", ":- dynamic w/2."];
/** These take sets of rules, and facts. */
const OPEN = ["q", "h", "s"];
const MAX_CHANGES = 10;

/** No fact of the program is among these. They make the goal refuse or throw after its tables have been repaired. */
const VETOES = ["@(\\+ w(no, 0))", "@(w(boom, 0) -> throw(boom) ; true)"];

const edges = fc.tuple(nodes, nodes).map(([from, to]) => `e(${from}, ${to})`);
const marks = nodes.map((node) => `m(${node})`);
/** The sum of these depends on their order, and an atom makes it throw. */
const amounts = weighted(
  [12, fc.constantFrom("1", "2", "0.1", "0.2", "0.3", "1.0e16", "-1.0e16")],
  [1, fc.constant("x")],
);
const weights = fc.tuple(nodes, amounts).map(([node, amount]) => `w(${node}, ${amount})`);
const facts = weighted([6, edges], [2, marks], [2, weights]);

export function recursiveCases(): fc.Arbitrary<Case> {
  return cases({ isAnchored: false });
}

/** The crowd is a ring of other nodes in the same predicates. Two views of the case itself cover both parts. */
export function crowdedCases(): fc.Arbitrary<CrowdedCase> {
  const ring = Array.from({ length: 8 }, (_, i) => 100 + i);
  const crowd = {
    program: ring.map((node, i) => `e(${node}, ${ring.at(i - 1)}). m(${node}). w(${node}, 1).`).join("\n"),
    goal: "@aggregate_all(count, linked(100, _), _)",
    views: ring.flatMap((node) => [`linked(${node}, Y)`, `e(${node}, Y), \\+ m(Y)`]),
  };
  const closure = [":- table linked/2.", "linked(A, B) :- e(A, B).", "linked(A, B) :- linked(A, V), e(V, B)."];
  return cases({ isAnchored: true }).map((sample) => ({
    ...sample,
    program: [sample.program, ...closure].join("\n"),
    views: [...sample.views, "linked(X, Y)", "aggregate_all(count, (e(_, _A), m(_A)), N)"],
    crowd,
  }));
}

function cases(style: Style): fc.Arbitrary<Case & { readonly views: readonly string[] }> {
  const parts = fc.record({
    changes: transactions(style),
    views: fc.array(questions(style), { minLength: 1, maxLength: 3 }),
    actors: fc.array(actors(style), { maxLength: 2 }),
    rules: fc.tuple(...DERIVED.map((name) => procedures(name, style)), bestTables()),
    given: fc.array(facts, { maxLength: 10, size: "max" }),
    input: nodes,
  });
  return fc.noBias(parts).map(({ changes, views, actors, rules, given, input }) => {
    const edits = JSON.stringify(changes);
    const vetoes = VETOES.filter((_, i) => edits.includes(i === 0 ? "w(no, 0)" : "w(boom, 0)"));
    // Outside an actor, it makes a new input prove the whole goal again, and so look at the crowd's actor.
    const reader = style.isAnchored ? "@integer(I)" : "integer(I)";
    const goal = [...actors.map((actor, i) => actor(`Z${i}`, `_Z${i}v`)), ...vetoes, reader].join(", ");
    const lines = [...FACTS, ...given.toSorted().map((fact) => `${fact}.`), ...rules.flat()];
    const program = reachedBy([goal, ...views, edits, ...FACTS].join(" "), lines.join("\n"));
    return { program, goal, inputs: { I: input }, views, changes };
  });
}

function procedures(name: string, style: Style): fc.Arbitrary<string[]> {
  const declarations = [
    ...(OPEN.includes(name) ? [`:- dynamic ${name}/2.`] : []),
    ...(HELPERS.includes(name) ? [] : [`:- table ${name}/2.`]),
  ];
  const others = fc.array(weighted([12, rulesOf(name, style)], [1, cutRulesOf(name)]), { maxLength: 2 });
  return fc
    .tuple(baseRulesOf(name), others, below(3))
    .map(([base, rules, place]) => [...declarations, ...rules.toSpliced(place, 0, base)]);
}

function questions(style: Style): Text {
  const starts = style.isAnchored ? fc.constantFrom("I", "0", "1") : fc.constantFrom("X", "X", "I", "0");
  const from = <T>(steps: fc.Arbitrary<T>): fc.Arbitrary<[string, T]> => fc.tuple(starts, steps);
  return weighted(
    [5, from(fc.constantFrom(...DERIVED)).map(([start, name]) => `${name}(${start}, Y)`)],
    [2, starts.map((start) => `best(${start}, Y, C)`)],
    [2, from(paths(OUTSIDE, style)).map(([start, path]) => path(start, "Y", "_V"))],
    [3, from(summaries(OUTSIDE, style)).map(([start, summary]) => summary(start === "X" ? "_X" : start, "Y", "_V"))],
  );
}

/** Each has an answer whatever the facts are, unless it throws, or is of the kind that forbids a cycle. */
function actors(style: Style): fc.Arbitrary<(result: string, local: string) => string> {
  type Actor = (result: string, local: string) => string;
  return weighted<Actor>(
    [4, summaries(OUTSIDE, style).map((step) => (to, local) => `@(${step("I", to, local)} -> true ; ${to} = none)`)],
    [4, paths(OUTSIDE, style).map((path) => (to, local) => `@(${path("I", to, local)} ; ${to} = none)`)],
    [1, fc.constantFrom(...DERIVED).map((name) => () => `@(\\+ (${name}(I, 3), ${name}(3, I)))`)],
  );
}

function transactions(style: Style): fc.Arbitrary<CaseChange[]> {
  const patterns = weighted(
    [4, edges],
    [3, nodes.chain((node) => fc.constantFrom(`e(${node}, _)`, `e(_, ${node})`))],
    [3, marks],
    [1, nodes.map((node) => `w(${node}, _)`)],
  );
  const derived = fc.tuple(fc.constantFrom(...OPEN), nodes, nodes).map(([name, a, b]) => `${name}(${a}, ${b})`);
  // A new rule with a cut makes the machine drop every table, related or not.
  const rules = fc.oneof(
    ...OPEN.map((name) => weighted([6, rulesOf(name, style)], [style.isAnchored ? 0 : 1, cutRulesOf(name)])),
  );
  const sets = fc.option(
    fc.array(rules, { minLength: 1, maxLength: 2 }).map((all) => all.join(" ")),
    { freq: 3 },
  );
  const edits = weighted<CaseChange>(
    [12, patterns.map((pattern) => ({ retract: [pattern] }))],
    [14, facts.map((fact) => ({ assert: [fact] }))],
    [4, fc.tuple(patterns, facts).map(([pattern, fact]) => ({ retract: [pattern], assert: [fact] }))],
    [3, nodes.map((node) => ({ set: { I: node } }))],
    [3, fc.tuple(fc.constantFrom("one", "two"), sets).map(([name, text]) => ({ rules: { [name]: text } }))],
    [1, derived.map((fact) => ({ assert: [fact] }))],
    [1, derived.map((fact) => ({ retract: [fact] }))],
  );
  const mishaps = weighted<(change: CaseChange) => CaseChange>(
    [12, fc.constant((change) => change)],
    [
      2,
      fc
        .constantFrom("w(no, 0)", "w(boom, 0)")
        .map((veto) => (change) => ({ ...change, assert: [...(change.assert ?? []), veto] })),
    ],
    [style.isAnchored ? 0 : 1, below(60).map((steps) => (change) => ({ ...change, maxSteps: steps + 1 }))],
  );
  return fc
    .tuple(changeSequences(edits, MAX_CHANGES), fc.array(mishaps, { minLength: MAX_CHANGES, maxLength: MAX_CHANGES }))
    .map(([changes, spoil]) => changes.map((change, i) => spoil[i](change)));
}
