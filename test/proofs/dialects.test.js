import { expect } from "chai";
import { OutOfScopeError, checkLaws, solve } from "reprove/proofs";

const CASES = [
  [':- expects_dialect(swi). p(X) :- string("a"), arg(X, f(a), _).', "@p(X)"],
  [":- expects_dialect(iso). p(X) :- X is 4 / 2.", "@p(X)"],
  ["p(X) :- dif(X, a), member(X, [a, b]).", "@p(X), @(Y = X)"],
  ["p(X, Y) :- freeze(X, Y = 1), dif(X, Y).", "@p(X, Y)"],
];

describe("a program that is beyond the oracle", () => {
  for (const [program, goal] of CASES) {
    it(`gets no answer from it: ${program}`, () => expect(() => solve(program, goal)).to.throw(OutOfScopeError));

    it(`breaks no law: ${program}`, () => {
      const { laws } = checkLaws({ program, goal, runs: 60, seed: 1 });
      expect(laws.filter(({ failure }) => failure !== undefined)).to.eql([]);
    });
  }
});
