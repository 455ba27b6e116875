import { expect } from "chai";
import fc from "fast-check";
import { LimitError, NoAnswerError, PrologError, load } from "reprove";
import { prologCases, pureCases, showCase } from "reprove/proofs";
import { toChange } from "../../../dist/proofs/laws/case.js";
import { MemoryStore } from "../../support/records.js";

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

describe("a goal restored from its records before every change", () => {
  /** Unbound variables are numbered in the order in which they appear. */
  function canonical(value) {
    const names = [];
    const number = (name) => `_${names.includes(name) ? names.indexOf(name) : names.push(name) - 1}`;
    return JSON.parse(JSON.stringify(value).replace(/\b_[A-Z]?\d+\b/g, number));
  }

  function expected(error) {
    if ([NoAnswerError, PrologError, LimitError].some((kind) => error instanceof kind)) return { status: error.name };
    throw error;
  }

  async function outcome(live, change) {
    const before = live.getSnapshot().text;
    const { status, changed, proved } = await live.changeAsync(toChange(change)).catch(expected);
    return canonical({ before, status, changed, proved, after: live.getSnapshot().text, size: live.size });
  }

  for (const [family, cases] of Object.entries({ prologCases, pureCases }))
    for (const strategy of ["informed", "paper"])
      it(`behaves as one that never stopped: ${family}, ${strategy}`, async () => {
        let accepted = 0;
        const agrees = async ({ program, goal, inputs, changes = [] }) => {
          const options = { strategy, maxSteps: 20_000, inputs: toChange({ set: inputs }).set };
          const steady = await load(program).openAsync(goal, options).catch(expected);
          if ("status" in steady) return;
          const store = new MemoryStore();
          (await store.open(load(program), goal, options)).close();
          for (const change of changes) {
            const restored = await store.open(load(program), goal, options);
            const wanted = await outcome(steady, change);
            expect(await outcome(restored, change)).to.deep.equal(wanted);
            expect(store.count("actor")).to.equal(steady.size);
            expect(store.count("input")).to.equal(Object.keys(steady.inputs).length);
            if (wanted.status === "accepted") accepted++;
            restored.close();
          }
          steady.close();
        };
        const runs = { seed: 7, numRuns: 30 };
        const { failed, counterexample, errorInstance } = await fc.check(fc.asyncProperty(cases(), agrees), runs);
        if (failed) expect.fail(`${showCase(counterexample[0])}\n${errorInstance.stack}`);
        expect(accepted).to.be.above(15);
      });

  // The paper's machine keeps a re-proved actor's old children, so its proof grows unless it has none.
  for (const [strategy, call] of [
    ["informed", "@down(T)"],
    ["paper", "down(T)"],
  ])
    it(`has as many records after a long history as after a short one: ${strategy}`, async () => {
      const text = `:- dynamic(f/1). down([]). down([_|T]) :- ${call}.`;
      const store = new MemoryStore();
      const live = await store.open(load(text), "@down(N)", { strategy, inputs: { N: [1] } });
      const sizes = [];
      for (const round of upTo(40)) {
        await live.changeAsync({ set: { N: upTo(9) }, assert: [`f(${round})`] });
        const large = store.records.size;
        await live.changeAsync({ set: { N: [1] }, retract: ["f(_)"] });
        sizes.push([large, store.records.size]);
      }
      expect(sizes[0][0]).to.be.above(sizes[0][1]);
      expect(sizes).to.deep.equal(sizes.map(() => sizes[0]));
    });
});
