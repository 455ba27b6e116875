import { expect } from "chai";
import { load } from "reprove";
import { OutOfScopeError, isInstance, isVariant, solve } from "reprove/proofs";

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
    ["member(mine, _). msort(_, mine).", "memberchk(X, [1]) ; sort([2], [X]) ; msort([], X)", [1, 2, "mine"]],
    ["", "catch((X = 1 ; throw(2) ; X = 3), X, true) ; X = 4", [1, 2, 4]],
    ["", "catch((catch(true, _, X = inner), throw(up)), up, X = outer)", ["outer"]],
    ["", "catch(catch(throw(f(1, b)), f(X, a), true), f(_, X), true)", ["b"]],
    [":- use_module(library(lists)). :- discontiguous(p/1). p(1).", "p(X)", [1]],
  ])
    it(goal, () => expect(valuesOfX(program, goal)).to.deep.equal(values));

  // The two were written apart, so each is a check on the other.
  for (const goal of [
    "member(_E, [7 / 2, 4 / 2, 2 ** 70, 2 ^ 3, 2.0 ** -1, 1 + 0.5, -7 div 2, gcd(12, -18), 1 << 70, -9 >> 1]), X is _E",
    "member(_E, [round(-2.5), integer(2.5), floor(-0.5), ceiling(0.5), truncate(-1.5), sign(-2.0), sign(3)]), X is _E",
    "member(_E, [sqrt(2), cos(pi), log(e), float(3), max(1, 2.0), min(1, 2.0), abs(-1.5), 6 xor 3, - 0.0]), X is _E",
    "member(X, [1, 1.0, 1.5, 2]), X =:= 1",
    "member(_E, [a, _, 1 / 0, 1.0 / 0, 1.5 mod 2, f(1)]), catch(_ is _E, error(X, _), true)",
    "member(T, [var, atom, number, atomic, compound, callable, is_list, ground]), member(X, [_, a, 1.5, [], [_], f(a)]), call(T, X)",
    "msort([f(b), 1, b, 1.0, g(a, a), _, a, 0.5, [x], b], X), sort(X, Y), keysort([b-1, a-2, b-0], Z)",
    "member(A, [1, a, f(a)]), member(B, [1, a, f(a)]), compare(O, A, B), (A @>= B -> X = yes ; X = no)",
    "functor(f(a, b), F, N), functor(T, F, N), arg(2, T, x), T =.. L, U =.. L, copy_term(U, V), term_variables(U-V, Vs)",
    "(member(X, [1, 2]) *-> Y = a ; Y = b) ; (fail *-> Y = c ; Y = d)",
    "between(1, 3, X), succ(Y, X), plus(Y, Z, 5), forall(member(_N, [X, Z]), _N > 0), numlist(Y, X, L), ignore(X = 2)",
    "append(X, Y, [1, 2, 3]), reverse(X, R), length(Y, N), length(L, N), last([0|X], Z)",
    "permutation([1, 2, 3], P), nth1(I, P, 2), nth0(0, P, F), select(F, P, R), delete(P, 2, D)",
    "subtract([1, 2, 3], [2], A), union([1, 2], [2, 3], B), intersection([1, 2], [2, 3], C), append([A, B, C], D)",
    "maplist(succ, [1, 2], L), foldl(plus, L, 0, S), include(<(2), L, I), exclude(<(2), L, E), max_list(L, M), sum_list(L, T)",
    "member(O, [count, sum(_N), max(_N), min(_N), bag(_N), set(_N)]), member(L, [[], [2, 1, 2]]), aggregate_all(O, member(_N, L), X)",
    "bagof(_V, member(K-_V, [b-2, a-3, b-1]), X) ; setof(_V, _K^member(_K-_V, [b-2, a-3, b-2]), X)",
    "atom_concat(X, Y, 'a𝒳c'), atom_length(X, N), atom_chars(Y, Cs), atom_codes(X, Ns), atom_chars(Z, Cs)",
    "sub_atom(abc, B, L, A, S), atomic_list_concat([S, B, L], -, X), atom_number('-12', N), number_codes(N, Cs)",
  ])
    it(`agrees with the machine on ${goal}`, () => {
      const { status, solutions } = solve("", goal);
      const answers = [...load("").query(goal)];
      expect(status).to.equal("complete");
      expect(solutions.length).to.equal(answers.length).and.be.above(0);
      answers.forEach((answer, i) => expect(isVariant(answer.terms, solutions[i]), String(answer)).to.equal(true));
    });

  for (const goal of ["atom_length(_, _)", "_A @< _B", "_ is 2 ** (2 ** 40)", "_ is max(1, 1.0)", "length(a, _)"])
    it(`does not guess at ${goal}, even inside catch/3`, () => {
      expect(solve("", `catch((${goal}), _, true)`)).to.deep.include({ status: "inconclusive", solutions: [] });
    });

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
    expect(() => solve("", "assertz(a)")).to.throw(OutOfScopeError, "assertz/1");
    expect(() => solve("", "X is random(3)")).to.throw(OutOfScopeError, "random/1");
    expect(() => solve("", "catch(_ is a, X, true)")).to.throw(OutOfScopeError, "context");
    expect(() => solve("", "catch(_ is a, error(_, here), true)")).to.throw(OutOfScopeError, "context");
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
