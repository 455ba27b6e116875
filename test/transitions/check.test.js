import { expect } from "chai";
import { MachineError, load } from "reprove";
import { answers } from "../support/prolog.js";

describe("Check1's choice of actors", () => {
  // α1 and α2 disagree with α4 together, α3 only shares a variable with them, and τ is active.
  const GOAL = "@member(X, [Y, 0]), @member(Y, [1, 2]), @(_Z = f(X)), @(X = 2)";
  const choosing = (ids) => {
    let known;
    const onTransition = ({ actor }) => (known = new Map(known).set(actor.id, actor));
    let conflicts = 0;
    const choices = { neutralize: ({ preferred }) => (conflicts++ === 0 ? ids.map((id) => known.get(id)) : preferred) };
    const [answer] = load("").query(GOAL, { strategy: "paper", choices, onTransition });
    return answer.values;
  };

  it("may be any set that Definition 3 allows", () => {
    expect(choosing([2])).to.deep.equal({ X: 2, Y: 2 });
  });

  it("holds no active actor", () => {
    expect(() => choosing([2, 4])).to.throw(MachineError, "forbids neutralizing {α2, α4}: α4 is not proven");
  });

  it("holds no actor that takes no part in a conflict", () => {
    expect(() => choosing([2, 3])).to.throw(MachineError, "α3 takes no part in a conflict");
  });

  it("leaves no disagreement", () => {
    expect(() => choosing([])).to.throw(MachineError, "the other actors would still disagree");
  });

  it("is checked even if it is the preferred array, altered", () => {
    const choices = { neutralize: ({ preferred }) => (preferred.pop(), preferred) };
    expect(() => answers("", GOAL, { strategy: "paper", choices })).to.throw(MachineError, "still disagree");
  });

  it("is a set of actors", () => {
    expect(() => choosing([2, 2])).to.throw(MachineError, "an array of different actors");
    const choices = { neutralize: () => undefined };
    expect(() => answers("", GOAL, { strategy: "paper", choices })).to.throw(MachineError, "an array");
  });

  it("is checked in a large conflict without a list of all the sets", () => {
    const goal = `${Array(40).fill("@member(X, [1, 2])").join(", ")}, X := 2`;
    const choices = { neutralize: ({ preferred }) => preferred.toReversed() };
    const [answer] = load("").query(goal, { strategy: "paper", choices });
    expect(answer.values.X).to.equal(2);
  });
});
