import { expect } from "chai";
import fc from "fast-check";
import { Float, load } from "reprove";
import { solve } from "reprove/proofs";

describe("a whole power of a float", () => {
  const program = load("");
  const power = (B, N) => program.first("X is B ** N", { inputs: { B, N } }).values.X;

  it("of ten is the float that its numeral stands for", () => {
    for (let n = -307; n <= 308; n++) expect(power(new Float(10), n), `1e${n}`).to.equal(Number(`1e${n}`));
    expect(power(10, -4)).to.equal(0.0001);
  });

  it("is the nearest to the exact value", () => {
    const property = fc.property(
      fc.integer({ min: -99_999, max: 99_999 }),
      fc.integer({ min: 1, max: 50 }),
      (base, n) => {
        const exact = BigInt(base) ** BigInt(n);
        expect(power(new Float(base), n)).to.equal(Number(exact));
        if (base !== 0) expect(power(new Float(base), -n)).to.equal(Number(`${10n ** 400n / exact}e-400`));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it("is what the oracle finds in its own way", () => {
    const base = fc.double({ min: 0.001, max: 1000, noNaN: true });
    const property = fc.property(base, fc.integer({ min: -60, max: 60 }), (B, N) => {
      const goal = `X is ${B.toExponential(17)} ** ${N}`;
      expect(solve("", goal).solutions[0].X.value).to.equal(program.first(goal).values.X);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("is right at the ends of the range", () => {
    expect([power(0.5, 1074), power(5e-324, 1), power(Number.MAX_VALUE, 1)]).to.eql([5e-324, 5e-324, Number.MAX_VALUE]);
    expect([power(new Float(-1), 2 ** 53 - 1), power(0.5, 5000)]).to.deep.equal([-1, 0]);
  });
});
