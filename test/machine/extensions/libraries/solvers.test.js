import { expect } from "chai";
import { itAnswers, withLibraries } from "../../../support/libraries.js";

const REALS = `
  :- use_module(library(clpr)).
  loan(Debt, 0, _) :- {Debt = 0}.
  loan(Debt, Months, Payment) :- Months > 0, {Left = Debt * 1.01 - Payment}, Fewer is Months - 1, loan(Left, Fewer, Payment).`;

describe("constraints over reals", () => {
  itAnswers(REALS, [
    ["{X + Y = 10, X - Y = 2}", "X = 6.0, Y = 4.0"],
    ["{F = C * 9 / 5 + 32}, F = 212", "F = 212, C = 100.0"],
    ["{X >= 2, X =< 2}", "X = 2.0"],
    ["{X >= Y, Y >= Z, Z >= X, X + Y + Z = 6}", "X = 2.0, Y = 2.0, Z = 2.0"],
    ["{X > Y, Y >= X}"],
    ["{X < Y}, X = Y"],
    ["{X =\\= Y}, {X - Y >= 0, Y >= X}"],
    ["{X = 0.1 + 0.2}, {X = 0.3}, Y is round(10 * X)", "X = 0.30000000000000004, Y = 3"],
    ["{V = I * R, V = 12, R = 4}", "V = 12.0, I = 3.0, R = 4.0"],
    ["{Y = abs(X) + pow(X, 2)}, X = -2", "Y = 6.0, X = -2"],
    ["{49 * X = 49, Y = Z / 49}, Z = 49", "X = 1.0, Y = 1.0, Z = 49"],
    ["{X = 1700000000100 - Y}, Y = 1700000000000", "X = 100.0, Y = 1700000000000"],
    ["{X >= 1700000000001, X =< 1700000000000}"],
    ["\\+ \\+ {_X > 1700000000.1, _X < 1700000000.2}", ""],
    ["catch(({_X = _Y}, [_X, _Y] = [1, _ + 1]), error(type_error(T, _), _), true)", "T = number"],
    ["{2 = 6 / X}", "X = 3.0"],
    ["{X >= 0, Y >= 0, X + 2 * Y =< 8, X =< 4}, maximize(X + Y)", "X = 4.0, Y = 2.0"],
    ["findall(L, ({_X > 1}, inf(_X, L), \\+ sup(_X, _)), Ls)", "Ls = [1.0]"],
    ["\\+ \\+ ({_X > 1}, entailed(_X >= 0), \\+ entailed(_X > 2))", ""],
    ["findall(_X, ({_X >= 0}, member(_X, [-1, 1])), L)", "L = [1]"],
    ["{_X >= 1, _X + _Y = 0}, copy_term(_X-_Y, 3-Y), _X = 1", "Y = -3.0"],
    ["loan(1000, 60, _P), Cents is round(100 * _P)", "Cents = 2224"],
    ["{_ = a}", "Error = type_error(clpr_expression,a)"],
    ["{foo}", "Error = type_error(clpr_constraint,foo)"],
    ["{_X > 0}, _X = a", "Error = type_error(number,a)"],
    ["{_ = _ / 0}", "Error = evaluation_error(zero_divisor)"],
  ]);

  it("follow the inputs of a live goal", () => {
    const live = withLibraries(REALS).program.open("@({F = C * 9 / 5 + 32})", { inputs: { C: 100 } });
    live.change({ set: { C: 0 } });
    expect(live.getSnapshot().values.F).to.equal(32);
  });

  it("show what waits", () => {
    expect(withLibraries(REALS).program.first("{X > Y}").toString()).to.equal("{X>Y}");
  });
});

const BOOLEANS = ":- use_module(library(clpb)).";

describe("Boolean constraints", () => {
  itAnswers(BOOLEANS, [
    ["sat(X * ~Y)", "X = 1, Y = 0"],
    ["sat(X # Y), X = Y"],
    ["sat(X + Y), X = 2"],
    ["sat(X =:= Y), [X, Y] = [1, ~_]"],
    ["sat(X =< Y), sat(Y =< Z), X = 1", "X = 1, Y = 1, Z = 1"],
    ["sat(X + Y), labeling([X, Y])", "X = 0, Y = 1", "X = 1, Y = 0", "X = 1, Y = 1"],
    ["taut(_X + ~_X, T), taut(_X * ~_X, F), \\+ taut(_X, _)", "T = 1, F = 0"],
    ["sat(X^(X * Y)), X = 0", "X = 0, Y = 1"],
    ["sat(card([2-3], [X, Y, 0])), sat(*([]) > +([]))", "X = 1, Y = 1"],
    ["length(_L, 70), sat_count(+(_L), N)", "N = 1180591620717411303423"],
    ["findall(_N, (sat(_A =< _B), sat(_B =< _C), sat_count(_A + _C, _N)), L)", "L = [2]"],
    ["sat(f(x))", "Error = domain_error(clpb_expr,f(x))"],
    ["labeling([2])", "Error = domain_error(clpb_variable,2)"],
  ]);

  it("agree with the truth tables of all formulas of one shape", () => {
    const { program } = withLibraries(`${BOOLEANS}
      formula([A, B, C], F) :-
          maplist([Op]>>member(Op, [+, *, #, =:=, =<, >]), [P, Q, R]),
          Left =.. [P, A, B], Right =.. [Q, C, A], F =.. [R, Left, Right].
      rows(Vs, F, Rows) :- findall(Vs, ( labeling(Vs), sat(F) ), Rows).
      agrees(Vs, F) :-
          rows(Vs, F, Rows), length(Rows, N), sat_count(F, N),
          ( sat(F) -> forall(nth1(I, Vs, V), ( var(V) -> setof(X, R^(member(R, Rows), nth1(I, R, X)), [0, 1]) ; true )),
            findall(Vs, labeling(Vs), Rows) ; Rows == [] ).`);
    const { values } = program.first("aggregate_all(count, (formula(_Vs, _F), agrees(_Vs, _F)), N)");
    expect(values.N).to.equal(6 ** 3);
  });

  it("take a formula that is deeper than the stack", () => {
    const { program } = withLibraries(`${BOOLEANS} all([], 1). all([X|Xs], F * X) :- all(Xs, F).`);
    expect(program.holds("length(_L, 30000), all(_L, _F), sat(_F), ground(_L)")).to.equal(true);
  });
});
