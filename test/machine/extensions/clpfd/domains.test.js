import { expect } from "chai";
import fc from "fast-check";
import { findOperation } from "../../../../dist/machine/extensions/clpfd/arithmetic/operations.js";
import { add } from "../../../../dist/machine/extensions/clpfd/domains/bounds.js";
import { Domain } from "../../../../dist/machine/extensions/clpfd/domains/domain.js";
import { integer } from "../../../../dist/machine/terms/term.js";

const RUNS = { seed: Number(process.env.CLPFD_SEED ?? 18), numRuns: 10 * Number(process.env.CLPFD_RUNS ?? 60) };

describe("a domain", () => {
  /** The finite ends lie within 12 of a centre, so these probes tell any two domains apart. */
  const OFFSETS = Array.from({ length: 33 }, (_, i) => i - 16);
  const centre = fc.constantFrom(0, Number.MAX_SAFE_INTEGER, -(2n ** 70n));
  const near = fc.integer({ min: -12, max: 12 });
  const end = (infinity) => fc.oneof({ arbitrary: near, weight: 6 }, fc.constant(infinity));
  const interval = fc.oneof(
    fc.tuple(end(-Infinity), end(Infinity)),
    near.map((only) => [only, only]),
  );
  const intervals = fc.array(interval, { maxLength: 6 });
  const covers = (given, x) => given.some(([low, high]) => low <= x && x <= high);

  it("is the set that its operations say, in one form", () => {
    const holds = ({ middle, first, second, range, value }) => {
      const [low, high] = range;
      const at = (offset) => add(middle, offset);
      const [a, b] = [first, second].map((given) => Domain.union(given.map((ends) => Domain.range(...ends.map(at)))));
      const [inA, inB] = [(x) => covers(first, x), (x) => covers(second, x)];
      const narrowings = [
        [a.intersect(b), (x) => inA(x) && inB(x)],
        [a.between(at(low), at(high)), (x) => inA(x) && low <= x && x <= high],
        [a.outside(at(low), at(high)), (x) => inA(x) && !(low <= x && x <= high)],
        [a.without(at(value)), (x) => inA(x) && x !== value],
      ];
      const others = [
        [a.or(b), (x) => inA(x) || inB(x)],
        [a.complement(), (x) => !inA(x)],
        [a.shifted(2), (x) => inA(x - 2)],
        [a.negated().negated(), inA],
      ];
      for (const [domain, isMember] of [...narrowings, ...others]) {
        const members = OFFSETS.filter(isMember);
        expect(OFFSETS.filter((x) => domain.has(at(x)))).to.deep.equal(members);
        expect(domain).to.deep.equal(Domain.union(domain.intervals().map((ends) => Domain.range(...ends))));
        if (domain.size < Infinity)
          expect([domain.size, domain.values()]).to.deep.equal([members.length, members.map(at)]);
      }
      for (const [domain, isMember] of narrowings)
        if (OFFSETS.every((x) => isMember(x) === inA(x)) && !a.isEmpty) expect(domain).to.equal(a);
    };
    fc.assert(
      fc.property(
        fc.record({ middle: centre, first: intervals, second: intervals, range: interval, value: near }),
        holds,
      ),
      RUNS,
    );
  });
});

describe("the narrowing of a function", () => {
  const small = fc.integer({ min: -40, max: 40 });
  const operand = fc.oneof(
    { arbitrary: small, weight: 2 },
    fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map(integer),
  );
  const reach = fc.oneof(fc.constantFrom(0, 0, 1, Infinity), fc.nat(60));
  const margins = fc.tuple(reach, reach);
  const around = (value, [below, above]) => Domain.range(add(value, -below), add(value, above));

  const BINARY = ["*", "//", "div", "mod", "rem", "rdiv", "^", "<<", ">>", "min", "max", "/\\", "\\/", "xor"];
  const UNARY = ["abs", "sign", "msb", "lsb", "popcount"];
  for (const name of [...BINARY, ...UNARY])
    it(`${name} loses no solution, however wide the domains`, () => {
      const isUnary = UNARY.includes(name);
      const { apply, narrow } = findOperation(name, isUnary ? 1 : 2);
      const holds = (x, other, widths) => {
        const y = isUnary ? x : other;
        const values = [x, y, apply(x, y)];
        if (values[2] === undefined) return;
        const [first, second, result] = values.map((value, i) => around(value, widths[i]));
        const narrowed = narrow(first, isUnary ? first : second, result);
        expect(narrowed.map((domain, i) => domain.has(values[i]))).to.deep.equal([true, true, true]);
      };
      fc.assert(
        fc.property(
          operand,
          ["^", "<<", ">>"].includes(name) ? small : operand,
          fc.tuple(margins, margins, margins),
          holds,
        ),
        RUNS,
      );
    });
});
