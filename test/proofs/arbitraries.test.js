import { expect } from "chai";
import fc from "fast-check";
import { isVariant, prologCases, pureCases, replay } from "reprove/proofs";

// Set this to look at another sample.
const SEED = Number(process.env.REPROVE_SEED ?? 1);

const BUDGET = { maxSteps: 3000, oracleSteps: 2000 };

describe("the random cases", () => {
  /** For each thing that can happen in a change, the share of cases in which it does. */
  function sharesIn(cases) {
    const samples = fc.sample(cases, { seed: SEED, numRuns: 60 });
    const counts = {};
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
      for (const event of seen) counts[event] = (counts[event] ?? 0) + 1;
    }
    return Object.fromEntries(Object.entries(counts).map(([event, count]) => [event, count / samples.length]));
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
