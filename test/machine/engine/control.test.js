import { expect } from "chai";
import { load } from "reprove";
import { WAYS, answers } from "../../support/prolog.js";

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
