import { expect } from "chai";
import { Compound, Float, PrologError, load, parseChange } from "reprove";

describe("parseChange", () => {
  const { syntax } = load(":- op(700, xfx, likes).");
  const parse = (line) => parseChange(line, syntax, { file: "log", line: 5 });

  for (const [line, change] of [
    ["X := 2.0, Y := 2.", { set: { X: new Float(2), Y: 2 } }],
    ["X := -123456789012345678901", { set: { X: -123456789012345678901n } }],
    ["(unset(A), unset(B)), C := 'x, y' % why", { set: { C: "x, y" }, unset: ["A", "B"] }],
    ["assert('a(b)'), retract(c)", { assert: [new Compound("a(b)", [])], retract: [new Compound("c", [])] }],
    [" % nothing", {}],
  ])
    it(line, () => expect(parse(line)).to.deep.equal(change));

  it("uses the program's operators, and takes any variable's name", () => {
    const [[name, value]] = Object.entries(parse("__proto__ := (ann likes tea)").set);
    expect([name, value.name, value.args]).to.deep.equal(["__proto__", "likes", ["ann", "tea"]]);
  });

  it("reads a transaction of 20,000 parts", () => {
    expect(parse(Array.from({ length: 20_000 }, (_, i) => `assert(p(${i}))`).join()).assert).to.have.length(20_000);
  });

  for (const [line, message] of [
    ["X := 1 2", /^log:5:8: /],
    ["X := 1. Y := 2.", /^log:5:9: text follows the full stop/],
    ["X := f(a, b), Y := Tea, Z := 1", /^log:5:15: the value of Y holds a variable/],
    ["X := 1,\n X := 2", /^log:6:2: X is set twice/],
    ["qty := 1", /^log:5:1: the left side of := must be/],
    ["unset(_)", /the argument of unset must be/],
    ["assert(3)", /assert takes a fact/],
    ["X := [a, b], price(tea, 3)", /^log:5:14: this is not a change/],
  ])
    it(`rejects ${JSON.stringify(line)}`, () => expect(() => parse(line)).to.throw(PrologError, message));
});
