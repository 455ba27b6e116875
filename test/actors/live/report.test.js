import { expect } from "chai";
import { NoAnswerError } from "reprove";
import { open } from "../../support/live.js";

describe("a live goal", () => {
  describe("explains", () => {
    const LIFT = ":- dynamic(limit/2). limit(lift, 400). safe(Kg) :- limit(lift, Max), Kg =< Max.";
    const lift = () => open(LIFT, "@(Kg is People * 80), @atom(Floor), @safe(Kg)", { People: 2, Floor: "top" });

    it("which read made each actor run again", () => {
      const { accept } = lift();
      const [input, variable] = accept({ set: { People: 3 } }).reasons;
      expect(input).to.include({ cause: "input", read: "People", was: "2", now: "3" });
      expect(variable).to.include({ actor: "safe(240)", cause: "variable", read: "Kg", was: "160", now: "240" });
      const [fact] = accept({ retract: ["limit(_, _)"], assert: ["limit(lift, 500)"] }).reasons;
      expect(fact.cause).to.equal("fact");
      expect(fact.message).to.include("limit(lift,");
    });

    it("that an actor is new, or was freed by widening", () => {
      const { accept } = open("", "@member(X, [1, 2]), @( X >= Least, ( X > 1 -> @atom(big) ; true ) )", { Least: 1 });
      const { reasons, proved } = accept({ set: { Least: 2 } });
      expect(reasons.map(({ actor }) => actor)).to.deep.equal(proved);
      const causeOf = (goal) => reasons[proved.indexOf(goal)].cause;
      expect([causeOf("member(2,[1,2])"), causeOf("atom(big)")]).to.deep.equal(["widening", "new"]);
    });

    it("a refusal, by the actor that failed and what it depended on", () => {
      const { refusal, changed } = lift().refuse({ set: { People: 6 } });
      expect(refusal).to.deep.include({ actor: "safe(480)", inputs: ["People"] });
      expect(refusal.facts.join()).to.match(/^limit\(lift,\w+\)$/);
      expect(refusal.message).to.include("safe(480)").and.include("People");
      expect(changed).to.deep.equal([]);
    });

    it("why it cannot be opened", () => {
      const opening = () => open(LIFT, "@safe(Kg)", { Kg: 900 });
      expect(opening)
        .to.throw(NoAnswerError)
        .with.property("refusal")
        .that.deep.includes({ actor: "safe(900)", inputs: ["Kg"] });
    });
  });
});
