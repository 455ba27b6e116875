import { expect } from "chai";
import { PrologError } from "reprove";
import { open, room } from "../../support/live.js";

describe("a live goal", () => {
  describe("tells subscribers", () => {
    it("once for each change that alters the answer, until they leave", () => {
      const { live } = room();
      const heard = [];
      const { subscribe } = live;
      const leave = subscribe(({ changed }) => heard.push([changed[0], live.get("A")]));
      for (const W of [5, 5, 0, 6]) live.change({ set: { W } });
      leave();
      live.change({ set: { W: 7 } });
      expect(heard).to.deep.equal([
        ["W", 20],
        ["W", 24],
      ]);
    });

    it("and runs a subscriber's change after all have heard the present one", () => {
      const { live } = room();
      const heard = [];
      live.subscribe(() => live.get("W") > 9 && heard.push(live.change({ set: { W: 9 } }).status));
      live.subscribe(() => heard.push(live.get("W")));
      expect(live.change({ set: { W: 50 } }).status).to.equal("accepted");
      expect(heard).to.deep.equal(["queued", 50, 9]);
    });

    it("and hands onError the refusal of a queued change, whose caller has gone", () => {
      const errors = [];
      const { live, accept } = room({ onError: (error) => errors.push(error.cause.inputs) });
      live.subscribe(() => live.change({ set: { W: 0 } }));
      expect(accept({ set: { W: 5 } }).values.W).to.equal(5);
      expect(errors).to.deep.equal([["W"]]);
    });

    it("without using the stack for a long run of such changes", () => {
      const { live } = open("", "@(Y is X + 1)", { X: 0 });
      live.subscribe(() => live.get("X") < 5000 && live.change({ set: { X: live.get("Y") } }));
      live.change({ set: { X: 1 } });
      expect(live.get("X")).to.equal(5000);
    });

    it("and hands onError what one throws, or what its change throws", () => {
      const errors = [];
      const { live, accept } = room({ onError: (error) => errors.push(error.constructor) });
      const heard = [];
      live.subscribe(() => JSON.parse("{"));
      live.subscribe(() => live.change({ set: { D: "deep" } }));
      live.subscribe(() => heard.push(live.get("A")));
      expect(accept({ set: { W: 5 } }).values.A).to.equal(20);
      expect([heard, errors]).to.deep.equal([[20], [SyntaxError, PrologError]]);
    });
  });
});
