import { expect } from "chai";
import { PrologError, load } from "reprove";
import { libraries } from "../../../dist/machine/extensions/libraries/all.js";
import { answers } from "../../support/prolog.js";

const FACTS = "n(1). n(2).";
const withPage = (page) => load(FACTS, { sources: { "linweb_page/2": () => page } });

/** Each gives the answers of `p(X)`, with the clause in its own place. */
const PLACES = {
  "a file": (clause) => answers(`${FACTS} ${clause}.`, "p(X)"),
  "a page": (clause) => answers(withPage(`${clause}.`), "mod(page) => p(X)"),
  "an assumption": (clause) => answers(FACTS, `(${clause}) => p(X)`),
  assertz: (clause) => answers(FACTS, `assertz((${clause})), p(X)`),
  asserta: (clause) => answers(FACTS, `asserta((${clause})), p(X)`),
  "a set of rules": (clause) => {
    const live = load(`:- dynamic((p/1, q/0)). ${FACTS}`).open("findall(_X, p(_X), Xs)");
    live.change({ rules: { mine: `${clause}.` } });
    return live.get("Xs").map((value) => `X = ${value}`);
  },
};

for (const [place, ask] of Object.entries(PLACES))
  describe(`a clause in ${place}`, () => {
    for (const [clause, ...expected] of [
      ["(p(_A) :- n(_A)) :- _A > 1", 2],
      ["((p(1) :- true) :- true) :- fail"],
      ["forall(_A, (p(_A) :- n(_A))) :- n(2)", 1, 2],
      ["forall([], p(1))", 1],
      ["forall(_A, forall(_B, ((p(_A) :- n(_B)) :- _A is _B * 2)))", 2, 4],
      ["((p(1) :- fail) & p(2) & p(3)) :- n(1)", 2],
      ["((p(1) :- true) :- fail) & q & forall(_A, (p(_A) :- n(_A)))", 1, 2],
      ["(p(1), p(2)) & p(3)", 1, 2],
      ["(p(_A) :- exists(_B, (((q :- n(_B)) :- _B > 1) => q, _A = _B))) & p(0)", 2],
      ["user:(p(1) & p(2))", 1],
    ])
      it(clause, () => expect(ask(clause)).to.deep.equal(expected.map((value) => `X = ${value}`)));

    for (const clause of [
      "a => b",
      "(a => b) & q",
      "(a --> b) & q",
      "(:- a) & q",
      "(a ; b) & q",
      "_ & q",
      "(1 :- q) :- q",
    ])
      it(`${clause} is an error`, () => {
        expect(() => ask(clause)).to.throw(PrologError, /clause|dynamic|permission|instantiation|callable|rules/i);
      });
  });

describe("a control construct as a head", () => {
  const warningsOf = (text, dialect) => {
    const warnings = [];
    load(text, { dialect, onWarning: ({ message }) => warnings.push(message) });
    return warnings.join();
  };

  for (const clause of ["(a => b) :- true", "(a --> b) :- true", "(:- a) :- true", "'|'(a, b)", "a & b --> []"])
    it(`draws a warning in ${clause}`, () => expect(warningsOf(`${clause}.`)).to.contain("control construct"));

  it("is the program's own once it is declared dynamic", () => {
    const text = ":- dynamic((=>)/2). :- dynamic((&)/2). (a => b) :- true.";
    expect(warningsOf(text)).to.equal("");
    expect(answers(text, "assertz((c => d)), assertz((c & d)), (X => d), (c & Y)")).to.deep.equal(["X = c, Y = d"]);
  });

  it("cannot be assumed by mistake", () => {
    expect(() => answers("", "X = 1, (forall(X, p(X)) => p(2))")).to.throw(PrologError, "has no value yet");
    expect(() => answers("", "[mod(a), mod(b)] => true")).to.throw(PrologError, "a page stands alone");
  });
});

describe("assertz/2", () => {
  it("takes a formula that comes to one clause", () => {
    const program = load(":- dynamic(p/1).", { libraries });
    const goal = "assertz((p(1) & p(2)), _R), findall(_X, p(_X), Xs), erase(_R), \\+ p(_)";
    expect(answers(program, goal)).to.deep.equal(["Xs = [1]"]);
    expect(() => answers(program, "assertz((p(1) & q), _)")).to.throw(PrologError, "one clause");
  });
});
