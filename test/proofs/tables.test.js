import { expect } from "chai";
import fc from "fast-check";
import { View } from "../../dist/actors/live/views/view.js";
import { KeptTables } from "../../dist/machine/extensions/tables/kept-tables.js";
import { showTerm } from "../../dist/proofs/laws/show.js";
import { OutOfScopeError, checkLaws, laws, recursiveCases, solve } from "reprove/proofs";

const lawNamed = (name) => laws.find((law) => law.name === name);

const RING = ":- dynamic e/2. e(c, a). e(b, c). e(a, b).";
const PATH = `${RING} :- table path/2. path(X, Y) :- path(X, Z), e(Z, Y). path(X, Y) :- e(X, Y).`;
const GAME = ":- table win/1. win(X) :- move(X, Y), \\+ win(Y). move(a, b). move(b, c). move(c, d).";
const NATURALS = ":- table n/1. n(0). n(X) :- n(Y), X is Y + 1.";

describe("the oracle's tables", () => {
  for (const [what, program, goal, expected] of [
    ["left recursion over a cycle, in the standard order", PATH, "path(b, X)", "a b c"],
    ["an aggregate of a finished table", PATH, "aggregate_all(count, path(_, _), X)", "9"],
    [
      "mutual recursion through an untabled helper",
      ":- table even/1, odd/1. even(0). even(X) :- after(odd, X). odd(X) :- after(even, X). " +
        "after(P, X) :- call(P, Y), Y < 5, X is Y + 1.",
      "odd(X)",
      "1 3 5",
    ],
    ["negation that is stratified call by call", GAME, "win(X)", "a c"],
    [
      "calls that need their arguments, and cuts",
      ":- table f/2. f(N, 1) :- N < 2, !. f(N, F) :- A is N - 1, B is N - 2, f(A, G), f(B, H), F is G + H.",
      "f(30, X)",
      "1346269",
    ],
    [
      "a min table, whatever the caller has in the competing argument",
      `${RING} :- table d(_, _, min). d(X, Y, 1) :- e(X, Y). d(X, Y, N) :- d(X, Z, M), e(Z, Y), N is M + 1.`,
      "d(a, a, X) ; d(a, X, 2) ; d(a, X, 4)",
      "3 c",
    ],
    ["a max table", ":- table m(_, max) as dynamic. m(a, 1). m(b, 0). m(a, 2).", "m(_, X)", "2 0"],
    ["a table with no clauses", ":- table p/1.", "p(X)", ""],
    ["an error on one branch", ":- table p/1. p(1). p(_) :- throw(up).", "catch(p(X), _, X = caught)", "caught"],
  ])
    it(`evaluate ${what}`, () => {
      const { status, solutions } = solve(program, goal);
      expect([status, solutions.map(({ X }) => showTerm(X)).join(" ")]).to.deep.equal(["complete", expected]);
    });

  for (const [program, goal, reason] of [
    [`${GAME} move(d, a).`, "win(a)", "depends on itself"],
    [":- table p/1. p(1). p(X) :- p(X), !.", "p(X)", "depends on itself"],
    [":- table p/1. p(N) :- aggregate_all(count, p(_), N).", "p(X)", "depends on itself"],
    [NATURALS, "n(X)", "did not finish"],
    [":- table t/1. t(a). t(f(X, X)) :- t(X).", "t(X)", "did not finish"],
    [":- table p/1. p(f(_)).", "p(X)", "has a variable"],
    [":- table p(min). p(2). p(1) :- p(X), X = 2.", "p(X)", "has beaten"],
    [":- table p(lattice(or/3)).", "p(X)", "one min or max"],
  ])
    it(`give no opinion on ${program}`, () => {
      expect(() => solve(program, goal, 100)).to.throw(OutOfScopeError, reason);
    });
});

describe("a check of a program with tables", () => {
  const check = (program, goal, options) =>
    checkLaws({ program, goal, laws: ["informed-contract", "table-rows"], runs: 2, seed: 1, ...options });

  it("judges its changes", () => {
    const { status, laws: reports } = check(PATH, "path(a, X)");
    expect([status, ...reports.map(({ held }) => held)]).to.deep.equal(["holds", 1, 1]);
  });

  it("is inconclusive on a circle through negation, and says so", () => {
    const { status, laws: reports } = check(`${GAME} move(d, a).`, "win(a)");
    expect(status).to.equal("inconclusive");
    for (const { reason } of reports) expect(reason).to.include("depends on itself");
  });

  it("takes replaced decisions", () => {
    const machine = { tableRules: { upholds: () => true } };
    const program = `${RING} e(s, a). :- table r/1. r(s). r(Y) :- r(X), e(X, Y).`;
    const law = { ...lawNamed("table-rows"), cases: () => fc.constant({ changes: [{ retract: ["e(s, a)"] }] }) };
    const statusWith = (options) => check(program, "r(X)", { laws: [law], runs: 1, ...options }).status;
    expect([statusWith({}), statusWith({ machine })]).to.deep.equal(["holds", "violated"]);
  });
});

describe("random recursive cases", () => {
  it("have changes of every outcome, and sets of rules", () => {
    const text = JSON.stringify(fc.sample(recursiveCases(), { seed: 1, numRuns: 20 }));
    for (const part of ['"rules"', '"maxSteps"', "w(no, 0)", "throw(boom)", "aggregate_all", ":- table best"])
      expect(text).to.include(part);
  });
});

describe("a law about tables", () => {
  const sample = { program: PATH, goal: "true", views: ["path(a, X)"], changes: [{ retract: ["e(b, c)"] }] };

  /** Holds on the machine as it is, and is violated while one of its methods is replaced. */
  function notices(name, what, [owner, method, replace], message, tried = () => sample) {
    it(`${name} notices ${what}`, () => {
      const [law, original] = [lawNamed(name), owner.prototype[method]];
      expect(law.check(tried(law), {})).to.deep.equal({ status: "holds" });
      owner.prototype[method] = replace(original);
      try {
        expect(law.check(tried(law), {}).message).to.match(message);
      } finally {
        owner.prototype[method] = original;
      }
    });
  }

  const forgetful = (deltaOf) =>
    function (update) {
      return deltaOf.call(this, { ...update, removed: [...update.removed].slice(1) });
    };
  const wasteful = () =>
    function () {
      return this.startAfresh();
    };
  notices("table-deltas", "a row that goes unannounced", [View, "deltaOf", forgetful], /deltas add up to 2 rows/);
  notices("table-leftovers", "a table that is never released", [KeptTables, "release", () => () => {}], /are left/);
  notices(
    "table-locality",
    "tables that are evaluated again after each change",
    [KeptTables, "changed", wasteful],
    /alone it took \d+ steps/,
    (law) => ({ ...fc.sample(law.cases(), { seed: 1, numRuns: 1 })[0], changes: [{ assert: ["e(0, 1)"] }] }),
  );
});
