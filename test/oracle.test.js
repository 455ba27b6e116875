import { expect } from "chai";
import { isInstance, solve } from "../dist/proofs/index.js";

const valuesOfX = (program, goal) => solve(program, goal).solutions.map((solution) => solution.X);
const solution = (goal) => solve("", goal).solutions[0];

describe("the SLD oracle", () => {
  for (const [program, goal, values] of [
    ["p(1). p(2) :- true. p(3) :- fail.", "p(X) ; X = 4", [1, 2, 4]],
    ["p(X) :- X = 1 ; X = 2.", "@p(X), X := 2", [2]],
    ["m(X, [X|_]). m(X, [_|T]) :- m(X, T).", "m(X, [a,b,c]), m(X, [c,a])", ["a", "c"]],
    ["same(A, A).", "same(a, X), same(b, _)", ["a"]],
    ["", "f(X, a, X) = f(1, b, 1) ; X = 2", [2]],
    ["", "G = (X = 1), G", [1]],
    ["", "X = f(X)", []],
    ["", "X = 1, X = 1.0", []],
    ["e(A, f(A)).", "@e(X, Y), @e(Y, X)", []],
  ])
    it(goal, () => expect(valuesOfX(program, goal)).to.deep.equal(values));

  it("tells a spent budget from a finished search", () => {
    expect(solve("loop :- loop.", "X = 1 ; loop", 100)).to.deep.equal({
      status: "inconclusive",
      solutions: [{ X: 1 }],
    });
    expect(solve("", "fail", 100)).to.deep.equal({ status: "complete", solutions: [] });
  });

  it("refuses what is not pure", () => {
    expect(() => solve("", "X is 1")).to.throw("is/2");
    expect(() => solve(":- true.", "true")).to.throw("directive");
  });

  it("handles terms deeper than the JavaScript stack", () => {
    const long = `[${"a,".repeat(50_000)}_|_]`;
    const [found] = solve(`long(${long}).`, "long(X), long(X)").solutions;
    expect(isInstance(found, found)).to.equal(true);
  });

  for (const [specific, general, expected] of [
    ["X = f(a)", "X = f(_)", true],
    ["X = f(_)", "X = f(a)", false],
    ["X = f(a), Y = f(a)", "X = Y", true],
    ["X = a, Y = b", "X = Y", false],
    ["X = _, Y = _", "X = Y", false],
    ["X = a", "Y = a", false],
  ])
    it(`${specific} is ${expected ? "an" : "no"} instance of ${general}`, () => {
      expect(isInstance(solution(specific), solution(general))).to.equal(expected);
    });
});
