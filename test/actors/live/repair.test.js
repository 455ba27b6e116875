import { expect } from "chai";
import { Compound, load } from "reprove";
import { open, room } from "../../support/live.js";

describe("a live goal", () => {
  describe("is local", () => {
    it("re-proves the readers of what changed, and nobody else", () => {
      const { accept } = room();
      expect(accept({ set: { W: 6 } })).to.deep.include({
        ran: "area tins",
        changed: ["W", "A", "T"],
        proved: ["area(6,4,24)", "tins(24,3)"],
      });
      expect(accept({ set: { Name: "den" } })).to.deep.include({ ran: "sign", changed: ["Name", "Sign"] });
    });

    it("stops at an actor that makes the same values", () => {
      expect(room().accept({ set: { W: 4, D: 3 } }).ran).to.equal("area");
    });

    it("proves nothing for a change that alters nothing", () => {
      const { accept } = room();
      for (const change of [{}, { set: { W: 3 } }, { unset: ["A"] }, { unset: ["W"], set: { W: 3 } }])
        expect(accept(change)).to.deep.include({ ran: "", changed: [], proved: [] });
    });

    it("does not count passing a variable on as reading it", () => {
      const { accept } = open(
        "outer(X, Y) :- ran(outer), @inner(X, Y). inner(X, Y) :- ran(inner), Y is -X.",
        "@outer(X, Y)",
        { X: 1 },
      );
      expect(accept({ set: { X: 2 } })).to.deep.include({ ran: "inner", values: { X: 2, Y: -2 } });
    });

    it("takes as many steps among 2,000 bystanders as among 2", () => {
      const steps = (n) => {
        let count = 0;
        const text = "idle(0) :- !. idle(N) :- @true, M is N - 1, idle(M).";
        const { accept } = open(
          text,
          `idle(${n}), @(Y is X + 1), idle(${n})`,
          { X: 1 },
          { bigSteps: true, onStep: () => count++ },
        );
        count = 0;
        accept({ set: { X: 2 } });
        return count;
      };
      expect(steps(1000)).to.equal(steps(1)).and.above(0);
    });
  });

  describe("is glitch-free", () => {
    it("proves each actor once, when paths of different lengths meet", () => {
      const text = "inc(Tag, X, Y) :- ran(Tag), Y is X + 1. gap(X, Y) :- G is Y - X, ran(G).";
      const { accept } = open(text, "@inc(a, X, A), @inc(b, A, B), @inc(c, B, C), @gap(X, C)", { X: 0 });
      expect(accept({ set: { X: 100 } }).ran).to.equal("a b c 3");
    });

    it("applies the inputs and facts of one change together", () => {
      const text = ":- dynamic(seat/2). seat(ann, 1). find(Who, N) :- ran(Who), seat(Who, N).";
      const { accept } = open(text, "@find(Who, N)", { Who: "ann" });
      const { ran, values } = accept({ set: { Who: "bo" }, retract: ["seat(_, _)"], assert: ["seat(bo, 2)"] });
      expect([ran, values.N]).to.deep.equal(["bo", 2]);
    });
  });

  describe("is sound", () => {
    const FEES = {
      "a clause that failed before a cut": "fee(Age, 0) :- Age < 6, !. fee(_, 9).",
      "a head that did not match": "fee(3, 0) :- !. fee(_, 9).",
      "a negation": "fee(Age, 9) :- \\+ Age < 6. fee(Age, 0) :- Age < 6.",
      "a condition": "fee(Age, F) :- ( Age < 6 -> F = 0 ; F = 9 ).",
      "a findall that found nothing": "fee(Age, F) :- findall(x, Age < 6, L), length(L, N), F is 9 - 9 * N.",
      "a goal that threw": "fee(Age, F) :- catch(( Age < 6 -> F = 0 ; throw(pay) ), pay, F = 9).",
    };
    for (const [where, text] of Object.entries(FEES))
      it(`counts a read in ${where}`, () => {
        const { accept } = open(text, "@fee(Age, F)", { Age: 40 });
        expect([3, 40, 3].map((Age) => accept({ set: { Age } }).values.F)).to.deep.equal([0, 9, 0]);
      });

    const COMMITTED = {
      "a cut to its right": "may(A, yes) :- adult(A), !. may(_, no).",
      "a condition": "may(A, R) :- ( adult(A) -> R = yes ; R = no ).",
      "a negation": "may(A, R) :- ( \\+ adult(A), R = no ; \\+ \\+ adult(A), R = yes ).",
      once: "may(A, R) :- once(( adult(A), R = yes ; R = no )).",
      findall: "may(A, R) :- findall(yes, adult(A), L), append(L, [no], [R|_]).",
      forall: "may(A, R) :- ( forall(member(X, [A]), adult(X)) -> R = yes ; R = no ).",
    };
    for (const [where, text] of Object.entries(COMMITTED))
      it(`makes no actor of an @ under ${where}`, () => {
        const { live, accept } = open(`adult(A) :- @(A >= 18). ${text}`, "@may(A, R)", { A: 9 });
        expect([20, 9, 30].map((A) => accept({ set: { A } }).values.R)).to.deep.equal(["yes", "no", "yes"]);
        expect(live.size).to.equal(2);
      });

    it("counts finding a variable unbound as a read", () => {
      const { accept } = open("", "@( var(Nick) -> Shown = guest ; Shown = Nick )");
      expect(accept({ set: { Nick: "kit" } }).values.Shown).to.equal("kit");
      expect(accept({ unset: ["Nick"] }).values).to.include({ Shown: "guest" });
    });

    it("hides from an actor what is bound to its right", () => {
      const { accept } = open("", "@( var(Y) -> Seen = no(X) ; Seen = yes ), @(Y is X)", { X: 1 });
      expect(accept({ set: { X: 2 } }).values.Seen).to.deep.equal(new Compound("no", [2]));
    });

    it("follows a goal that has no @ at all", () => {
      expect(open("", "Y is X * X", { X: 2 }).accept({ set: { X: 5 } }).values.Y).to.equal(25);
    });
  });

  describe("widens", () => {
    const VANS =
      "van(V, Load) :- ran(van), member(V-Load, [small-5, medium-10, large-20]). driver(D) :- ran(driver), member(D, [al, bea]).";
    const vans = () => open(VANS, "@van(V, _Load), @driver(D), @(Crates =< _Load)", { Crates: 1 });

    it("to the maker of a value that no longer does, and to no bystander", () => {
      const { ran, values } = vans().accept({ set: { Crates: 15 } });
      expect([ran, values.V]).to.deep.equal(["van", "large"]);
    });

    it("only when it must, so that an answer that holds is kept", () => {
      const { accept } = vans();
      accept({ set: { Crates: 15 } });
      expect(accept({ set: { Crates: 1 } })).to.deep.include({ ran: "", changed: ["Crates"] });
    });

    it("through several makers", () => {
      const { accept, refuse } = open("", "@between(1, 9, A), @(B is A * A), @(C is B + 1), @(C >= Least)", {
        Least: 0,
      });
      expect(accept({ set: { Least: 50 } }).values.A).to.equal(7);
      expect(refuse({ set: { Least: 83 } }).values.A).to.equal(7);
    });

    it("to a parent that had another clause", () => {
      const { accept } = open("post(G, letter) :- @(G =< 100). post(G, parcel) :- @(G > 100).", "@post(G, As)", {
        G: 20,
      });
      expect([500, 20].map((G) => accept({ set: { G } }).values.As)).to.deep.equal(["parcel", "letter"]);
    });

    it("to an earlier actor that could have bound a variable", () => {
      const { accept } = open("", "@( true ; Key = spare ), @( Door == open ; nonvar(Key) )", { Door: "open" });
      expect(accept({ set: { Door: "shut" } }).values.Key).to.equal("spare");
    });

    it("past an error that a kept value caused", () => {
      const { accept } = open("", "@member(Unit, [1, one]), @( Style == words -> atom(Unit) ; _ is Unit + 1 )", {
        Style: "words",
      });
      expect(accept({ set: { Style: "digits" } }).values.Unit).to.equal(1);
    });
  });
});

describe("an error in a repair", () => {
  it("is blamed on a kept child that might have bound the variable", () => {
    const live = load("").open("@(Y = 1 ; Y = 0), @(@member(Y, [0, I]), I < 5)", { inputs: { I: 0 } });
    expect(live.change({ unset: ["I"] }).status).to.equal("accepted");
  });
});

describe("an error that kept choices lead to", () => {
  it("is got round, if plain Prolog finds an answer before it meets the error", () => {
    const facts = ":- dynamic(d/2). d(0, 1). d(1, 1). d(1, 2). d(2, 0).";
    const goal = "@member(X, [0, 1, 2]), @d(Z, Y), @(Z \\== I), @(W = Y), @(W = X), @(Y == I -> throw(oops) ; true)";
    const { accept } = open(facts, goal, { I: 2 });
    expect(accept({ set: { I: 1 } }).values).to.include({ X: 0, Y: 0, Z: 2 });
  });
});
