import { expect } from "chai";
import { load } from "reprove";
import { WAYS, answers } from "../../support/prolog.js";

const t = String.raw;

const PROGRAM = t`
  :- dynamic(kept/1).
  :- nb_setval(early, c(0)).
  kept(c(0)).
  fresh(c(0)).
  count(Goal, N) :- T = c(0), forall(Goal, (arg(1, T, A), B is A + 1, nb_setarg(1, T, B))), T = c(N).
  bump(T) :- @(arg(1, T, A)), @(B is A + 1), @setarg(1, T, B).
  loop(0, _) :- !.
  loop(N, T) :- setarg(1, T, N), M is N - 1, loop(M, T).
`;

const CASES = [
  ["T = f(1, 2), (setarg(1, T, a) ; true)", "T = f(a,2)", "T = f(1,2)"],
  [
    "T = f(1), member(X, [a, b]), arg(1, T, Old), setarg(1, T, X)",
    "T = f(a), X = a, Old = 1",
    "T = f(b), X = b, Old = 1",
  ],
  ["T = f(1), (nb_setarg(1, T, g(2)) ; true)", "T = f(g(2))", "T = f(g(2))"],
  ["count(member(_, [a, b]), M), count(member(_, [a]), N)", "M = 2, N = 1"],
  ["fresh(_T), setarg(1, _T, 1), fresh(U)", "U = c(0)"],
  ["kept(_T), nb_setarg(1, _T, 1), kept(U)", "U = c(0)"],
  ["_T = c(1), assertz(kept(_T)), setarg(1, _T, 2), findall(_X, kept(c(_X)), L)", "L = [0,1]"],
  ["_T = c(1), findall(_T, true, [U]), duplicate_term(_T, V), setarg(1, _T, 2)", "U = c(1), V = c(1)"],
  [t`_T =.. [f, 1], U =.. [g, _T], setarg(1, _T, X), \+ ground(U), X = 2`, "U = g(f(2)), X = 2"],
  [
    "T = f(1), (nb_setarg(1, T, g(_)), fail ; T = f(g(X)), member(X, [a, b]))",
    "T = f(g(a)), X = a",
    "T = f(g(b)), X = b",
  ],
  ["T = c(0), @bump(T), @bump(T)", "T = c(2)"],
  ["setarg(3, f(1), a)"],
  ["catch(setarg(1, a, b), error(E, _), true)", "E = type_error(compound,a)"],
  ["b_setval(k, 1), (b_setval(k, 2), fail ; b_getval(k, V))", "V = 1"],
  ["b_setval(k, X), b_getval(k, 3)", "X = 3"],
  ["nb_setval(k, 1), (b_setval(k, 2) ; true), nb_getval(k, V)", "V = 2", "V = 1"],
  ["nb_getval(early, _T), nb_setarg(1, _T, 5), nb_getval(early, U)", "U = c(5)"],
  ["catch(b_getval(none, _), error(E, _), true)", "E = existence_error(variable,none)"],
];

describe("destructive assignment", () => {
  for (const [goal, ...expected] of CASES)
    it(goal, () => {
      for (const [way, [loading, asking]] of Object.entries(WAYS))
        expect(answers(load(PROGRAM, loading), goal, asking), way).to.deep.equal(expected);
    });

  it("leaves an input as it was", () => {
    const live = load("").open("@setarg(1, List, N), @(Out = List)", { inputs: { List: [1, 2], N: 7 } });
    live.change({ set: { N: 8 } });
    expect(live.getSnapshot().values).to.deep.equal({ List: [1, 2], N: 8, Out: [8, 2] });
  });

  it("leaves an earlier answer as it was", () => {
    const found = [...load("").query("T = c(0), member(_X, [1, 2]), nb_setarg(1, T, _X)")];
    expect(found.map(({ text }) => text.T)).to.deep.equal(["c(1)", "c(2)"]);
  });

  it("keeps what was assigned to a global variable, and none of a query's bindings", () => {
    const program = load(":- nb_setval(k, c(0, _)).");
    program.first("nb_getval(k, _T), nb_setarg(1, _T, g(_)), _T = c(g(X), Y), dif(X, a), Y = b");
    expect(answers(program, "nb_getval(k, T), T = c(g(a), c)")).to.deep.equal(["T = c(g(a),c)"]);
    expect(program.open("nb_getval(k, T), T = c(g(1), 2)").getSnapshot().text.T).to.equal("c(g(1),2)");
  });

  it("assigns in a loop within constant memory", () => {
    const goal = "_T = c(0), member(_, [a, b]), loop(3000000, _T)";
    expect(load(PROGRAM).holds(goal, { maxMemory: 64 })).to.equal(true);
  });

  it("refuses to change a clause, if the program could not be seen to assign", () => {
    const program = load("t(c(0)).");
    expect(() => program.first("t(T), atom_concat(set, arg, P), call(P, 1, T, 1)")).to.throw(
      /name setarg in the program/,
    );
    expect(answers(program, "t(T)")).to.deep.equal(["T = c(0)"]);
  });
});
