import { expect } from "chai";
import { PrologError, load as loadProlog } from "reprove";
import { load } from "reprove/dl";

describe("DL load errors", () => {
  for (const [text, message] of [
    ["a(X) => b(Y).", "1:9: Y may have no value"],
    ["a => [X := 1 ∪ skip] b(X).", "1:22: X may have no value"],
    ["a(X) | Y > X => b.", "1:8: Y may have no value"],
    ["a(X) => [X := 1] b.", "1:10: the logical variable X"],
    ["a => [(X := 1)*] b.", "1:8: the logical variable X"],
    ["a => [int X : X := b] c.", "1:15: type error: X is a number, but its value is a symbol"],
    ["a(X) => b(X).\nb(X) | X > 0 => c.\nc => a(x).", "3:6: type error: x is a symbol, but argument 1 of a/1"],
    ["d(a). d(b).\nn(X) | d(X), X > 1 => c.", "2:8: type error: X is a symbol"],
    ["a(X) | X > 0 => b.\na(x).", "2:1: type error: argument 1 of a/1 must be a number"],
    ["a => [X, Y := 1] b.", "1:12: := has 2 on its left, and 1 on its right"],
    ["a => [retract(c)] b.", "1:15: a monotonic rule cannot retract"],
    ["a | typo => b.", "1:5: nothing defines typo/0"],
    ["a => [c] b.", "1:7: this is not an action"],
    ["a => [if c then skip] b.", "1:21: fi is expected"],
    ["a => [skip b.", "1:6: this bracket has no closing ]"],
    ["a => [skip].", "1:12: the postcondition is missing"],
    ["a => b, c.", "1:7: a rule has one postcondition"],
    ["a(1 2) => b.", "1:5: "],
    ["a => b", "1:7: a full stop is missing"],
    ["X => b.", "1:1: an event must be a predicate"],
    ["a => b.\nb <= a.", "2:1: b/0 belongs to the memory"],
    ["a => fired(x, 1).", "1:6: only the scheduler"],
    ["r: a => b. r: b => c.", "1:12: the label r is taken"],
    ["a | (b(X), fail ; true) => b(X).", "X may have no value"],
    ["a | \\+ Y > 1 => b.", "Y may have no value"],
    ["a(X) | X \\= Y + 1 => b.", "Y may have no value"],
    ["a | once(typo) => b.", "nothing defines typo/0"],
    ["exists(X, (a(X) => b(X))).", "1:1: a forward rule stands alone"],
    ["forall(x, (a => b)).", "1:1: a forward rule stands alone"],
    ["(a => b) <= c.", "1:1: a forward rule stands alone"],
    ["a | b.", "1:1: this is no clause, and a forward rule needs =>"],
    ["∀x. a => b.", "1:1: a variable must follow ∀"],
    ["a => ∀X. b(X).", "1:6: a quantifier goes before the whole rule"],
    ["a => forall(X, b(X)).", "1:6: forall/2 is no fact"],
    ["a => (b => c).", "is no fact"],
    ["a & b => c.", "is no fact"],
    ["not(a) => b.", "1:1: not/1 is no fact"],
    ["¬a => b.", "is no fact"],
    ["true => b.", "1:1: true/0 is no fact"],
    ["a(X), X = 1 => b.", "is no fact"],
    ["false.", "1:1: "],
    ["0 + Y = Y ⇐ .", "1:1: "],
    ["a, b.", "1:1: "],
    [":- module(m, []).", "1:1: a .dl file is no module"],
    [":- if(true). a.", "1:1: this if has no endif"],
    ["theory A extends B end", "1:1: no theory B"],
    ["theory A a.", "1:1: this theory has no end"],
    [`a => [${"(".repeat(5000)}skip${")".repeat(5000)}] b.`, "nested more than 100"],
    [`a => [X := 1${"+1".repeat(20000)}] b(X).`, "nested more than 100"],
  ])
    it(text.slice(0, 60), () => expect(() => load(text)).to.throw(PrologError, message));

  it("reports every faulty rule", () => {
    expect(() => load("a => b(X).\na => c(Y).", { name: "two.dl" })).to.throw(/two.dl:1:6.*\ntwo.dl:2:6/);
  });

  it("warns of an event that looks like a call of the library", () => {
    const warnings = (text) => {
      const messages = [];
      load(text, { onWarning: ({ message }) => messages.push(message) });
      return messages;
    };
    expect(warnings("member(X, [1]) => a(X).").join()).to.include("member/2 is an event here");
    for (const meant of [":- dynamic([b/0, last/2]).", "last(1, 2).", "b => last(1, 2)."])
      expect(warnings(`${meant} last(X, _) => a(X).`)).to.deep.equal([]);
  });

  it("keeps its syntax out of ordinary programs", () => {
    expect([...load("a <= true.").query("a")]).to.have.length(1);
    expect(() => loadProlog("a <= true.")).to.throw(PrologError);
  });
});
