import { expect } from "chai";
import fc from "fast-check";
import { CONSTRAINTS, NAMES, bruteForce, domain, domainText, unification } from "./models.js";
import { withConstraints } from "./support.js";

const RUNS = { seed: Number(process.env.CLPFD_SEED ?? 18), numRuns: Number(process.env.CLPFD_RUNS ?? 60) };
const VARIABLES = `[${NAMES.join()}]`;
const program = withConstraints();

const range = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => BigInt(low + i));
const domains = fc.array(fc.oneof(domain, fc.constantFrom(range(0, 4), range(1, 4), range(-3, 3), range(0, 1))), {
  minLength: 4,
  maxLength: 4,
});
const anyConstraint = fc.oneof(...Object.values(CONSTRAINTS));

/** Its goals come in any order, so a constraint may meet infinite domains, small ones or integers. */
const model = (constraint) =>
  fc
    .tuple(domains, constraint, fc.array(fc.oneof(unification, constraint, anyConstraint), { maxLength: 2 }))
    .chain(([members, first, others]) => {
      const constraints = [first, ...others];
      const goals = [...members.map((each, i) => `${NAMES[i]} in ${domainText(each)}`), ...constraints.map(String)];
      const expected = bruteForce(members, constraints).map((values) => `[${values}]`);
      return fc
        .shuffledSubarray(goals, { minLength: goals.length })
        .map((shuffled) => ({ goals: shuffled, expected, toString: () => shuffled.join(", ") }));
    });

function solutions(goal, variables = VARIABLES, prover = program) {
  const [{ text }] = prover.query(`findall(${variables}, (${goal}), Solutions)`, { timeout: 10_000 });
  return text.Solutions.replaceAll(" ", "");
}

describe("constraints over integers, beside brute force", () => {
  for (const [name, constraint] of Object.entries(CONSTRAINTS)) {
    it(`${name}: labeling gives just the solutions, in order`, () => {
      const holds = ({ goals, expected }) => {
        expect(solutions(`${goals}, label(${VARIABLES})`)).to.equal(`[${expected}]`);
      };
      fc.assert(fc.property(model(constraint), holds), RUNS);
    });

    it(`${name}: the goals that wait say all that the store does`, () => {
      const holds = ({ goals, expected }, cut) => {
        // The goals before the cut are posted on other variables, and reach these only as residual goals.
        const [before, after] = [["true", ...goals.slice(0, cut)], goals.slice(cut)];
        const carry = `copy_term(${VARIABLES}, _Copy, _Goals)`;
        const copied = `findall(_Copy-_Goals, (${before.join()}, ${carry}), [${VARIABLES}-_Waiting]), maplist(call, _Waiting)`;
        expect(solutions([copied, ...after, `label(${VARIABLES})`])).to.equal(`[${expected}]`);
      };
      fc.assert(fc.property(model(constraint), fc.integer({ min: 2, max: 7 }), holds), RUNS);
    });
  }

  it("every way of labeling gives each solution once", () => {
    const options = [
      ["leftmost", "ff", "ffc", "min", "max"],
      ["up", "down"],
      ["step", "enum", "bisect"],
    ].map((group) => fc.constantFrom(...group));
    const holds = ({ goals, expected }, ...chosen) => {
      const sorted = `findall(${VARIABLES}, (${goals}, labeling([${chosen.join()}], ${VARIABLES})), _All), msort(_All, _Sorted)`;
      expect(solutions(`${sorted}, member(_One, _Sorted)`, "_One")).to.equal(`[${expected}]`);
    };
    fc.assert(fc.property(model(anyConstraint), ...options, holds), { ...RUNS, numRuns: 3 * RUNS.numRuns });
  });

  it("min and max give all solutions, the best first", () => {
    const holds = ({ goals, expected }) => {
      const costs = (text) => [JSON.parse(text)].flatMap(([a, b, c, d]) => [a * b - c, -Math.abs(d)]);
      const byCosts = (x, y) => costs(x)[0] - costs(y)[0] || costs(x)[1] - costs(y)[1];
      const found = solutions(`${goals}, labeling([min(A * B - C), max(abs(D))], ${VARIABLES})`);
      expect(found).to.equal(`[${expected.toSorted(byCosts)}]`);
    };
    fc.assert(fc.property(model(anyConstraint), holds), RUNS);
  });

  it("compiled code agrees, whichever variables have values", () => {
    const holds = (members, constraint, known) => {
      const compiled = withConstraints(`holds(${NAMES.join()}) :- ${constraint}.`);
      const goals = [
        ...members.map((each, i) => `${NAMES[i]} in ${domainText(each)}`),
        `label([${NAMES.slice(0, known).join()}])`,
      ];
      const found = solutions([...goals, `holds(${NAMES.join()})`, `label(${VARIABLES})`], VARIABLES, compiled);
      expect(found).to.equal(`[${bruteForce(members, [constraint]).map((values) => `[${values}]`)}]`);
    };
    const comparison = fc.oneof(CONSTRAINTS["one function"], CONSTRAINTS.comparisons, CONSTRAINTS["big integers"]);
    const property = fc.property(domains, comparison, fc.integer({ min: 2, max: 4 }), holds);
    fc.assert(property, { ...RUNS, numRuns: 3 * RUNS.numRuns });
  });

  it("all_distinct leaves only values that are in some solution", () => {
    const holds = (members) => {
      const all = bruteForce(members, [{ value: (values) => new Set(values).size === 4 }]);
      const sizes = NAMES.map((_, i) => new Set(all.map((values) => values[i])).size);
      const goals = [`all_distinct(${VARIABLES})`, ...members.map((each, i) => `${NAMES[i]} in ${domainText(each)}`)];
      const found = solutions([...goals, `maplist(fd_size, ${VARIABLES}, _Sizes)`], "_Sizes");
      expect(found).to.equal(all.length === 0 ? "[]" : `[[${sizes.join()}]]`);
    };
    const crowded = fc.array(fc.subarray(range(1, 5), { minLength: 1 }), { minLength: 4, maxLength: 4 });
    fc.assert(fc.property(crowded, holds), { ...RUNS, numRuns: 3 * RUNS.numRuns });
  });
});
