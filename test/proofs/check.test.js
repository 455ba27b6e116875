import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import {
  LawError,
  assertLaws,
  checkLaws,
  defineSchema,
  draftOf,
  laws,
  programCases,
  schemas,
  showReport,
} from "reprove/proofs";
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
    [{ schemas: {} }, /no option "schemas".*belongs in the "machine" option/],
    [{ machine: { runs: 1 } }, /no option "runs".*belongs in checkLaws/],
    [{ machine: { maxstep: 1 } }, /no option "maxstep".*"maxSteps"/],
    [{ paper: true, machine: { strategy: "informed" } }, "option paper"],
    [{ paper: true, variant: "no-widening" }, "option paper"],
    [{ laws: [{ name: "mine" }] }, "cases() and check()"],
  ])
    it(`refuses ${JSON.stringify(options)}`, () => expect(() => checkLaws(options)).to.throw(message));
});

describe("a check that tested too little", () => {
  const endless = { Neut1: (state, _, rules) => draftOf(state, rules).step("Neut1") };
  const deciding = (usuallyInconclusive, below) => ({
    ...numbered("some", ({ n }) => (n < below ? { status: "holds" } : { status: "inconclusive", message: "big" })),
    usuallyInconclusive,
  });
  const statusOf = (law, options) => checkLaws({ laws: [law], seed: 1, runs: 300, ...options }).status;

  it("is told from bad luck, and from the cost of a tight budget", () => {
    expect(statusOf(deciding(0.1, 600))).to.equal("inconclusive");
    expect(statusOf(deciding(0.4, 600))).to.equal("holds");
    expect(statusOf(deciding(0.1, 600), { machine: { maxSteps: 100 } })).to.equal("holds");
    expect(statusOf(deciding(0.1, 200), { machine: { maxSteps: 100 } })).to.equal("inconclusive");
    for (let seed = 0; seed < 50; seed++) expect(statusOf(deciding(0.4, 600), { seed, runs: 12 })).to.equal("holds");
  });

  it("includes one in which a law never gave a verdict", () => {
    const report = checkLaws({ laws: [numbered("all", () => ({ status: "holds" })), deciding(undefined, 0)], seed: 1 });
    expect(report).to.deep.include({ status: "inconclusive", doubts: ["some gave no verdict"] });
  });

  it("is held to the standard rules on a given program", () => {
    const options = { program: "p(1). p(2).", goal: "@p(X), @p(Y), Y = 2", seed: 1, runs: 40 };
    // The second law gives verdicts whatever the machine does.
    options.laws = ["no-deadlock", { name: "trivial", check: () => ({ status: "holds" }) }];
    const tight = { maxSteps: 400 };
    expect(checkLaws({ ...options, machine: tight }).status).to.equal("holds");
    const report = checkLaws({ ...options, machine: { ...tight, schemas: endless } });
    expect(showReport(report)).to.match(/Inconclusive: .* cases that the standard rules decide/);
  });

  it("names a replaced or added schema that never fired", () => {
    const added = (label, apply) => defineSchema({ label, on: ["cut"], edges: { proving: "proving" }, apply });
    const replaced = {
      ...schemas,
      New1: defineSchema(schemas.New1.definition),
      Con: (...args) => schemas.Con(...args),
      Cut: (...args) => schemas.Cut(...args),
      Spare: added("Spare", () => undefined),
    };
    const report = checkLaws({
      goal: "@(_ = 1)",
      laws: ["no-deadlock"],
      seed: 1,
      runs: 2,
      machine: { schemas: replaced },
    });
    expect(report.status).to.equal("inconclusive");
    expect(report.doubts).to.deep.equal(["Cut", "Spare"].map((label) => `the replaced schema ${label} never fired`));
  });
});

describe("a check with paper: true", () => {
  it("runs no step of the informed strategy", () => {
    const informedSteps = (paper) => {
      const { fired } = checkLaws({ program: "p(1). p(2).", goal: "@p(X), X := 2", paper, seed: 1, runs: laws.length });
      return fired.Over;
    };
    expect(informedSteps(false)).to.be.above(0);
    expect(informedSteps(true)).to.equal(0);
  });
});

describe("a check of a given program", () => {
  const DIVISION = { goal: "@(Y is 10 // (X - 3))", inputs: { X: 4 }, seed: 1 };

  it("takes the cases of the caller's law, and shows their changes", () => {
    const law = {
      name: "small",
      cases: () => fc.nat(99).map((n) => ({ changes: [{ set: { X: String(n) } }] })),
      check: ({ changes }) => (changes[0].set.X < 50 ? { status: "holds" } : { status: "violated", message: "big" }),
    };
    expect(showReport(checkLaws({ ...DIVISION, laws: [law] }))).to.include(
      `'X := 50' | reprove watch counterexample.pl -g '${DIVISION.goal}' --set 'X := 4'\n`,
    );
  });

  it("reports an input on which it throws", () => {
    const report = checkLaws({ ...DIVISION, ...CONTRACT, runs: 10 });
    expect(showReport(report)).to.match(/throws: .*zero divisor.*\n {2}inputs: X := 4\n {2}change: X := 3\n\n/);
    expect(checkLaws({ goal: "@(X = Y)", ...CONTRACT, runs: 10 }).throws).to.deep.equal([]);
  });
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
