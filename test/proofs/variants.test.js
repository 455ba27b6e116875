import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { brokenVariants, laws, showCase } from "reprove/proofs";

const BUDGET = { maxSteps: 3000, oracleSteps: 2000 };
const page = readFileSync(new URL("../../docs/laws.md", import.meta.url), "utf8");

/** The counterexample under a variant's heading, and what the docs say that the law reports. */
function documented(name) {
  const block = /```prolog\n([^]*?)\n% reported: (.*)\n```/.exec(page.split(`### ${name}\n`)[1]);
  const fields = (key) => [...block[1].matchAll(new RegExp(`^% ${key}: (.*)$`, "gm"))].map((match) => match[1]);
  const values = (text) => Object.fromEntries(text.split(", ").map((part) => part.split(" := ")));
  const change = (text) => (text.startsWith("retract(") ? { retract: [text.slice(8, -1)] } : { set: values(text) });
  const sample = {
    program: block[1].replace(/^%.*$/gm, "").trim(),
    goal: fields("goal")[0],
    views: fields("view"),
    init: fields("init"),
    inputs: fields("inputs").map(values)[0],
    changes: fields("change \\d+").map(change),
  };
  expect(showCase(sample)).to.equal(block[1]);
  return { sample, message: block[2] };
}

for (const { name, options, caughtBy } of brokenVariants)
  describe(`the broken variant ${name}`, () => {
    const law = laws.find((each) => each.name === caughtBy);
    const quick = options.tableRules && { bigSteps: true };

    it(`is caught by ${caughtBy}, on a random case that the standard rules pass`, () => {
      const passes = (sample) => law.check(sample, { ...BUDGET, ...quick, ...options }).status !== "violated";
      const run = fc.check(fc.property(law.cases(), passes), { seed: 1, numRuns: 1000, endOnFailure: true });
      expect(run.failed).to.equal(true);
      const [sample] = run.counterexample;
      expect(passes(sample)).to.equal(false);
      expect(law.check(sample, BUDGET).status).not.to.equal("violated");
    });

    it("fails on the counterexample in the docs, as they say", () => {
      const { sample, message } = documented(name);
      expect(law.check(sample, BUDGET)).to.deep.equal({ status: "holds" });
      expect(law.check(sample, { ...BUDGET, ...options })).to.deep.equal({ status: "violated", message });
    });
  });
