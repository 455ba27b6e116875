import { expect } from "chai";
import { load } from "reprove";
import { imageOf, programFrom } from "../../../dist/hosts/durable/image.js";
import { WAYS, answers } from "../../support/prolog.js";

describe("a bar that is declared as an operator", () => {
  const TEXT = ":- op(1100, xfy, '|'). r((p | q)). s(X) :- X = 1 | X = 2, ! | X = 3. g --> [a] | [b].";

  it("makes terms of its own, in a program's image too", () => {
    for (const program of [load(TEXT), programFrom(imageOf(load(TEXT)))])
      expect(answers(program, "r(_T), _T = (_ | _), functor(_T, F, _)")).to.deep.equal(["F = '|'"]);
  });

  it("is still a disjunction in bodies, calls and grammars", () => {
    for (const [loading, asking] of Object.values(WAYS)) {
      const ask = (goal) => answers(load(TEXT, loading), goal, asking);
      for (const goal of ["s(X)", "_G = (X = 1 | X = 2), call(_G)", "@(X = 1) | @(X = 2)"])
        expect(ask(goal), goal).to.deep.equal(["X = 1", "X = 2"]);
      expect(ask("phrase(g, [X])")).to.deep.equal(["X = a", "X = b"]);
    }
  });
});

describe("a mode declaration", () => {
  it("is passed over, unless the program has mode/1", () => {
    expect(load(":- mode(p(+)). :- mode p(+), q(?, -). p(1).").holds("p(1)")).to.equal(true);
    expect(load("mode(M) :- assertz(seen(M)). :- mode(fast).").holds("seen(fast)")).to.equal(true);
  });
});
