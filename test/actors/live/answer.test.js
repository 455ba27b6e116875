import { expect } from "chai";
import { open, room } from "../../support/live.js";

describe("a live goal", () => {
  it("knows its variables, and takes inputs for hidden ones", () => {
    const { live, accept } = open("", "@(Y is _X + 1)", { _X: 1 });
    expect(live.names).to.deep.equal(["Y"]);
    expect(accept({ set: { _X: 2 } })).to.deep.include({ changed: ["Y"], values: { Y: 3 } });
    for (const name of ["Z", "constructor"]) expect(() => live.get(name)).to.throw(RangeError);
  });

  describe("has snapshots", () => {
    it("that keep their identity until the answer changes", () => {
      const { live, accept, refuse } = room();
      const { getSnapshot } = live;
      const first = getSnapshot();
      accept({ set: { W: 3 } });
      refuse({ set: { W: 0 } });
      expect(getSnapshot()).to.equal(first);
      accept({ set: { W: 5 } });
      expect(getSnapshot()).to.not.equal(first);
      expect(getSnapshot()).to.equal(getSnapshot());
    });

    it("that hold their own values, however late they are read", () => {
      const { live } = room();
      const snapshots = [5, 6, 7].map((W) => (live.change({ set: { W } }), live.getSnapshot()));
      live.close();
      expect(snapshots.map(({ values }) => values.A)).to.deep.equal([20, 24, 28]);
    });

    it("that a host predicate sees as they were before the change", () => {
      const seen = [];
      const predicates = { "peek/1": (y) => y === 2 || seen.push(live.get("Y")) > 0 };
      const { live } = open("", "@(Y is X + 1), @peek(Y), @(Z is Y + 1)", { X: 1 }, { predicates });
      live.change({ set: { X: 5 } });
      expect([seen, live.get("Z")]).to.deep.equal([[2], 7]);
    });
  });
});

describe("an unbound variable in a live goal's answer", () => {
  const replaced = (goal, fact) => {
    const { live, accept } = open(":- dynamic(d/2). d(_, _).", goal);
    return [accept({ retract: ["d(_, _)"], assert: [fact] }).changed, live.getSnapshot().text];
  };

  it("is shown as one variable wherever it occurs", () => {
    const [, { X, Y }] = replaced("@d(X, Y), @(Y = f(_))", "d(A, A)");
    expect(X).to.equal(Y);
  });

  it("is no change when only the direction of an alias differs", () => {
    expect(replaced("@d(X, Y), @(X = Y)", "d(A, A)")[0]).to.deep.equal([]);
    expect(replaced("@d(X, Y), @(Y = X)", "d(A, A)")[0]).to.deep.equal([]);
    expect(replaced("@d(X, Y), @(X = f(_)), X = f(_V), Y = g(_V)", "d(f(_), _)")[0]).to.deep.equal([]);
  });
});
