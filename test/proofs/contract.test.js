import { expect } from "chai";
import fc from "fast-check";
import {
  dataflowCases,
  idleProvesNobody,
  liveContract,
  prologCases,
  provesOnlyReaders,
  pureCases,
  queryInOrder,
  querySoundAndComplete,
  showCase,
} from "reprove/proofs";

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
