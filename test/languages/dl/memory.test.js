import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { LimitError, PrologError, load as loadProlog } from "../../../dist/actors/index.js";
import { load } from "../../../dist/languages/dl/index.js";

const facts = (text) => load(text).facts().join(" ");
const PARSER = readFileSync(new URL("../../../examples/parser.dl", import.meta.url));

describe("DL actions and modalities", () => {
  for (const [formula, expected] of [
    ["[skip] r", "r"],
    ["[fail] r", ""],
    ["<fail> r", ""],
    ["[X := 1 ∪ X := 2 or X := 1] r(X)", "r(1) r(2)"],
    ["<X := 1 ∪ X := 2> r(X)", "r(1)"],
    ["<(X := 1 ∪ X := 2); X > 1?> r(X)", "r(2)"],
    ["[X := 1; fail ∪ X := 2] r(X)", "r(2)"],
    ["[member(X, [a, b])?] r(X)", "r(a) r(b)"],
    ["[(1 + 1) * 2 > 3?] r", "r"],
    ["[int I : I := 0; (I < 2?; I := I + 1)*; X := I] r(X)", "r(0) r(1) r(2)"],
    ["<int I : I := 0; (I < 2?; I := I + 1)*; X := I> r(X)", "r(2)"],
    ["[int I : I := 0; (I := (I + 1) mod 3)*; X := I] r(X)", "r(0) r(1) r(2)"],
    ["<skip*> r", "r"],
    ["[int A, B : (A, B) := (1, 2); A, B := B, A; X := p(A, B + 1)] r(X)", "r(p(2,2))"],
    ["[X := 1; (int X : X := 2; X := X + 1; Y := X)] r(X, Y)", "r(1,3)"],
    ["[if 1 > 2 then X := a else X := b fi] r(X)", "r(b)"],
    ["[if 1 < 2 then X := a else X := b fi] r(X)", "r(a)"],
    ["[if 1 > 2 then skip fi] r", ""],
    ["[int I, S : I, S := 0, 0; while I < 9999 do I, S := I + 1, S + I od; X := S] r(X)", "r(49985001)"],
    ["[assert(a); assert(a)] true", "a a"],
    ["[assert(a); (assert(b) ∪ assert(c))] true", "a b c"],
    ["<assert(a); fail ∪ assert(b)> true", "b"],
    ["[assert(a(1)); a(X)?; retract(a(X))] r(X)", "r(1)"],
    ["[retract(a)] r", ""],
    ["[assert(a); (X := 1 ∪ X := 2)] X = 1", ""],
    ["<(X := 1 ∪ X := 2); assert(a(X))> X = 2", "a(2)"],
    ["[X := 1 ∪ X := 2] <member(Y, [1, 2, 3])?; Y > X?> r(X, Y)", "r(1,2) r(2,3)"],
    ["[X := 1 ∪ X := 3] <member(Y, [1, 2, 3])?; Y > X?> r(X, Y)", ""],
    ["<X := 1 ∪ X := 2><X > 1?> [Y := X ∪ Y := 5] r(Y)", "r(2) r(5)"],
  ])
    it(formula, () => expect(facts(`consuming rules\n=> ${formula}.`)).to.equal(expected));

  it("checks a local's type when only the run can tell", () => {
    expect(() => load("bad: => [int I : I := 1.5] r.")).to.throw(PrologError, /rule bad \(program:1\).*1\.5/);
  });
});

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

describe("the DL memory", () => {
  it("is a multiset, whose copies match apart", () => {
    expect(facts("a. a. a. consuming rules a, a => b.")).to.equal("a b");
    expect(facts("a. a. k. consuming rules a, k? => b.")).to.equal("b b k");
    expect(load("a. a. a. a, a => b.").opening.fired).to.have.length(6);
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
      for (const [i, [a, b]] of all.entries())
        for (const [j, [c, d]] of all.entries())
          for (const [k, [same, e]] of all.entries())
            if (new Set([i, j, k]).size === 3 && same === d && b + 1 === c && a - e === d - 1) expected++;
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

describe("DLRL's scheduler", () => {
  function race(more = "") {
    const costs = { x: 5, y: 2 };
    let time = 0;
    const predicates = { "work/1": (name) => ((time += costs[name]), true) };
    const text = `consuming rules x: job => [work(x)?] done. y: job => [work(y)?] done. ${more}`;
    const board = load(text, { predicates, clock: () => time });
    return { board, costs, run: (jobs) => board.change({ assert: Array(jobs).fill("job") }).fired.join("") };
  }

  it("tries each rule, then keeps to the one of least average time", () => {
    const { board, costs, run } = race();
    expect(run(4)).to.equal("xyyy");
    costs.y = 10;
    expect(run(4)).to.equal("yyxx");
    expect(board.statistics).to.deep.equal({ x: { fired: 3, average: 5 }, y: { fired: 5, average: 5.2 } });
  });

  it("shows its statistics to events and to conditions", () => {
    const { board, run } = race("rules average(R, T) | T > 4 => slow(R). | fired(y, 2) => twice.");
    run(2);
    expect(board.facts()).to.deep.equal(["done", "done", "slow(x)"]);
    run(1);
    expect(board.facts()).to.include("twice");
  });

  it("drops a rule together with the one whose statistics it awaits", () => {
    const board = load("x: a => b. y: | fired(x, N), N > 0 => c.");
    expect(board.change("remove(x), remove(y), assert(a)").fired).to.deep.equal([]);
  });

  it("lets rules be replaced, added and removed", () => {
    const { board, run } = race();
    run(3);
    board.change({ rules: "x: job => quick." });
    expect(run(2)).to.equal("xx");
    expect(board.change("consuming rules z: done, done, done => three").added).to.deep.equal(["three"]);
    board.change({ remove: ["x"] });
    expect(run(1)).to.equal("y");
    expect(board.facts()).to.deep.equal(["done", "quick", "quick", "three"]);
    expect([...board.query("fired(x, _)")]).to.deep.equal([]);
    expect(() => board.change("remove(x)")).to.throw(RangeError);
  });
});
