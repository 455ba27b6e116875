import { expect } from "chai";
import fc from "fast-check";
import { load } from "../../../../dist/index.js";

const value = fc.oneof(fc.integer({ min: -3, max: 12 }), fc.constantFrom("a", "b", "ab", "'Z'", "[]"));
const rare = fc.constantFrom("1.0", "f(a)", "100000000000000000000");
const triples = fc.oneof(
  ...[value, fc.nat(9), fc.nat(70)].map((each) =>
    fc.array(fc.tuple(each, each, each), { minLength: 40, maxLength: 80 }),
  ),
);

describe("a large table", () => {
  for (const declaration of ["t/3", "t(min, _, _)", "t(_, max, _)", "t(_, _, min)"])
    it(`gives its answers in the standard order, as ${declaration}`, () =>
      fc.assert(
        fc.property(triples, fc.option(rare, { freq: 2 }), (rows, odd) => {
          const facts = [...rows, ...(odd ? [["a", odd, odd]] : [])].map((row) => `t(${row.join(", ")}).`);
          const program = load(`:- table ${declaration}.\n${facts.join("\n")}`);
          for (const asked of [program, program.open()]) {
            const [{ text }] = asked.query(`findall(t(A, B, C), t(A, B, C), Found), sort(Found, Sorted)`);
            expect(text.Found).to.equal(text.Sorted);
          }
        }),
        { numRuns: 25 },
      ));
});
