import { expect } from "chai";
import { load } from "reprove";
import { answers } from "../../support/prolog.js";

describe("the database", () => {
  for (const [goal, expected] of [
    ["forall(n(_X), asserta(n(_X))), findall(_X, n(_X), L)", "L = [2,1,1,2]"],
    ["findall(_X, (n(_X), retractall(n(_))), L)", "L = [1,2]"],
    ["findall(_X, (retract(n(_X)), retractall(n(_))), L)", "L = [1,2]"],
    ["retract(n(1)), predicate_property(n(_), number_of_clauses(N))", "N = 1"],
    [
      "findall(_P, predicate_property(user:uses(_), _P), Ps)",
      "Ps = [defined,static,visible,interpreted,number_of_clauses(1),number_of_rules(1)]",
    ],
    ["findall(_N, (predicate_property(_H, dynamic), functor(_H, _N, _)), Ns)", "Ns = [n]"],
    [
      "findall(_N, (member(_G, [nl, length(_, _), format(_), append(_, _, _), fixed]), predicate_property(_G, built_in), functor(_G, _N, _)), Ns)",
      "Ns = [nl,length,format]",
    ],
    ["assertz((m(_X) :- _X)), clause(m(a), B)", "B = call(a)"],
    ["abolish(n/1), catch(n(_), error(E, _), true)", "E = existence_error(procedure,n/1)"],
    ["catch(assertz(fixed), error(E, _), true)", "E = permission_error(modify,static_procedure,fixed/0)"],
    ["catch(later, _, true), assertz(missing), later", ""],
    ["uses(A), assertz(last(_, mine)), uses(B)", "A = z, B = mine"],
    ["nb_setval(k, f(1)), nb_getval(k, V)", "V = f(1)"],
  ])
    it(goal, () => {
      const program = ":- dynamic(n/1). n(1). n(2). fixed. later :- missing. uses(X) :- last([z], X).";
      expect(answers(program, goal)).to.deep.equal([expected]);
    });

  it("lets a live goal follow a count of clauses", () => {
    const live = load(":- dynamic(n/1).").open("@predicate_property(n(_), number_of_clauses(N))");
    live.change({ assert: ["n(1)"] });
    expect(live.get("N")).to.equal(1);
  });

  it("keeps clauses, flags and operators from one query to the next, in one program only", () => {
    const [program, other] = [load(""), load("")];
    answers(program, "assertz(kept), op(200, xfx, of), set_prolog_flag(double_quotes, atom)");
    expect(answers(program, 'kept, X = "a" of b')).to.deep.equal(["X = a of b"]);
    expect(() => answers(other, "kept")).to.throw(/kept\/0/);
  });
});
