import { expect } from "chai";
import { load } from "reprove";
import { informed, paper } from "reprove/proofs";

describe("a strategy of the user's", () => {
  const doubled = (strategy) => {
    const live = load("").open("@(B is A * 2)", { inputs: { A: 1 }, strategy });
    live.change({ set: { A: 2 } });
    return live.get("B");
  };

  it("has each of its members used, whatever its name", () => {
    for (const name of ["mine", undefined]) {
      let asked = 0;
      const touchedBy = (...args) => (asked++, informed.touchedBy(...args));
      expect([doubled({ ...informed, name, touchedBy }), asked]).to.deep.equal([4, 1]);
    }
  });

  it("takes what it lacks from the standard strategy of its kind", () => {
    const keys = "informed peek look published conflict neutralized retired setInputs widen valueIn".split(" ");
    const own = Object.fromEntries(keys.map((key) => [key, informed[key]]));
    expect(doubled(own)).to.equal(4);
    expect(doubled({ ...paper, ...own })).to.equal(4);
  });
});
