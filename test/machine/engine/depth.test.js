import { expect } from "chai";
import { LimitError, load } from "reprove";
import { answers } from "../../support/prolog.js";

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
