import { expect } from "chai";
import fc from "fast-check";
import { checkLaws, defineSchema, draftOf, informed, laws, paper, schemas } from "reprove/proofs";

const BUDGET = { maxSteps: 3000, oracleSteps: 2000 };

const lawNamed = (name) => laws.find((law) => law.name === name);
const check = (name, sample, options) => lawNamed(name).check({ program: "", ...sample }, { ...BUDGET, ...options });

/** The law holds on the case under the standard rules, and says what is wrong under these. */
function notices(name, title, sample, options, message) {
  it(`${name} notices ${title}`, () => {
    expect(check(name, sample)).to.deep.equal({ status: "holds" });
    const verdict = check(name, sample, options);
    expect(verdict.status).to.equal("violated");
    expect(verdict.message).to.include(message);
  });
}

const redefined = (label, changes) => ({
  schemas: { [label]: defineSchema({ ...schemas[label].definition, ...changes }) },
});

const without = (...labels) => ({
  strategy: { ...informed, schemas: informed.schemas.filter(({ definition }) => !labels.includes(definition.label)) },
});

describe("a law about steps", () => {
  /** The paper's strategy, with each conflict amended. */
  const amending = (amend) => ({
    strategy: {
      ...paper,
      conflict(draft, rules) {
        const found = paper.conflict(draft, rules);
        return found?.preferred.length > 0 ? amend(found, draft) : found;
      },
    },
  });
  const only = (set) => ({ preferred: set, allowed: () => [set] });
  const child = (draft, id) => {
    let each = draft.children;
    while (each.head.id !== id) each = each.tail;
    return each.head;
  };
  const rivals = { goal: "@member(X, [1, 2]), @(Y = 1), @member(X, [1, 2]), X = 2" };

  for (const [title, amend, message] of [
    ["an active victim", ({ preferred }, draft) => only([...preferred, draft.actor]), "condition 1: τ"],
    ["an innocent victim", ({ preferred }, draft) => only([...preferred, child(draft, 2)]), "condition 2: α2"],
    ["a clash that is left", ({ preferred }) => only(preferred.slice(1)), "condition 3"],
    ["a needless failure", () => undefined, "the active actors agree"],
    [
      "a set that is offered twice",
      ({ preferred }) => ({ preferred, allowed: () => [preferred, preferred] }),
      "offers",
    ],
  ])
    notices("definition-3", title, rivals, amending(amend), message);

  const assigning = { goal: "@member(X, [1, 2]), X := 2, Y = X" };
  const unchecked = { strategy: { ...paper, afterAssignment: (rest) => rest } };
  notices("assignment-acts-at-once", "a := that skips its check", assigning, unchecked, "the actors disagree");

  const hasty = (state, subgoal, rules) => {
    const next = draftOf(schemas.Over(state, subgoal, rules).state, rules);
    next.goals = next.rest;
    return next.step("Over");
  };
  notices("assignment-acts-at-once", "a := that does not wait", assigning, { schemas: { Over: hasty } }, "α1 has not");

  const eager = { strategy: { ...informed, mustOverride: () => true } };
  notices("informed-override", "a needless override", { goal: "@(X = 1), X := 1" }, eager, "must do as = does");

  const actor = { program: "p.", goal: "@p" };
  const premiseless = redefined("New2", { unless: [] });
  notices("one-schema-applies", "a schema that relies on its place", actor, premiseless, "[New1, New2]");
  const restless = Object.assign((state) => ({ ...state }), { definition: schemas.Redo2.definition });
  notices(
    "one-schema-applies",
    "a schema that declines with a copy",
    actor,
    { schemas: { Redo2: restless } },
    "another state",
  );

  const passing = { goal: "@(X is I + 1), @(Y is X + 1)", inputs: { I: "1" }, changes: [{ set: { I: "2" } }] };
  const deaf = { strategy: { ...informed, published() {} } };
  notices("informed-sweep", "a reader that is passed over", passing, deaf, "it leaves α2 behind");

  const branching = { ...passing, goal: "@(I == 1 -> @(X = a) ; true)" };
  notices("nothing-left-over", "a child that is not retired", branching, without("Settle"), "is no child");

  const throwing = { goal: "@throw(ball)" };
  const Glo = (state, _, rules) => schemas.Glo(state, { kind: "failure", ball: undefined }, rules);
  notices("informed-order", "a ball that is lost", throwing, { schemas: { Glo } }, "the oracle throws ball");

  const circular = {
    strategy: { ...informed, valueIn: (state, variable) => informed.valueIn(state, variable) ?? variable },
  };
  notices("informed-order", "a cyclic answer", { goal: "@(X = f(_))" }, circular, "the answer is a cyclic term");
});

describe("a law whose cases say what must happen", () => {
  const deaf = { strategy: { ...informed, published() {} } };
  function catches(name, title, options) {
    it(`${name} notices ${title}`, () => {
      const samples = fc.sample(lawNamed(name).cases(), { seed: 1, numRuns: 20 });
      expect(samples.some((sample) => check(name, sample, options).status === "violated")).to.equal(true);
    });
  }
  const amended = (members) => ({ strategy: { ...informed, ...members } });

  catches("informed-withdrawal", "that := never overrides", without("Over"));
  catches("informed-withdrawal", "that := does not override again", amended({ mustOverride: () => false }));
  catches("informed-keeping", "that no child is kept", without("Keep", "Afresh"));
  catches("informed-aliases", "that a new value reaches nobody", deaf);
  catches("informed-aliases", "a refusal without its grounds", amended({ grounds: () => [] }));

  it("makes the check fail if := never overrides", () => {
    const machine = { schemas: { Over: (state) => state } };
    expect(checkLaws({ seed: 1, runs: 20, laws: ["informed-withdrawal"], machine }).status).to.equal("violated");
  });
});

describe("a law about both strategies", () => {
  const sample = { goal: "@member(X, [1, 2]), X := 2", changes: [{ set: { X: "2" } }] };
  const overrides = (name, options) => {
    let seen = false;
    check(name, sample, { ...options, onTransition: ({ label }) => (seen ||= label === "Over") });
    return seen;
  };

  it("runs the informed one unless it is told to keep to the paper's", () => {
    expect(overrides("no-deadlock", { strategy: { ...paper } })).to.equal(true);
    for (const { name } of laws.filter((law) => !/^(informed|table)-/.test(law.name)))
      for (const options of [{ only: "paper", strategy: { ...paper } }, { strategy: "paper" }])
        expect(overrides(name, options), name).to.equal(false);
  });
});
