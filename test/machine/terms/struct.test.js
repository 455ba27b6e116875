import { expect } from "chai";
import { Struct, load } from "reprove";

describe("a compound term", () => {
  for (const args of [[], [1], [1, "b"], [1, "b", 3], [1, "b", 3, "d"]])
    it(`gives back its ${args.length} arguments, together and one by one`, () => {
      const term = new Struct("f", args, true);
      expect(term).to.be.instanceOf(Struct);
      expect([term.name, term.arity, term.args]).to.deep.equal(["f", args.length, args]);
      expect([-1, 0, 1, 2, 3, 4].map((i) => term.arg(i))).to.deep.equal([-1, 0, 1, 2, 3, 4].map((i) => args[i]));
      expect(JSON.parse(JSON.stringify(term))).to.deep.equal({ name: "f", args, groundness: true });
    });

  it("equals the one that a program makes", () => {
    const { terms } = load("wrap(X, f(X, g(X, 2, 3, 4))).").first("wrap(a, T)");
    expect(terms.T).to.deep.equal(new Struct("f", ["a", new Struct("g", ["a", 2, 3, 4], true)], true));
  });

  it("can be subclassed", () => {
    class Point extends Struct {}
    const point = new Point("point", [1, 2], true);
    expect([point instanceof Point, point.args]).to.deep.equal([true, [1, 2]]);
  });
});
