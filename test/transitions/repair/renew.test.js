import { expect } from "chai";
import fc from "fast-check";
import { dataflowCases, prologCases, pureCases, replay, schemas } from "reprove/proofs";

const BUDGET = { maxSteps: 20_000, oracleSteps: 1 };

/** All that a user can see of a case. Unbound variables are numbered differently, so the numbers are left out. */
function history(sample, replaced) {
  const program = `${sample.program}\n${sample.program.includes("tick(") ? "tick(_)." : ""}`;
  const moments = [...replay({ ...sample, program }, { ...BUDGET, schemas: replaced })];
  const seen = moments.map(({ outcome, report, error, after }) => [outcome, report, error?.message, after?.texts]);
  const limited = moments.some(({ outcome }) => outcome === "limited");
  return limited ? undefined : JSON.stringify(seen).replaceAll(/_G\d+/g, "_");
}

describe("Renew", () => {
  for (const [family, cases] of Object.entries({ prologCases, pureCases, dataflowCases }))
    it(`does just what the nine steps that it stands for do, on ${family}`, () => {
      let renewals = 0;
      const counting = (...args) => {
        const outcome = schemas.Renew(...args);
        if (outcome.label === "Renew") renewals++;
        return outcome;
      };
      const property = fc.property(cases(), (sample) => {
        const [fast, slow] = [counting, (state) => state].map((schema) => history(sample, { Renew: schema }));
        fc.pre(fast !== undefined && slow !== undefined);
        expect(fast).to.equal(slow);
      });
      fc.assert(property, { seed: 1, numRuns: Number(process.env.REPROVE_RUNS ?? 60) });
      expect(renewals).to.be.above(20);
    });
});
