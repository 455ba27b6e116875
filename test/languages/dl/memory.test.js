import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { LimitError, PrologError } from "reprove";
import { load } from "reprove/dl";

const facts = (text) => load(text).facts().join(" ");
const PARSER = readFileSync(new URL("../../../examples/parser.dl", import.meta.url));

describe("the DL memory", () => {
  it("is a multiset, whose copies match apart", () => {
    expect(facts("a. a. a. consuming rules a, a => b.")).to.equal("a b");
    expect(facts("a. a. k. consuming rules a, k? => b.")).to.equal("b b k");
    expect(load("a. a. a. a, a => b.").opening.fired).to.have.length(9);
  });

  it("comes to rest on a cycle of monotonic rules", () => {
    expect(facts("p(1,2). p(2,1). p(X,Y), p(Y,Z) => p(X,Z).")).to.equal("p(1,1) p(1,2) p(2,1) p(2,2)");
  });

  it("joins by an equation over floats and big integers too", () => {
    expect(facts("b(2.5). a(1.5). a(X), b(Y) | X + 1 = Y => c.")).to.include("c");
    expect(facts("b(9007199254740992). a(9007199254740991). a(X), b(Y) | X = Y - 1 => c.")).to.include("c");
  });

  it("fires once for each tuple that a search of all tuples finds", () => {
    const pairs = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { maxLength: 14 });
    const property = fc.property(pairs, fc.nat(14), (all, early) => {
      const board = load(":- dynamic(p/2).");
      const assert = all.map(([x, y]) => `p(${x}, ${y})`);
      const rules = "r: p(A, B), p(C, D), p(D, E) | B + 1 = C, A - E = D - 1 => hit.";
      const changes = [{ assert: assert.slice(0, early) }, { rules }, { assert: assert.slice(early) }];
      const fired = changes.flatMap((change) => board.change(change).fired);
      let expected = 0;
      for (const [a, b] of all)
        for (const [c, d] of all)
          for (const [same, e] of all) if (same === d && b + 1 === c && a - e === d - 1) expected++;
      expect(fired).to.have.length(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("tries a failed match again when what it read changes, and then never again", () => {
    const board = load(":- dynamic(stop/1). stop(1). a(1). r: a(X) | \\+ stop(X) => b(X).");
    expect(board.change("assert(stop(2))").steps).to.equal(1);
    expect(board.change("retract(stop(_))").fired).to.deep.equal(["r"]);
    board.change("assert(stop(1))");
    expect(board.change("retract(stop(1))").fired).to.deep.equal([]);
  });

  it("keeps the events of a failed action", () => {
    const board = load("a. b. consuming rules a => [retract(b); assert(c); retract(d)] e.");
    expect(board.facts()).to.deep.equal(["a", "b"]);
    expect(board.change("assert(d)")).to.deep.include({ added: ["c", "e"], removed: ["a", "b"] });
  });

  for (const theory of ["Parser", "Sequential", "SingleRule"])
    it(`${theory}: a new fact costs the same beside 20 or 600 unfinished numbers`, () => {
      const cost = (count) => {
        const board = load(PARSER, { theory });
        const numbers = Array.from({ length: count }, (_, i) => [
          `t(${5 * i},'[')`,
          `t(${5 * i + 1},'7')`,
          `t(${5 * i + 3},']')`,
        ]);
        board.change({ assert: numbers.flat() });
        const { added, steps } = board.change("assert(t(52, '9'))");
        expect(added).to.include("e(50,53,79)");
        return steps;
      };
      expect(cost(600)).to.equal(cost(20));
    });

  const RISKY = `
    :- dynamic(key/0). door. fuel(1).
    consuming rules
    open: door | key => opened.
    burn: go(N), fuel(_) => [M := 1 // N] ping(M).
    spin: ping(N) | N > 0 => [M := N + 1] ping(M).
    never: ping(0) => false.`;
  for (const [what, change, check] of [
    ["a limit", "assert(go(1))", (run) => expect(run).to.throw(LimitError)],
    ["an error", "assert(go(0))", (run) => expect(run).to.throw(PrologError, "rule burn")],
    [
      "a refusal",
      "assert(go(2))",
      (run) => expect(run().refusal).to.deep.include({ rule: "never", facts: ["ping(0)"] }),
    ],
    ["an ill-typed fact", "assert(go(x))", (run) => expect(run).to.throw(TypeError, "must be a number")],
    ["an open fact", "assert(go(_))", (run) => expect(run).to.throw(TypeError, "ground")],
    ["an unknown fact", "assert(og(1))", (run) => expect(run).to.throw(RangeError, "og/1")],
    ["a bad rule", "open: fresh => go(x)", (run) => expect(run).to.throw(PrologError, "type error")],
    ["a restless rule", "open: door => [assert(fresh)] door", (run) => expect(run).to.throw(LimitError)],
  ])
    it(`is left with no trace of ${String(what)}`, () => {
      const board = load(RISKY, { maxSteps: 3000 });
      const state = () => [board.facts(), board.statistics, [...board.query("fired(R, N)")].map(String).sort()];
      const before = state();
      check(() => board.change(`assert(key). ${String(change)}`));
      expect(state()).to.deep.equal(before);
      expect(() => board.change("assert(fresh)")).to.throw(RangeError);
      expect(board.change("assert(key)").fired).to.deep.equal(["open"]);
    });

  it("stops a restless goal by default", () => {
    expect(() => load("loop <= loop. | loop => a.")).to.throw(LimitError, "2000000 steps");
  });

  it("can be changed by actions only", () => {
    expect(() => load("a. a | assertz(a) => b.")).to.throw(PrologError);
    expect(() => [...load("a. a => b.").query("retract(a)")]).to.throw(PrologError);
  });

  it("hears a signal during an asynchronous change, and takes no other meanwhile", async () => {
    const board = load("consuming rules a => a.", { maxSteps: Infinity });
    const controller = new AbortController();
    const outcome = board.changeAsync("assert(a)", { signal: controller.signal }).catch((error) => error);
    expect(() => board.change("assert(a)")).to.throw("under way");
    controller.abort("enough");
    expect(await outcome).to.equal("enough");
    expect(board.facts()).to.deep.equal([]);
  });
});
