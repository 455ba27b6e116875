import { expect } from "chai";
import { OutOfScopeError, checkLaws, solve } from "reprove/proofs";

const CASES = [
  [':- expects_dialect(swi). p(X) :- string("a"), arg(X, f(a), _).', "@p(X)"],
  [":- expects_dialect(iso). p(X) :- X is 4 / 2.", "@p(X)"],
  ["p(X, Y) :- freeze(X, Y = 1), dif(X, Y).", "@p(X, Y)"],
  [":- use_module(library(clpfd)). p(X, Y) :- X in 1..3, Y #= X + 1.", "@p(X, Y), @(X #> 1), @label([X])"],
  [":- module(m, [p/1]). p(X) :- q(X). q(1).", "@p(X)"],
  ["m:p(1). p(2).", "@p(X)"],
  ["term_expansion(p(1), p(2)). p(1).", "@p(X)"],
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
