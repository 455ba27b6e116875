import { expect } from "chai";
import { LimitError, load } from "../../../dist/actors/index.js";
import { WAYS, answers, traced } from "../../support/prolog.js";

const PROGRAM = String.raw`
  n(1). n(2). n(3).
  first(X) :- n(X), !.
  branch(X) :- ( n(X), X > 1, ! ; X = none ).
  branch(late).
  sign(X, S) :- ( X < 0 -> S = minus ; X =:= 0 -> S = zero ; S = plus ).
  local(X) :- ( n(X), !, X > 1 -> true ; X = else ).
  through(X) :- ( true -> n(X), ! ; true ).
  through(late).
  soft(X, Y) :- ( n(X), X >= Y *-> true ; X = none ).
  absent(X) :- \+ n(X).
  cyclic(X) :- Y = f(X), X = Y.
  twice(X, f(X)).
  wide(A, B, C, D, E, F, G, H, Sum) :- n(1), Sum is A + B + C + D + E + F + G + H.
  arithmetic(X, Y, [A, B, C, D]) :- A is X * Y, B is X // Y, C is X mod Y, D is X + Y.
  rethrown(E) :- catch(catch(throw(inner), outer, true), E, true).`;

const CASES = [
  ["first(X)", ["X = 1"]],
  ["branch(X)", ["X = 2"]],
  ["sign(-1, A), sign(0, B), sign(0.5, C)", ["A = minus, B = zero, C = plus"]],
  ["local(X)", ["X = else"]],
  ["through(X)", ["X = 1"]],
  ["soft(X, 2)", ["X = 2", "X = 3"]],
  ["soft(X, 4)", ["X = none"]],
  ["absent(4), \\+ absent(_)", [""]],
  ["n(X), call(!)", ["X = 1", "X = 2", "X = 3"]],
  ["_G = (n(X), !), (_G ; X = 9)", ["X = 1", "X = 9"]],
  ["call(',', n(X), X > 2)", ["X = 3"]],
  ["cyclic(_) ; twice(_X, _X)", []],
  ["wide(1, 2, 3, 4, 5, 6, 7, 8, S)", ["S = 36"]],
  ["arithmetic(0, -3, L)", ["L = [0,0,0,-3]"]],
  ["arithmetic(-7, 2, L)", ["L = [-14,-3,1,-5]"]],
  ["arithmetic(9007199254740991, 2, L)", ["L = [18014398509481982,4503599627370495,1,9007199254740993]"]],
  ["rethrown(E)", ["E = inner"]],
  ["catch((n(X), X > 1, throw(found(X))), found(Y), true), var(X), X = Y", ["X = 2, Y = 2"]],
  ["catch(n(X), _, true), X > 2", ["X = 3"]],
  ["catch((catch(n(_), _, X = inner), throw(after)), after, X = outer)", ["X = outer"]],
  ["catch(call((fail, 1)), error(E, _), true)", ["E = type_error(callable,(fail,1))"]],
  ["findall(_X-_L, (n(_X), findall(_Y, (n(_Y), _Y < _X), _L)), All)", ["All = [1-[],2-[1],3-[1,2]]"]],
];

for (const [way, [loading, asking]] of Object.entries(WAYS))
  describe(`control, ${way}`, () => {
    const program = load(PROGRAM, loading);
    for (const [goal, expected] of CASES)
      it(goal, () => expect(answers(program, goal, asking)).to.deep.equal(expected));
  });

describe("committed choice", () => {
  const program = "n(1). n(2). inner(X) :- @n(X). cutting(X) :- inner(X), !. after(X) :- !, inner(X).";
  const actors = (goal) => traced(program, goal).steps.filter(({ step }) => step === "New1").length;

  for (const goal of [
    "cutting(_)",
    "(inner(_) -> true)",
    "(inner(_) *-> true)",
    "\\+ \\+ inner(_)",
    "once(inner(_))",
    "catch(inner(_), _, true)",
    "forall(inner(X), inner(X))",
    "findall(X, inner(X), _)",
    "setof(X, inner(X), _)",
    "inner(_), (true -> ! ; true)",
  ])
    it(`makes no actor in ${goal}`, () => expect(actors(goal)).to.equal(0));

  for (const goal of ["after(_)", "(true -> inner(_))", "inner(_), call(!)", "inner(_) ; !", "maplist(inner, [_])"])
    it(`makes an actor in ${goal}`, () => expect(actors(goal)).to.equal(1));

  for (const [goal, expected] of [
    ["inner(X), once(X := 2)", "X = 2"],
    ["inner(X), catch((X := 2, throw(up)), up, true)", "X = 1"],
    ["maplist([]>>inner, [X]), X := 2", "X = 2"],
    ["phrase(({inner(X)}, []), []), X := 2", "X = 2"],
    ["_G = inner, maplist(_G, [X]), X := 2", "X = 2"],
  ])
    it(`lets := work in ${goal}`, () => {
      expect(answers(program, goal)[0]).to.equal(expected);
      // `=` would reach the same answer by backtracking, and then find no second one.
      if (expected === "X = 2") expect(answers(program, goal, { strategy: "paper" })).to.have.length(2);
    });
});

describe("depth", () => {
  const program = load(`
    count(0, []) :- !.
    count(N, [N|T]) :- M is N - 1, count(M, T).
    size([], 0).
    size([_|T], N) :- size(T, M), N is M + 1.
    tails([], []).
    tails([_|T], [T|Ts]) :- tails(T, Ts).
    left(0, z) :- !.
    left(N, f(T, N)) :- M is N - 1, left(M, T).
    shared(0, z) :- !.
    shared(N, f(T, T)) :- M is N - 1, shared(M, T).
    grow(X) :- grow(s(X)), grow(X).
    double(T) :- copy_term(T, U), double(f(T, U, _)).
    spin(0) :- !.
    spin(N) :- M is N - 1, ( M >= 0 -> spin(M) ; true ).`);

  for (const goal of [
    "count(500000, _L), size(_L, 500000)",
    "count(200000, _L), tails(_L, _)",
    "left(200000, _T), left(200000, _U), _T = _U, _T == _U, _T =@= _U, findall(_T, true, [_V]), ground(_V)",
    "left(200000, _T), catch(throw(_T), _B, true), msort([_T, _B], _), term_variables(_B, []), acyclic_term(_B)",
    "shared(60, _T), shared(60, _U), _T = _U, _T == _U, copy_term(_T, _)",
  ])
    it(goal, () => expect(answers(program, goal)).to.deep.equal([""]));

  it("runs last calls in constant memory", () => {
    expect(answers(program, "catch(spin(10000000), _, true)", { maxMemory: 100 })).to.deep.equal([""]);
  });

  for (const goal of ["catch(grow(z), _, true)", "double(_)", "length(_, 10000000000)", "findall(x, repeat, _)"])
    it(`ends ${goal} at the memory limit, and stays usable`, () => {
      expect(() => answers(program, goal, { maxMemory: 64 })).to.throw(LimitError, /64 MB/);
      expect(answers(program, "size([a], N)")).to.deep.equal(["N = 1"]);
    });

  it("counts the calls inside a plain goal as steps", () => {
    expect(() => answers(program, "count(1000, _)", { maxSteps: 1000 })).to.throw(LimitError);
    expect(answers(program, "count(1000, _)", { maxSteps: 1100 })).to.have.length(1);
  });
});
