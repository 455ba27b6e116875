import { expect } from "chai";
import fc from "fast-check";
import { load } from "../../dist/actors/index.js";
import {
  dataflowCases,
  idleProvesNobody,
  isVariant,
  liveAtomic,
  liveChangedExact,
  liveComplete,
  liveContract,
  liveSound,
  prologCases,
  provesOnlyReaders,
  pureCases,
  queryInOrder,
  querySoundAndComplete,
  replay,
  showCase,
} from "../../dist/proofs/index.js";

// Set these to search further than the fixed sample.
const SEED = Number(process.env.REPROVE_SEED ?? 1);
const RUNS = Number(process.env.REPROVE_RUNS ?? 30);

const BUDGET = { maxSteps: 3000, oracleSteps: 2000 };

/** Checks a law, and that most of the sample was conclusive. */
function holds(law, cases, options) {
  let conclusive = 0;
  const property = fc.property(cases, (sample) => {
    const { status, message } = law(sample, { ...BUDGET, ...options });
    if (status === "violated") throw new Error(`${message}\n${showCase(sample)}`);
    if (status === "holds") conclusive++;
  });
  fc.assert(property, { seed: SEED, numRuns: RUNS, includeErrorInReport: true });
  expect(conclusive / RUNS, "conclusive cases").to.be.at.least(0.4);
}

for (const bigSteps of [true, false])
  describe(`on random programs, in ${bigSteps ? "big" : "small"} steps`, () => {
    for (const [title, law, cases, options] of [
      ["a live goal keeps its contract", liveContract, prologCases],
      ["a live goal keeps its contract with :=", liveContract, pureCases],
      ["a live goal is sound and atomic under the paper's strategy", liveContract, pureCases, { strategy: "paper" }],
      ["a query gives plain Prolog's answers, in order", queryInOrder, prologCases],
      ["a query with := is sound and complete", querySoundAndComplete, pureCases],
      ["a change proves exactly the actors whose reads changed", provesOnlyReaders, dataflowCases],
      ["a change that changes nothing proves nobody", idleProvesNobody, dataflowCases],
    ])
      it(title, () => holds(law, cases(), { bigSteps, ...options }));
  });

describe("the random cases", () => {
  /** For each thing that can happen in a change, the share of cases in which it does. */
  function sharesIn(cases) {
    const samples = fc.sample(cases, { seed: SEED, numRuns: 60 });
    const shares = {};
    for (const sample of samples) {
      const seen = new Set();
      const onStep = ({ step }) => seen.add(step);
      for (const { outcome, report, before, after, oracle } of replay(sample, { ...BUDGET, bigSteps: true, onStep })) {
        if (before === undefined) continue;
        seen.add(outcome);
        if (report?.reasons.some(({ cause }) => cause === "widening")) seen.add("widened");
        if (outcome === "accepted" && oracle.solutions.slice(0, 1).some((first) => !isVariant(first, after.answer)))
          seen.add("not the first answer");
      }
      for (const event of seen) shares[event] = (shares[event] ?? 0) + 1 / samples.length;
    }
    return shares;
  }

  for (const [title, cases, floors] of [
    [
      "are often refused, thrown out of, widened and kept",
      prologCases,
      { accepted: 0.7, refused: 0.3, threw: 0.1, widened: 0.1, Keep: 0.1, "not the first answer": 0.04 },
    ],
    [
      "with := are often refused, widened, kept and overridden",
      pureCases,
      { accepted: 0.7, refused: 0.3, widened: 0.1, Keep: 0.05, Over: 0.1, "not the first answer": 0.04 },
    ],
  ])
    it(title, () => {
      const shares = sharesIn(cases());
      for (const [event, floor] of Object.entries(floors)) expect(shares[event] ?? 0, event).to.be.at.least(floor);
    });
});

describe("a law", () => {
  const sample = {
    program: "double(A, B) :- A > 0, B is A * 2.",
    goal: "@double(I, X)",
    inputs: { I: "1" },
    changes: [{ set: { I: "2" } }],
  };
  const refusal = { status: "refused", changed: [], proved: [], reasons: [] };

  /** Runs a check while a method of every object like `example` has a fault. The fault is given the real method. */
  function withFault(example, method, fault, check) {
    const prototype = Object.getPrototypeOf(example);
    const real = prototype[method];
    prototype[method] = function (...args) {
      return fault(real.bind(this), ...args);
    };
    try {
      return check();
    } finally {
      prototype[method] = real;
    }
  }

  for (const [title, law, fault, message] of [
    ["catches a live goal that ignores a change", liveSound, (change) => change({}), "unsound"],
    ["catches a live goal that refuses for no reason", liveComplete, () => refusal, "incomplete"],
    [
      "catches a live goal that applies what it refuses",
      liveAtomic,
      (change, given) => change(given) && refusal,
      "not atomic",
    ],
    [
      "catches a live goal that leaves a name out",
      liveChangedExact,
      (change, given) => ({ ...change(given), changed: ["I"] }),
      "changed is",
    ],
    ["catches a live goal that crashes", liveContract, (change) => change(null), "TypeError"],
  ])
    it(title, () => {
      expect(law(sample)).to.deep.equal({ status: "holds" });
      const verdict = withFault(load("").open("true"), "change", fault, () => law(sample));
      expect(verdict.status).to.equal("violated");
      expect(verdict.message).to.include("change 1 (I := 2)").and.include(message);
    });

  for (const [title, law, fault] of [
    ["catches answers that come in another order", queryInOrder, (answers) => answers.toReversed()],
    ["catches answers that stop early", queryInOrder, (answers) => answers.slice(0, 1)],
    ["catches answers that lack one", querySoundAndComplete, (answers) => answers.slice(1)],
    ["catches answers that hold a wrong one", querySoundAndComplete, (answers) => [...answers, { terms: { X: 3 } }]],
  ])
    it(title, () => {
      const check = () => law({ program: "", goal: "@member(X, [1, 2])" }).status;
      expect(check()).to.equal("holds");
      expect(withFault(load(""), "query", (query, ...args) => fault([...query(...args)]), check)).to.equal("violated");
    });

  it("catches a proof too many", () => {
    const counted = { ...sample, program: "double(A, B) :- tick(d), B is A * 2.", ticks: [["d"]] };
    const detour = (change, given) => change({ set: { I: 7 } }) && change(given);
    for (const law of [provesOnlyReaders, idleProvesNobody]) {
      expect(law(counted).status).to.equal("holds");
      expect(withFault(load("").open("true"), "change", detour, () => law(counted)).status).to.equal("violated");
    }
  });

  for (const [title, changed] of [
    ["is inconclusive where the oracle throws", { changes: [{ set: { I: "a" } }] }],
    ["is inconclusive where the oracle does not know a predicate", { program: "double(A, B) :- term_to_atom(A, B)." }],
    ["is inconclusive where the oracle runs out of steps", { program: "double(A, B) :- double(A, B)." }],
  ])
    it(title, () => {
      expect(liveContract({ ...sample, ...changed }, BUDGET).status).to.equal("inconclusive");
    });
});
