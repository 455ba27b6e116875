import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove/dl";

const example = (name, options) =>
  load(readFileSync(new URL(`../../../examples/${name}.dl`, import.meta.url)), options);
const symbols = (text, from = 0) => [...text].map((symbol, i) => `t(${from + i}, '${symbol}')`);
const named = (board, name) => board.facts().filter((fact) => fact.startsWith(`${name}(`));
const inAnyOrder = (items) => fc.shuffledSubarray(items, { minLength: items.length });
const INPUT = symbols("([3141]+[79])×[2]");
const PARSED = ["e(0,12,3220)", "e(0,16,6440)", "e(1,6,3141)", "e(1,11,3220)", "e(8,11,79)", "e(14,16,2)"];

describe("the DL Prolog paper", () => {
  it("Table 1: the natural numbers", () => {
    const board = example("parser", { theory: "Natural" });
    const answers = (goal) => [...board.query(goal)].map(String);
    expect(answers("equal((0+1+1) + (0+1), Z)")).to.deep.equal(["Z = 0+1+1+1"]);
    expect(answers("less(X, 0+1+1)")).to.deep.equal(["X = 0", "X = 0+1"]);
    expect(answers("leq(0+1, 0)")).to.deep.equal([]);
  });

  for (const [table, theory, rules] of [
    [2, "Parser", 6],
    [3, "Sequential", 6],
    [4, "SingleRule", 4],
  ])
    it(`Table ${table}: ${theory} gives E(0,16,6440) for any order of arrival`, () => {
      const atOnce = example("parser", { theory });
      const { fired } = atOnce.change({ assert: INPUT });
      expect(named(atOnce, "e")).to.deep.equal(PARSED);
      expect(Object.keys(atOnce.statistics)).to.have.length(rules);
      const property = fc.property(inAnyOrder(INPUT), fc.integer({ min: 1, max: 4 }), (order, batch) => {
        const board = example("parser", { theory });
        const firings = [];
        for (let i = 0; i < order.length; i += batch)
          firings.push(...board.change({ assert: order.slice(i, i + batch) }).fired);
        expect(board.facts()).to.deep.equal(atOnce.facts());
        expect(firings).to.have.members(fired);
      });
      void fc.assert(property, { seed: table, numRuns: 40 });
    });

  it("Table 5: the interaction, row by row", () => {
    const board = example("parser", { theory: "Sequential" });
    for (const [positions, ...derived] of [
      [[4, 14], "n(14,14,0)"],
      [[6]],
      [[2, 9]],
      [[12]],
      [[10, 11]],
      [[1], "n(1,1,0)", "n(1,2,3)"],
      [[3, 13], "n(1,3,31)", "n(1,4,314)"],
      [[5, 16], "n(1,5,3141)", "e(1,6,3141)"],
      [[7, 15], "n(14,15,2)", "e(14,16,2)"],
      [[8], "n(8,8,0)", "n(8,9,7)", "n(8,10,79)", "e(8,11,79)", "e(1,11,3220)"],
      [[0], "e(0,12,3220)", "e(0,16,6440)"],
    ]) {
      const { added } = board.change(positions.map((at) => `=> ${INPUT[at]}.`).join(" "));
      expect(added.slice(positions.length)).to.deep.equal(derived);
    }
  });

  it("P1 as printed does not load", () => {
    const text = "digit('1'). toInt('1', 1). t(N, T) | digit(X) => [X := toInt(T)] n(N, N, X).";
    expect(() => load(text)).to.throw("the logical variable X may be defined twice");
  });
});

describe("the DLRL paper", () => {
  const input = [...symbols("[3141]"), ...symbols("[079]", 10)];
  for (const [figure, theory] of [
    ["Figure 2", "Parallel"],
    ["Figure 3", "Sequential"],
    ["Figure 4", "SingleRule"],
    ["Figures 2 to 4 together", "Competing"],
  ])
    it(`${figure}: ${theory} leaves only the numbers, for any order and any timing`, () => {
      const ticks = fc.array(fc.nat(9), { minLength: 7 });
      const property = fc.property(inAnyOrder(input), ticks, fc.integer({ min: 1, max: 11 }), (order, ticks, batch) => {
        let [time, looks] = [0, 0];
        const board = example("numbers", { theory, clock: () => (time += ticks[looks++ % ticks.length]) });
        for (let i = 0; i < order.length; i += batch) board.change({ assert: order.slice(i, i + batch) });
        expect(board.facts()).to.deep.equal(["e(0,5,3141)", "e(10,14,79)"]);
      });
      fc.assert(property, { seed: 8, numRuns: 40 });
    });

  it("Figures 5 and 6: the scheduler written in rules runs the faster rule first", () => {
    let [time, tick] = [0, 0];
    const board = example("scheduler", { clock: () => (time += tick) });
    const executed = (cost, ...assert) => {
      tick = cost;
      return board.change({ assert }).fired.filter((label) => label.startsWith("ap"));
    };
    expect(executed(8, "t(1, '7')")).to.deep.equal(["ap1"]);
    expect(executed(2, "t(0, '[')")).to.deep.equal(["ap2"]);
    expect([...board.query("mean(1, A), mean(2, B), A =:= 4, B =:= 1")]).to.have.length(1);
    expect(executed(40, "t(6, '9')", "t(5, '[')")).to.deep.equal(["ap2", "ap1"]);
    expect(executed(0, "t(9, '[')", "t(10, '2')")).to.deep.equal(["ap2", "ap1"]);
    expect(executed(99, "t(20, '[')")).to.deep.equal(["ap2"]);
    expect(executed(0, "t(29, '[')", "t(30, '3')")).to.deep.equal(["ap1", "ap2"]);
    expect(named(board, "n")).to.deep.equal(["n(1,1,7)", "n(6,6,9)", "n(10,10,2)", "n(30,30,3)"]);
  });
});
