import { expect } from "chai";
import fc from "fast-check";
import { KeyMap } from "../../../dist/machine/collections/key-map.js";

describe("a map with an array for dense integers", () => {
  it("holds what a Map holds, as its array grows over the keys", () => {
    const key = fc.oneof(fc.nat(400), fc.nat(70), fc.constantFrom("1", "a", -1, -0, 1.5, 2 ** 32, 1n));
    const edits = fc.array(fc.tuple(key, fc.nat(3)), { maxLength: 200, size: "max" });
    const agree = fc.property(edits, (sample) => {
      const [map, model] = [new KeyMap(), new Map()];
      for (const [each, choice] of sample)
        for (const target of [map, model]) {
          if (choice === 0) target.delete(each);
          else target.set(each, { choice });
        }
      expect(sample.map(([each]) => map.get(each))).to.deep.equal(sample.map(([each]) => model.get(each)));
    });
    fc.assert(agree, { seed: 5, numRuns: 200 });
  });
});
