// Recursive rules over a graph of four nodes: edges `e/2`, marks `m/1` and weights `w/2`. A body is a path from one node
// to another, so every answer is ground, and numbers are kept small, so every table is finite.
import fc from "fast-check";
import { below, weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

/** The text of a goal that leads from one variable to another. Its own variables start with `local`. */
type Step = (from: string, to: string, local: string) => string;

/** What a body may call. */
export interface Callees {
  /** Anywhere. */
  readonly finished: readonly string[];
  /** Only where more answers give more results. */
  readonly recursive: readonly string[];
  /** Whether it may call `best/3`. */
  readonly hasBest: boolean;
}

export interface Style {
  /** A call whose first argument is a node reads only what can be reached from that node, and meets no circle. */
  readonly isAnchored: boolean;
}

export const nodes: Text = below(4).map(String);

/** Two strata, each of two tables and an untabled helper. A helper never calls itself. `best/3` is between them. */
const [LOWER, UPPER] = [
  ["p", "q", "h"],
  ["r", "s", "g"],
];
export const HELPERS: readonly string[] = ["h", "g"];
export const DERIVED: readonly string[] = [...LOWER, ...UPPER];
export const OUTSIDE: Callees = { finished: DERIVED, recursive: [], hasBest: true };

export function rulesOf(name: string, style: Style): Text {
  const isUpper = UPPER.includes(name);
  const recursive = (isUpper ? UPPER : LOWER).filter((each) => each !== name || !HELPERS.includes(name));
  const own = HELPERS.includes(name) ? recursive : [name, name, ...recursive];
  const callees = { finished: isUpper ? LOWER : [], recursive: own, hasBest: isUpper };
  return paths(callees, style).map((path) => `${name}(A, B) :- ${path("A", "B", "V")}.`);
}

/** A rule that gives a predicate some answers to start from. */
export function baseRulesOf(name: string): Text {
  const bodies = [
    "e(A, B)",
    "e(A, B)",
    "m(A), B = A",
    "e(A, B), \\+ m(B)",
    ...(UPPER.includes(name) ? ["p(A, B)"] : []),
  ];
  return fc.constantFrom(...bodies).map((body) => `${name}(A, B) :- ${body}.`);
}

/** Rules whose cut commits to a finished call. A recursive call may follow it. */
export function cutRulesOf(name: string): Text {
  const [finished, table] = UPPER.includes(name) ? [LOWER, "r"] : [[], "p"];
  const rests = ["B), !", "B), m(B), !", "B), !, m(B)", "B), A < B, !", `V), !, ${table}(V, B)`];
  return fc
    .tuple(fc.constantFrom("e", ...finished), fc.constantFrom(...rests))
    .map(([callee, rest]) => `${name}(A, B) :- ${callee}(A, ${rest}.`);
}

/** Shortest paths, or longest ones up to a bound. A better premise never gives a worse result. */
export function bestTables(): fc.Arbitrary<string[]> {
  const links = fc.constantFrom("e", "e", ...LOWER);
  const costs = fc.constantFrom("1", "B", "(A + B) mod 3");
  const shapes = fc.subarray(["left", "right", "double"] as const, { maxLength: 2 });
  return fc.tuple(fc.constantFrom("min", "max"), links, costs, links, shapes).map(([mode, link, cost, next, shape]) => {
    const sum = (extra: string): string => (mode === "min" ? `C is D + ${extra}` : `C is min(D + ${extra}, 5)`);
    const bodies = {
      left: `best(A, V, D), ${next}(V, B), ${sum("V")}`,
      right: `${next}(A, V), best(V, B, D), ${sum("1")}`,
      double: `best(A, V, D), best(V, B, E), ${sum("E")}`,
    };
    const all = [`${link}(A, B), C is ${cost}`, ...shape.map((each) => bodies[each])];
    return [`:- table best(_, _, ${mode}).`, ...all.map((body) => `best(A, B, C) :- ${body}.`)];
  });
}

/** A call, which binds `from` if nobody has, and up to two more steps. */
export function paths(callees: Callees, style: Style): fc.Arbitrary<Step> {
  const first = calls(["e", ...callees.finished, ...callees.recursive], style);
  const later = weighted([5, first], [4, filters(callees, style)], [3, functions(callees, style)]);
  const rest = weighted([1, fc.constant<Step[]>([])], [5, fc.array(later, { minLength: 1, maxLength: 2 })]);
  return fc.tuple(first, rest).map(([head, tail]) => (from, to, local) => {
    const stops = [from, ...tail.map((_, i) => `${local}${i}`), to];
    return [head, ...tail].map((step, i) => step(stops[i], stops[i + 1], `${local}${i}x`)).join(", ");
  });
}

/** Aggregates of all that a node leads to, whose results show the order of the solutions. */
export function summaries(callees: Callees, style: Style): fc.Arbitrary<Step> {
  const operations = fc.constantFrom("count", "sum(#)", "max(#)", "min(#)", "bag(#)", "set(#)", "findall", "weights");
  return fc.tuple(operations, paths(callees, style)).map(([operation, path]) => (from, to, local) => {
    const goal = path(from, local, `${local}y`);
    if (operation === "findall") return `findall(${from}-${local}, (${goal}), ${to})`;
    if (operation === "weights") return `aggregate_all(sum(${local}w), (${goal}, w(${local}, ${local}w)), ${to})`;
    return `aggregate_all(${operation.replace("#", local)}, (${goal}), ${to})`;
  });
}

function calls(names: readonly string[], { isAnchored }: Style): fc.Arbitrary<Step> {
  const name = fc.constantFrom(...names);
  const forward = name.map(
    (each): Step =>
      (from, to) =>
        `${each}(${from}, ${to})`,
  );
  const backward = name.map(
    (each): Step =>
      (from, to) =>
        `${each}(${to}, ${from})`,
  );
  const either = fc.tuple(forward, forward).map(
    ([a, b]): Step =>
      (...args) =>
        `(${a(...args)} ; ${b(...args)})`,
  );
  const actor = forward.map(
    (step): Step =>
      (...args) =>
        `@${step(...args)}`,
  );
  return weighted([14, forward], [isAnchored ? 0 : 2, backward], [1, either], [1, actor]);
}

/** Steps that stay at a node, or fail. */
function filters({ finished, recursive }: Callees, { isAnchored }: Style): fc.Arbitrary<Step> {
  const ofFacts = ["m(#)", "\\+ m(#)", "# > 0", "# =\\= 2", "\\+ e(#, _)", "\\+ e(#, #)", "forall(e(#, $), m($))"];
  const about = (names: readonly string[], ...forms: string[]): Text =>
    fc.tuple(fc.constantFrom("e", ...names), fc.constantFrom(...forms)).map(([name, form]) => form.replace("?", name));
  const tests = weighted(
    [30, fc.constantFrom(...ofFacts)],
    [30, about(finished, "\\+ ?(#, _)", "\\+ ?(#, #)", "\\+ ?(#, 1)", "once(?(#, _))", "\\+ (?(#, $), \\+ m($))")],
    [2, fc.constantFrom("(m(#), e(#, #) -> throw(loop(#)) ; true)", "\\+ (w(#, $), $ < 0)")],
    // Stratified only call by call, if at all.
    [isAnchored ? 0 : 2, about(recursive, "\\+ (e(#, $), $ < #, ?($, 0))", "\\+ (e(#, $), ?($, _))")],
  );
  return tests.map((test) => (from, to, local) => `${filled(test, from, local)}, ${to} = ${from}`);
}

/** Steps that compute a node. */
function functions({ finished, recursive, hasBest }: Callees, { isAnchored }: Style): fc.Arbitrary<Step> {
  const forms = fc.constantFrom(
    "% is (# + 1) mod 4",
    "once(?(#, $)), % = $",
    "(?(#, $) -> % = $ ; % = #)",
    "(?(#, $) *-> % = $ ; % = 0)",
    "(m(#) -> !(#, %) ; ?(#, %))",
    "aggregate_all(count, ?(#, _), $), % is $ mod 4",
    "aggregate_all(sum($), ?(#, $), $s), % is $s mod 4",
    "aggregate_all(max($), ?(#, $), %)",
    "aggregate_all(min($), (?(#, $), \\+ m($)), %)",
    "findall($, ?(#, $), [_, %|_])",
    "setof($, ?(#, $), $s), member(%, $s)",
    "between(0, #, $), call(!($), %)",
    "catch((w(#, $), $ > 0, % = #), _, % = 0)",
    ...(hasBest ? ["best(#, %, _)", "best(#, _, $), % is $ mod 4", "best(#, %, 2)"] : []),
    ...(isAnchored ? [] : ["aggregate_all(count, m(_), $), % is $ mod 4"]),
  );
  return fc.tuple(forms, fc.constantFrom("e", ...finished), fc.constantFrom("e", ...recursive)).map(
    ([form, done, open]) =>
      (from, to, local) =>
        filled(form, from, local).replaceAll("?", done).replace("!", open).replaceAll("%", to),
  );
}

/** In the forms above, `#` is the node, `%` the result, `$` a local variable, and `?` and `!` are predicates. */
function filled(form: string, from: string, local: string): string {
  return form.replaceAll("#", from).replaceAll("$", local);
}
