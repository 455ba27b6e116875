import { expect } from "chai";
import { load } from "reprove";
import { libraries } from "reprove/libraries";
import { open } from "../../support/live.js";

const PROGRAM = `
  :- dynamic(item/1).
  item(1). item(2).
  other(Tag, X, Ban) :- ran(Tag), dif(X, Ban).
  pick(Tag, X) :- ran(Tag), member(X, [a, b, c]).
  pair(X, Y) :- dif(X, Y), item(X), item(Y).
  lazily(X, Y) :- freeze(X, item(Y)), item(X).`;

describe("constraints in a live goal", () => {
  it("re-prove the actors of one network, and no others", () => {
    const goal = "@other(x1, X, A), @other(y1, Y, B), @pick(x2, X), @pick(y2, Y)";
    const { accept } = open(PROGRAM, goal, { A: "a", B: "a" });
    const { ran, values } = accept({ set: { B: "b" } });
    expect([ran, values.X, values.Y]).to.eql(["y1 y2", "b", "a"]);
  });

  it("disturb nobody when they are posted again as they were", () => {
    const { accept } = open(PROGRAM, "@(N > 0, other(first, X, a)), @pick(second, X)", { N: 1 });
    expect(accept({ set: { N: 2 } }).ran).to.equal("first");
  });

  it("count as a change of their variable, and show no wrapper", () => {
    const { live, accept, refuse } = open(PROGRAM, "@dif(X, Ban), @(Y = f(X))", { Ban: "a" });
    const report = accept({ set: { Ban: "b" } });
    expect(report.changed).to.eql(["X", "Ban", "Y"]);
    expect(live.residue).to.eql([`dif(${live.text("X")},b)`]);
    expect(live.text("Y")).to.equal(`f(${live.text("X")})`);
    const { refusal } = refuse({ set: { X: "b" } });
    expect(JSON.stringify([report.proved, report.reasons, refusal, live.actors(), live.get("Y")])).not.to.include(
      "constrained",
    );
    accept({ set: { X: "a" } });
    expect(live.residue).to.equal(undefined);
  });

  it("make an actor that wakes a goal depend on the facts which that reads", () => {
    const { accept } = open(PROGRAM, "@freeze(X, item(Y)), @(X = go)");
    expect(accept({ retract: ["item(1)"] }).values.Y).to.equal(2);
  });

  it("wait across the facts of a view, and of an aggregate", () => {
    const { live, accept } = open(
      PROGRAM,
      "dif(_X, 1), @findall(_X, item(_X), Others), @aggregate_all(count, pair(_, _), N)",
    );
    const views = [live.view("pair(X, Y)"), live.view("lazily(X, Y)")];
    expect(accept({ assert: ["item(3)"] }).values).to.eql({ Others: [2, 3], N: 6 });
    expect(views.map(({ size }) => size)).to.eql([6, 9]);
    expect(accept({ retract: ["item(2)"] }).values).to.eql({ Others: [3], N: 2 });
    expect(views.map(({ size }) => size)).to.eql([2, 4]);
  });

  it("are an error in a view's row", () => {
    expect(load("").open().view("dif(X, a)").error.message).to.match(/cannot keep constraints/);
  });

  it("let := override an earlier actor, which must agree", () => {
    const program = load(":- use_module(library(clpfd)).", { libraries });
    expect(program.first("@(X in 1..3 ; X in 7..9), X := 8").values.X).to.equal(8);
    expect(program.holds("X in 1..3, @member(X, [1, 5]), X := 5")).to.equal(false);
  });

  it("let := override in the same way when the test of the constraints has to wait", async () => {
    const predicates = { "small/1": async (x) => x < 5 };
    const goal = "@(freeze(X, small(X)) ; true), X := 8";
    expect((await load("", { predicates }).openAsync(goal)).getSnapshot().values).to.eql({ X: 8 });
    const steps = [];
    await load("", { predicates }).firstAsync(goal, { onTransition: ({ label }) => steps.push(label) });
    expect(steps).to.include("Over");
  });

  it("are heeded by a clause's cut when they come in a set of rules", () => {
    const live = load(":- dynamic(rule/1). first(a) :- !. first(b). rule(c).").open(
      "@first(_), @findall(_X, rule(_X), L)",
    );
    live.change({ rules: { mine: "rule(X) :- dif(X, a), first(X)." } });
    expect(live.get("L")).to.eql(["c", "b"]);
  });

  it("are proved as one actor under the paper's strategy, or else refused with the reason", () => {
    const goal = "@dif(X, Ban), @member(X, [a, b])";
    expect(load("").first(goal, { inputs: { Ban: "a" }, strategy: "paper" }).values.X).to.equal("b");
    expect(() => load("").open(goal, { inputs: { Ban: "a" }, strategy: "paper" })).to.throw(
      /use the informed strategy/,
    );
  });
});
