import { expect } from "chai";
import { load } from "reprove";
import {
  idleProvesNobody,
  liveAtomic,
  liveChangedExact,
  liveComplete,
  liveContract,
  liveSound,
  provesOnlyReaders,
  queryInOrder,
  querySoundAndComplete,
} from "reprove/proofs";

const BUDGET = { maxSteps: 3000, oracleSteps: 2000 };

describe("a law", () => {
  const sample = {
    program: "double(A, B) :- A > 0, B is A * 2.",
    goal: "@double(I, X)",
    inputs: { I: "1" },
    changes: [{ set: { I: "2" } }],
  };
  const refusal = { status: "refused", changed: [], proved: [], reasons: [] };

  /** Runs a check while a method of every object like `example` has a fault. The fault is given the real method. */
  function withFault(example, method, fault, check) {
    const prototype = Object.getPrototypeOf(example);
    const real = prototype[method];
    prototype[method] = function (...args) {
      return fault(real.bind(this), ...args);
    };
    try {
      return check();
    } finally {
      prototype[method] = real;
    }
  }

  for (const [title, law, fault, message] of [
    ["catches a live goal that ignores a change", liveSound, (change) => change({}), "unsound"],
    ["catches a live goal that refuses for no reason", liveComplete, () => refusal, "incomplete"],
    [
      "catches a live goal that applies what it refuses",
      liveAtomic,
      (change, given) => change(given) && refusal,
      "not atomic",
    ],
    [
      "catches a live goal that leaves a name out",
      liveChangedExact,
      (change, given) => ({ ...change(given), changed: ["I"] }),
      "changed is",
    ],
    ["catches a live goal that crashes", liveContract, (change) => change(null), "TypeError"],
  ])
    it(title, () => {
      expect(law(sample)).to.deep.equal({ status: "holds" });
      const verdict = withFault(load("").open("true"), "change", fault, () => law(sample));
      expect(verdict.status).to.equal("violated");
      expect(verdict.message).to.include("change 1 (I := 2)").and.include(message);
    });

  for (const [title, law, fault] of [
    ["catches answers that come in another order", queryInOrder, (answers) => answers.toReversed()],
    ["catches answers that stop early", queryInOrder, (answers) => answers.slice(0, 1)],
    ["catches answers that lack one", querySoundAndComplete, (answers) => answers.slice(1)],
    ["catches answers that hold a wrong one", querySoundAndComplete, (answers) => [...answers, { terms: { X: 3 } }]],
  ])
    it(title, () => {
      const check = () => law({ program: "", goal: "@member(X, [1, 2])" }).status;
      expect(check()).to.equal("holds");
      expect(withFault(load(""), "query", (query, ...args) => fault([...query(...args)]), check)).to.equal("violated");
    });

  it("catches a proof too many", () => {
    const counted = { ...sample, program: "double(A, B) :- tick(d), B is A * 2.", ticks: [["d"]] };
    const detour = (change, given) => change({ set: { I: 7 } }) && change(given);
    for (const law of [provesOnlyReaders, idleProvesNobody]) {
      expect(law(counted).status).to.equal("holds");
      expect(withFault(load("").open("true"), "change", detour, () => law(counted)).status).to.equal("violated");
    }
  });

  for (const [title, changed] of [
    ["is inconclusive where the oracle throws", { changes: [{ set: { I: "a" } }] }],
    ["is inconclusive where the oracle does not know a predicate", { program: "double(A, B) :- term_to_atom(A, B)." }],
    ["is inconclusive where the oracle runs out of steps", { program: "double(A, B) :- double(A, B)." }],
  ])
    it(title, () => {
      expect(liveContract({ ...sample, ...changed }, BUDGET).status).to.equal("inconclusive");
    });
});
