import { expect } from "chai";
import { answers, traced } from "../../support/prolog.js";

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
