import { expect } from "chai";
import { open } from "../../support/live.js";

describe("a live goal", () => {
  describe("does not use the stack", () => {
    it("for a chain of 20,000 actors", () => {
      const text = "relay(0, X, X) :- !. relay(N, X, Z) :- @succ(X, Y), M is N - 1, relay(M, Y, Z).";
      const { values, proved } = open(text, "relay(20000, In, Out)", { In: 0 }).accept({ set: { In: 5 } });
      expect(values.Out).to.equal(20_005);
      expect(proved.filter((goal) => goal.startsWith("succ("))).to.have.length(20_000);
    });

    it("to reach, keep or retire actors nested 20,000 deep", () => {
      const text = `
        box(0, X, Y) :- !, ran(core), Y is -X. box(N, X, Y) :- M is N - 1, @box(M, X, Y).
        lid(Mode, X, Y) :- ( Mode == shut -> Y = none ; @box(20000, X, Y) ).`;
      const { live, accept } = open(text, "@lid(Mode, X, Y)", { Mode: "open", X: 1 });
      expect(accept({ set: { X: 2 } })).to.deep.include({ ran: "core", proved: ["box(0,2,-2)"] });
      expect(accept({ set: { Mode: "ajar" } }).ran).to.equal("");
      expect(accept({ set: { Mode: "shut" } }).values.Y).to.equal("none");
      expect(live.size).to.equal(2);
    });
  });
});
