import { expect } from "chai";
import { OutOfScopeError, isInstance, isVariant, solve } from "../dist/proofs/index.js";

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
    ["p(1) :- !. p(2).", "p(X) ; X = 3", [1, 3]],
    ["p(X) :- (X = 1 ; X = 2), !. p(3).", "member(_, [a, b]), p(X)", [1, 1]],
    ["p(X) :- (true -> X = 1, ! ; true). p(2).", "(p(X))", [1]],
    ["", "member(X, [1, 2]), ! ; X = 3", [1]],
    ["", "member(X, [1, 2]), @(!), call(!)", [1, 2]],
    ["", "G = !, member(X, [1, 2]), G", [1, 2]],
    ["", "(!, fail -> X = 1 ; X = 2) ; X = 3", [2, 3]],
    ["", "member(X, [1, 2]) -> member(_, [a, b]) ; X = 3", [1, 1]],
    ["", "(fail -> X = 1) ; X = 2", [2]],
    ["", "member(X, [1, 2, 3]), \\+ member(X, [2])", [1, 3]],
    ["", "\\+ \\+ X = 1, X = 2", [2]],
    ["", "once(member(X, [1, 2])) ; X = 3", [1, 3]],
    ["", "call(member(X), [1, 2])", [1, 2]],
    ["", "member(N, [1, 2]), findall(Y, (member(Y, [1, 2]), Y >= N), L), member(X, L)", [1, 2, 2]],
    ["", "findall(Y, member(_, [a, b]), [1, X]), var(Y), var(X), X = 2", [2]],
    ["", "findall(_, fail, X)", ["[]"]],
    ["", "member(X, [1, Y]), nonvar(X)", [1]],
    ["", "A = B, f(A) == f(B), A \\== _, f(X, a) \\= f(1, b), X = 2", [2]],
    ["", "X \\= 1 ; X == 1", []],
    ["", "member(E, [-7 // 2, -7 mod 2, 7 mod -2, -7 rem 2, max(1, 2) * abs(-3) - 1]), X is E", [-3, 1, -1, -1, 5]],
    ["", "X is 9007199254740991 + 2", [9007199254740993n]],
    ["", "member(X, [1, 2, 3]), X > 1, X =< 3, X =\\= 3, X + 1 =:= 3, X < 3", [2]],
    [":- dynamic a/1, b/1. :- dynamic([c/1]). b(1).", "a(X) ; b(X) ; c(X)", [1]],
    ["member(mine, _).", "member(X, [1])", ["mine"]],
  ])
    it(goal, () => expect(valuesOfX(program, goal)).to.deep.equal(values));

  it("tells a spent budget from a finished search", () => {
    expect(solve("loop :- loop.", "X = 1 ; loop", 100)).to.deep.equal({
      status: "inconclusive",
      solutions: [{ X: 1 }],
    });
    expect(solve("", "fail", 100)).to.deep.equal({ status: "complete", solutions: [] });
  });

  for (const goal of ["throw(up)", "_ is 1 // 0", "_ is _ + 1", "1 < a", "call(_)", "call(1)", "\\+ throw(up)"])
    it(`is inconclusive after ${goal}`, () => {
      const result = solve("", `X = 1 ; ${goal} ; X = 2`);
      expect(result).to.deep.include({ status: "inconclusive", solutions: [{ X: 1 }] });
      expect(result).to.have.property("thrown");
    });

  it("binds inputs first, and puts given facts after the program's", () => {
    const { solutions } = solve(":- dynamic(d/2). d(a, 1).", "nonvar(K), d(K, X)", {
      inputs: { K: "a" },
      facts: ["d(b, 2)", "d(a, 3)"],
    });
    expect(solutions).to.deep.equal([
      { K: "a", X: 1 },
      { K: "a", X: 3 },
    ]);
  });

  it("refuses what it does not know", () => {
    expect(() => solve("", "atom_length(a, X)")).to.throw(OutOfScopeError, "atom_length/2");
    expect(() => solve("", "X is 1.5")).to.throw(OutOfScopeError, "integers");
    expect(() => solve(":- true.", "true")).to.throw(OutOfScopeError, "directive");
    expect(() => solve("p(1).", "true", { facts: ["p(2)"] })).to.throw(OutOfScopeError, "not dynamic");
    expect(() => solve("", "true", { inputs: { X: "1" } })).to.throw(RangeError, "no variable X");
  });

  it("tells a variant from an instance", () => {
    expect(isVariant(solution("X = f(_A, _B, _A)"), solution("X = f(_B, _A, _B)"))).to.equal(true);
    expect(isVariant(solution("X = f(_A, _A)"), solution("X = f(_, _)"))).to.equal(false);
    expect(isVariant(solution("X = f(_, _)"), solution("X = f(_A, _A)"))).to.equal(false);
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
