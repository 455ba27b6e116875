import { expect } from "chai";
import fc from "fast-check";
import { CallIndex } from "../../../dist/machine/database/call-index.js";
import { Unifier } from "../../../dist/machine/terms/subst.js";
import { Float, Var, list, struct } from "../../../dist/machine/terms/term.js";
import { unify } from "../../../dist/machine/terms/unify.js";

let nextId = 0;
const asIs = (term) => term;
const newIndex = () => new CallIndex((procedure, patterns) => ({ procedure, patterns }));
const leaves = fc.oneof(
  fc.constantFrom("a", "1", 1, new Float(1)),
  fc.constant().map(() => new Var(nextId++)),
);
const terms = fc.oneof(
  leaves,
  leaves.map((leaf) => struct("f", [leaf])),
  fc.tuple(leaves, leaves).map(([left, right]) => struct("f", [struct("g", [left]), right])),
  fc.tuple(leaves, leaves).map(([first, last]) => list([first, ...Array(50).fill("a"), last])),
);
const pairs = fc.tuple(terms, terms);

describe("the index of calls", () => {
  it("finds every call that a fact unifies with, and none that has been forgotten", () => {
    const property = fc.property(fc.array(pairs, { maxLength: 12 }), pairs, (calls, fact) => {
      const index = newIndex();
      const records = calls.map((args) => index.enter("p", args, asIs));
      const found = [...index.affectedBy("p", fact)];
      for (const [i, args] of calls.entries())
        if (unify(list(args), list(fact), new Unifier(undefined, true))) expect(found).to.include(records[i]);
      for (const record of found) index.forget(record);
      expect([...index.affectedBy("p", fact)]).to.deep.equal([]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("looks at no other call, however deep the part that tells them apart", () => {
    const looked = new Set();
    const index = new CallIndex((procedure, patterns) => ({
      procedure,
      get patterns() {
        looked.add(this);
        return patterns;
      },
    }));
    const reply = (i, value) => struct("reply", [struct(`kind${i % 10}`, [Math.floor(i / 10), value])]);
    const calls = Array.from({ length: 100 }, (_, i) => index.enter("p", [reply(i, new Var(0))], asIs));
    expect([...index.affectedBy("p", [reply(42, "yes")])]).to.have.ordered.members([calls[42]]);
    expect(looked.size).to.equal(1);
  });

  it("passes over the calls with other arguments, and those of other procedures", () => {
    const index = newIndex();
    const [tea] = ["tea", "jam"].map((item) => index.enter("price", [item, new Var(0)], asIs));
    index.enter("stock", ["tea", new Var(0)], asIs);
    expect([...index.affectedBy("price", ["tea", 3])]).to.have.ordered.members([tea]);
    expect(index.enter("price", ["tea", new Var(7)], asIs)).to.equal(tea);
  });
});
