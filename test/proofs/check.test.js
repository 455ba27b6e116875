import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { LawError, assertLaws, checkLaws, laws, programCases } from "reprove/proofs";
import { ROOT } from "../support/command.js";

const example = (name) => readFileSync(join(ROOT, "examples", name), "utf8");
const ORDER = {
  program: example("order.pl"),
  goal: "order(Coupon, Country, Net, Total)",
  inputs: { Coupon: "none", Country: "fr" },
};
const BIKE = { program: example("bike.pl"), goal: "bike(Frame, Tyres, Brakes, Colour, Price)" };
const LAYOUT = { program: example("layout.pl"), goal: "layout(W, S, Content, Columns)", inputs: { W: 1200, S: 240 } };
const CONTRACT = { laws: ["informed-contract"], seed: 1 };

const numbered = (name, check) => ({
  name,
  statement: name,
  cases: () => fc.noBias(fc.nat(1000)).map((n) => ({ program: `n(${n}).`, goal: "n(X)", n })),
  check,
});

describe("checkLaws", () => {
  it("shares the runs among the laws, and repeats itself from a seed", () => {
    const [one, again] = [1, 1].map((seed) => checkLaws({ seed, runs: 2 * laws.length }));
    expect(one.status).to.equal("holds");
    expect(one.laws.map(({ held, inconclusive }) => held + inconclusive)).to.deep.equal(laws.map(() => 2));
    expect({ ...again, seconds: 0 }).to.deep.equal({ ...one, seconds: 0 });
  });

  it("gives each law its own cases, whichever others run, and none twice", () => {
    const seen = { a: [], b: [], alone: [] };
    const noting = (name, list) => numbered(name, ({ n }) => (list.push(n), { status: "holds" }));
    checkLaws({ laws: [noting("a", seen.a), noting("b", seen.b)], seed: 3, runs: 121 });
    checkLaws({ laws: [noting("b", seen.alone)], seed: 3, runs: 60 });
    expect(seen.a).to.have.length(61);
    expect(seen.b).to.deep.equal(seen.alone);
    expect(new Set([...seen.a, ...seen.b]).size).to.be.above(100);
  });

  it("shrinks a failure, and meets it again in the runs that it names", () => {
    const small = numbered("small", ({ n }) =>
      n < 990 ? { status: "holds" } : { status: "violated", message: "big" },
    );
    const { failure } = checkLaws({ laws: [small], seed: 1 }).laws[0];
    expect(failure.sample.n).to.equal(990);
    expect(checkLaws({ laws: [small], seed: 1, runs: failure.runs }).status).to.equal("violated");
    expect(checkLaws({ laws: [small], seed: 1, runs: failure.runs - 1 }).status).to.equal("holds");
  });

  it("counts the schemas that fire, and not those that are only tried", () => {
    const options = { program: example("first.pl"), goal: "@p(_X), _X := 2", laws: ["soundness"], runs: 3 };
    expect(checkLaws(options).fired).to.include({
      New1: 3,
      Neut1: 3,
      Call: 3,
      Cut: 0,
      Plain: checkLaws({ ...options, runs: 1 }).fired.Plain * 3,
    });
  });

  it("does not say that the laws hold when time ran out", () => {
    expect(checkLaws({ timeout: 0 })).to.include({ status: "timeout", runs: 0 });
  });

  for (const [options, message] of [
    [{ runs: 0 }, "runs"],
    [{ seed: 1.5 }, "seed"],
    [{ laws: ["nope"] }, "no law nope"],
    [{ variant: "nope" }, "no variant nope"],
    [{ program: "p." }, "need a goal"],
    [{ goal: "X = 1", inputs: { Y: 1 } }, "no variable Y"],
    [{ machine: { schemas: { Nope() {} } } }, "no schema Nope"],
  ])
    it(`refuses ${JSON.stringify(options)}`, () => expect(() => checkLaws(options)).to.throw(message));
});

describe("assertLaws", () => {
  for (const given of [ORDER, BIKE, LAYOUT])
    it(`is conclusive on ${given.goal}`, () => {
      expect(assertLaws({ ...given, ...CONTRACT, runs: 12 }).laws[0].held).to.be.at.least(9);
    });

  it("draws changes from the program's constants and facts", () => {
    const changes = fc.sample(programCases(ORDER), { seed: 1, numRuns: 20 }).flatMap((sample) => sample.changes);
    expect(changes.map(({ set }) => set?.Coupon)).to.include("spring");
    expect(changes.flatMap(({ assert = [] }) => assert).join()).to.match(/cart\((tea|jam|honey), \d+\)/);
    expect(changes.flatMap(({ retract = [] }) => retract)).to.include("price(tea, _)");
  });

  it("throws a counterexample", () => {
    expect(() => assertLaws({ ...BIKE, ...CONTRACT, variant: "no-widening" })).to.throw(
      LawError,
      /was refused[^]*seed: 1/,
    );
  });

  it("throws if no change was judged", () => {
    expect(() => assertLaws({ goal: "term_to_atom(a, X)", runs: 20 })).to.throw(LawError, "not know term_to_atom/2");
    expect(() => assertLaws({ goal: "X = 1, fail", runs: 20 })).to.throw(LawError, "has no answer");
  });
});
