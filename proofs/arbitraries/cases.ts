// Whole cases: a program, a goal, its first inputs, and changes. A program holds only what its goal can reach,
// so a case that has shrunk is a few clauses long.
import fc from "fast-check";
import type { Case } from "../laws/case.js";
import { solve } from "../oracle/sld.js";
import { chains } from "./chains.js";
import { changeSequences, factChanges, facts, fitted, inputChanges } from "./changes.js";
import { knots } from "./knots.js";
import { constrainedNetworks, networks } from "./networks.js";
import { pureGoals, purePrograms } from "./programs.js";
import { puzzles } from "./puzzles.js";
import { type Family, Scope, digits, relations, tests } from "./relations.js";
import { below, weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

/** Each calls only those before it, so that every search ends. */
const PREDICATES = ["p", "q", "r"];
const INPUTS = ["I", "J"];
const OUTPUTS = ["X", "Y", "Z", "W"];

const SUM = ["sum([], 0).", "sum([A|As], S) :- sum(As, R), S is (A + R) mod 3."];
const DOWN = ["down(0, []).", "down(N, [N|Ns]) :- N > 0, M is N - 1, down(M, Ns)."];
const EACH_BODIES = ["@p(A, B), each(As, Bs)", "@p(A, B), @each(As, Bs)", "each(As, Bs), @p(A, B)"];

/** Programs with nested actors, cut, negation, if-then-else, findall, catch, arithmetic and dynamic facts, but no `:=`. */
export function prologCases(): fc.Arbitrary<Case> {
  return mostlyOpening(
    fc.oneof({ weight: 2, arbitrary: cases("prolog") }, { weight: 1, arbitrary: puzzles("prolog") }),
  );
}

/** Pure programs, most of them with `:=`. */
export function pureCases(): fc.Arbitrary<Case> {
  const values = fc.constantFrom("a", "b", "a", "b", "f(a)", "g(a, b)", "g(b, b)");
  const changes = changeSequences(inputChanges(fc.constantFrom("X", "Y", "Z"), () => values));
  const structural = fc.record({ program: purePrograms(), goal: pureGoals(), changes });
  const knotted = fc.tuple(knots(), changes).map(([sample, all]) => ({ ...sample, changes: all }));
  return mostlyOpening(
    fc.oneof(
      { weight: 3, arbitrary: cases("pure") },
      { weight: 2, arbitrary: puzzles("pure") },
      { weight: 1, arbitrary: structural.map(trimmed) },
      { weight: 2, arbitrary: knotted.map(trimmed) },
    ),
  );
}

/** Constraint problems, in which a change often has an answer only if an earlier actor chooses again. */
export function puzzleCases(): fc.Arbitrary<Case> {
  return mostlyOpening(
    weighted([1, puzzles("prolog")], [1, puzzles("pure")], [5, chains("prolog")], [3, chains("pure")]),
  );
}

/** Larger ones, in which backtracking has choices to jump over and failures to remember. */
export function searchCases(): fc.Arbitrary<Case> {
  return mostlyOpening(weighted([2, networks()], [1, networks("prolog")], [1, networks("pure")]).map(trimmed));
}

/** Networks of `dif`, `freeze` and `when`. */
export function constraintCases(): fc.Arbitrary<Case> {
  return constrainedNetworks().map(trimmed);
}

/** The same as `searchCases`, and smaller ones, but all pure. Half of them have `:=`. */
export function refusalCases(): fc.Arbitrary<Case> {
  const pure = weighted([2, networks()], [2, networks("pure")], [1, chains("pure")]).map(trimmed);
  return weighted([5, mostlyOpening(pure)], [1, fc.noBias(pure)]);
}

/** Pure programs in which a change makes, renews or withdraws an override. */
export function overrideCases(): fc.Arbitrary<Case> {
  return fc.oneof(pureCases(), fc.noBias(chains("pure")));
}

function cases(family: Family): fc.Arbitrary<Case> {
  const lists = fc.array(digits, { maxLength: 3 }).map((items) => `[${items.join(", ")}]`);
  const scalars = weighted([20, digits], [1, fc.constantFrom("f(0, 1)", "f(1, 1)")]);
  const names = weighted([12, fc.constantFrom(...INPUTS)], [7, fc.constantFrom(...OUTPUTS)], [3, fc.constant("L")]);
  const single = weighted([2, inputChanges(names, (name) => (name === "L" ? lists : scalars))], [1, factChanges()]);
  const inputs = weighted<Record<string, string>>(
    [6, fc.record({ I: digits, J: digits, L: lists })],
    [1, fc.record({ I: digits, L: lists })],
  );
  // Without its list, each/2 has endless answers.
  const changes = changeSequences(single.filter(({ unset }) => !unset?.includes("L")));
  return fc.record({ goal: goals(family), changes, program: programs(family), inputs }).map(trimmed);
}

function programs(family: Family): Text {
  const procedures = PREDICATES.map((name, i) => {
    const heads = weighted<readonly string[]>(
      [6, fc.constant(["A", "B"])],
      [1, fc.tuple(digits, fc.constant("B"))],
      [1, fc.tuple(fc.constant("A"), digits)],
    );
    const rules = fc
      .tuple(heads, relations(family, PREDICATES.slice(0, i), 2))
      .map(([[from, to], body]) => `${name}(${from}, ${to}) :- ${body(from, to, new Scope([from, to, from], "V"))}.`);
    const units = fc
      .tuple(weighted([1, fc.constant("_")], [1, digits]), digits)
      .map(([a, b]) => `${name}(${a}, ${b}).`);
    return fc.array(weighted([1, units], [5, rules]), { minLength: 1, maxLength: 3 });
  });
  const each = fc.constantFrom(...EACH_BODIES).map((body) => ["each([], []).", `each([A|As], [B|Bs]) :- ${body}.`]);
  const given = fc
    .array(
      facts().map((fact) => `${fact}.`),
      { maxLength: 9, size: "max" },
    )
    .map((all) => all.toSorted());
  return fc
    .tuple(given, ...procedures, each)
    .map((all) => [":- dynamic(d/2).", ":- dynamic(e/1).", ...all.flat(), ...SUM, ...DOWN].join("\n"));
}

/** Conjunctions in which each part works from an input or an earlier part's result, or tests one. */
function goals(family: Family): Text {
  const part = fc.record({
    kind: weighted(
      [12, fc.constant("relation")],
      [4, fc.constant("rival")],
      [8, fc.constant("test")],
      [2, fc.constant("list")],
    ),
    relation: relations(family, PREDICATES, 2),
    test: tests(family),
    source: below(12),
    target: below(12),
    actor: weighted([6, fc.constant(true)], [1, fc.constant(false)]),
  });
  const later = weighted([1, fc.array(part, { maxLength: 1 })], [5, fc.array(part, { minLength: 2, maxLength: 3 })]);
  return fc.tuple(part, later).map(([first, rest]) => {
    const known = [...INPUTS];
    const scope = new Scope(known, "_V");
    const latest = (pick: number): string => known[known.length - 1 - (pick < 4 ? 0 : pick % known.length)];
    const texts = [first, ...rest].map(({ kind, relation, test, source, target, actor }, i) => {
      const from = latest(source);
      let text = `each(L, ${OUTPUTS[i]}s)`;
      if (kind === "test" && i > 0) text = test(from, from, scope);
      else if (kind === "rival" && i > 0) text = relation(scope.any(source), latest(target), scope);
      else if (kind !== "list") {
        text = relation(from, OUTPUTS[i], scope);
        known.push(OUTPUTS[i]);
      }
      return actor && !/^@\w+\([^()]*\)$/.test(text) ? `@(${text})` : text;
    });
    return texts.join(", ");
  });
}

function trimmed(sample: Case): Case {
  return fitted({ ...sample, program: reachedBy(sample.goal, sample.program) });
}

/** The lines of a generated program that a goal can reach. */
export function reachedBy(goal: string, program: string): string {
  const lines = program.split("\n");
  const called = (text: string): string[] => text.match(/\b[a-z]\w*(?=[(/])/g) ?? [];
  const defined = (line: string): string => called(line).find((name) => name !== "dynamic")!;
  const reached = new Set(called(goal));
  for (const name of reached)
    for (const line of lines) if (defined(line) === name) for (const next of called(line)) reached.add(next);
  return lines.filter((line) => reached.has(defined(line))).join("\n");
}

/** A goal that does not open tries no change, so few such are let through. Bias would favour tiny cases. */
function mostlyOpening(all: fc.Arbitrary<Case>): fc.Arbitrary<Case> {
  const opens = ({ program, goal, inputs }: Case): boolean =>
    solve(program, goal, { inputs, maxSteps: 500 }).solutions.length > 0;
  return fc.noBias(fc.oneof({ weight: 15, arbitrary: all.filter(opens) }, { weight: 1, arbitrary: all }));
}
