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
    ["theory A extends B end", "1:1: no theory B"],
    ["theory A a.", "1:1: this theory has no end"],
    [`a => [${"(".repeat(5000)}skip${")".repeat(5000)}] b.`, "nested more than 100"],
    [`a => [X := 1${"+1".repeat(20000)}] b(X).`, "nested more than 100"],
  ])
    it(text.slice(0, 60), () => expect(() => load(text)).to.throw(PrologError, message));

  it("reports every faulty rule", () => {
    expect(() => load("a => b(X).\na => c(Y).", { name: "two.dl" })).to.throw(/two.dl:1:6.*\ntwo.dl:2:6/);
  });

  it("keeps its syntax out of ordinary programs", () => {
    expect([...load("a <= true.").query("a")]).to.have.length(1);
    expect(() => loadProlog("a <= true.")).to.throw(PrologError);
  });
});
