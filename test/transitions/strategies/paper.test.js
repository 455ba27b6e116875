import { expect } from "chai";
import { load } from "reprove";
import { answers, traced } from "../../support/prolog.js";

const paper = { strategy: "paper" };
const COLOURS = "colour(C) :- C = red ; C = blue. warm(red). same(A, A). wrap(C) :- @colour(C).";
const AMONG_ACTORS = /^(New|Neut1|Call|Con|Glo|Redo|Back[12]|Del1|Check2)/;

function outline(goal, options) {
  const { steps } = traced(COLOURS, goal, { ...paper, ...options });
  return steps
    .filter(({ step }) => AMONG_ACTORS.test(step))
    .map(({ step, other }) => (other === undefined ? step : `${step}:${other}`))
    .join(" ");
}

describe("the paper's strategy", () => {
  for (const [goal, expected] of [
    ["@colour(A), @colour(B), B := blue", "New1:α1 Con:α1 New1:α2 Con:α2 Neut1:α2 Call:α2 Check2 Con:α2"],
    ["@colour(A), A := red", "New1:α1 Con:α1"],
    ["@wrap(A), A := blue", "New1:α1 New1:α2 Con:α2 Con:α1 Neut1:α2 Call:α2 Check2 Con:α2"],
    ["A = blue, @warm(A)", "New2"],
    [
      "@warm(A), A := blue",
      "New1:α1 Con:α1 Neut1:α1 Call:α1 Check2 Glo:α1 Redo2:α1 Back1:α1 Back2:α1 Redo2:α1 Back1:α1 Del1:α1",
    ],
  ])
    it(`steps through ${goal}`, () => expect(outline(goal)).to.equal(expected));

  for (const [goal, expected] of [
    ["@colour(A), (A := blue, fail ; true)", "A = red"],
    ["@(A = f(1, _)), @(A = f(_, 2))", "A = f(1,2)"],
    ["@(A = 1, B = 2 ; A = 3, B = 4), A := 3", "A = 3, B = 4"],
    ["@same(A, B), @colour(A), B := blue", "A = blue, B = blue"],
    ["G = colour(A), @G, A := blue", "G = colour(blue), A = blue"],
    ["@(A = t(Z, Z)), @(A = t(1, _)), @(A = t(_, 2))", undefined],
    ["@(A = s(B)), @(B = s(A))", undefined],
  ])
    it(`first answers ${goal} with ${expected}`, () => expect(answers(COLOURS, goal, paper)[0]).to.equal(expected));

  it("offers every set that Definition 3 allows, and follows the choice", () => {
    const offered = [];
    const choices = {
      neutralize(conflict) {
        offered.push(conflict.allowed().map((set) => set.map(({ name }) => name).join("+")));
        return conflict.allowed().at(-1);
      },
      pick: (actors) => actors.length - 1,
    };
    const goal = "@(X = t(1, _) ; X = t(2, _)), @(X = t(Z, Z)), @(Y = 0), X := t(_, 2)";
    expect(outline(goal, { choices })).to.include("Neut1:α2 Neut1:α1 Call:α2");
    expect(offered[0]).to.have.members(["α1", "α2", "α1+α2"]);
  });

  it("holds 100,000 actors, and re-proves one of them", () => {
    const goal = Array.from({ length: 100_000 }, (_, i) => `@colour(_C${i})`).join(", ");
    const [answer] = load(COLOURS).query(`${goal}, _C500 := blue, A = _C500, B = _C501`, paper);
    expect(answer.text).to.deep.equal({ A: "blue", B: "red" });
  });

  it("re-proves 30,000 actors that share one variable", () => {
    const goal = Array.from({ length: 30_000 }, () => "@colour(C)").join(", ");
    const [answer] = load(COLOURS).query(`${goal}, C := blue`, paper);
    expect(answer.text.C).to.equal("blue");
  });

  it("nests actors 50,000 deep, and backtracks out of them", () => {
    const program = "nest(z, X) :- X = 1 ; X = 2. nest(s(N), X) :- @nest(N, X).";
    const depth = `${"s(".repeat(50_000)}z${")".repeat(50_000)}`;
    expect(answers(program, `nest(${depth}, X), X := 2`, paper)).to.deep.equal(["X = 2", "X = 2"]);
  });
});
