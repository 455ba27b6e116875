import { expect } from "chai";
import { OutOfScopeError, checkLaws, solve } from "reprove/proofs";

const PROGRAM = `
  (c(X) :- member(X, [1, 2])) & c(3) & d(7). c(4).
  (k(1) :- !, fail) & (k(X) :- member(X, [2, 3]), !). k(4).
  (big(X) :- c(X)) :- X > 1.
  forall(X, same(X, X)).
  p(1).`;

describe("the oracle, on LinWeb's forms", () => {
  for (const [goal, ...expected] of [
    ["c(X)", 1, 2, 4],
    ["X = 3, c(X)", 3],
    ["d(X)", 7],
    ["k(X)", 2, 4],
    ["big(X)", 2, 4],
    ["same(5, X)", 5],
    ["p(2) => [p(3), p(4)] => p(X)", 3, 4, 2, 1],
    ["(p(2) => true), p(X)", 1],
    ["catch((p(2) => throw(up)), up, p(X))", 1],
    ["(p(2) :- !) => p(X)", 2],
    ["q(X) => (q(1), \\+ q(2))", 1],
    ["forall(X, q(X)) => (q(1), q(2), X = 3)", 3],
    ["exists(X, p(X)), X = 2", 2],
    ["member(1, 2) => member(X, _)", 1],
  ])
    it(goal, () => expect(solve(PROGRAM, goal).solutions.map(({ X }) => X)).to.deep.equal(expected));

  for (const goal of ["mod(page) => true", "atom(1) => true", "a => t", "a => freeze(X, a), X = 1"])
    it(`has no opinion on ${goal}`, () => expect(() => solve(":- table t/0. t.", goal)).to.throw(OutOfScopeError));
});

describe("a check of a program with LinWeb's forms", () => {
  it("reaches a verdict", () => {
    const program = ":- dynamic(wet/1). (slip(X, yes) :- wet(X)) & slip(_, no).";
    const goal = "@(wet(road) => slip(Way, R))";
    const laws = ["informed-contract", "informed-order"];
    expect(checkLaws({ program, goal, inputs: { Way: "road" }, laws, runs: 20, seed: 1 }).status).to.equal("holds");
  });
});
