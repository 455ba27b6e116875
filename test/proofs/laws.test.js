import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove";
import { FAILING, Transition, laws, paper, pureTerms, schemas, showCase } from "reprove/proofs";

// Set these to search further than the fixed sample.
const SEED = Number(process.env.REPROVE_SEED ?? 1);
const RUNS = Number(process.env.REPROVE_RUNS ?? 100);

const BUDGET = { maxSteps: 3000, oracleSteps: 2000 };

const check = (name, sample, options) => laws.find((law) => law.name === name).check(sample, { ...BUDGET, ...options });

describe("the laws", () => {
  for (const law of laws)
    it(`${law.name} holds on random cases, most of them conclusive`, () => {
      // A case of these has many changes, and the contract's own tests try more of them.
      const numRuns = Math.ceil(RUNS / ({ informed: 5, table: 10 }[law.name.split("-")[0]] ?? 1));
      let conclusive = 0;
      const property = fc.property(law.cases(), (sample) => {
        const { status, message } = law.check(sample, BUDGET);
        if (status === "violated") throw new Error(`${message}\n${showCase(sample)}`);
        if (status === "holds") conclusive++;
      });
      fc.assert(property, { seed: SEED, numRuns, includeErrorInReport: true });
      expect(conclusive / numRuns).to.be.at.least(0.5);
    });

  it("are each stated in the docs", () => {
    const page = readFileSync(new URL("../../docs/laws.md", import.meta.url), "utf8").replaceAll("`", "");
    for (const { name, statement } of laws) expect(page).to.include(name).and.include(statement);
  });
});

describe("Init", () => {
  const program = "a(X) :- @one(X) ; @two(X).\none(1).\ntwo(2).";

  it("is often neutralized by the goal in the random cases", () => {
    const law = laws.find(({ name }) => name === "soundness");
    const samples = fc.sample(law.cases(), { seed: SEED, numRuns: 100 });
    const disturbed = samples.filter((sample) => {
      let [started, neutralized] = [false, false];
      const True = (state, ...rest) => ((started ||= state.running.proof.actor.id === 0), schemas.True(state, ...rest));
      const Neut1 = (...args) => ((neutralized ||= started), schemas.Neut1(...args));
      law.check(sample, { ...BUDGET, schemas: { True, Neut1 } });
      return neutralized;
    });
    expect(samples.every(({ init }) => init.length > 0)).to.equal(true);
    expect(disturbed.length).to.be.at.least(25);
  });

  it("includes the children of its actors, so a goal that contradicts one has no answer to miss", () => {
    expect(check("completeness", { program, init: ["a(X)"], goal: "X = 2" }).status).to.equal("holds");
  });

  it("is not backtracked into, so a machine that never neutralizes is incomplete", () => {
    const conflict = (draft, rules) => {
      const found = paper.conflict(draft, rules);
      return found?.preferred.length === 0 ? found : undefined;
    };
    const options = { strategy: { ...paper, conflict } };
    const sample = { program: "", init: ["X = 1 ; X = 2"], goal: "X = 2" };
    expect(check("completeness", sample).status).to.equal("holds");
    expect(check("completeness", sample, options).message).to.equal("incomplete: it gives none, and lacks {X = 2}");
    expect(check("completeness", { program: "", goal: "@(X = 1 ; X = 2), X = 2" }, options).status).to.equal("holds");
  });
});

describe("a law, on a case of the user's", () => {
  /** The schema, with the running actor's continuation amended after each step that it takes. */
  const amended = (label, amend) => (state, subgoal, rules) => {
    const step = schemas[label](state, subgoal, rules);
    if (!(step instanceof Transition)) return step;
    const { running } = step.state;
    const continuation = { ...running.continuation, ...amend(state.running.continuation) };
    return new Transition(label, step.actor, step.other, { ...step.state, running: { ...running, continuation } });
  };
  const swapped = (state, { left, right }, rules) => schemas.Alt(state, { left: right, right: left }, rules);
  const impatient = (state, subgoal, rules) => {
    const step = schemas.New1(state, subgoal, rules);
    return new Transition("New1", step.actor, step.other, {
      ...step.state,
      results: step.state.results.set(step.actor, state.running),
    });
  };
  const leaky = amended("Loc1", ({ subst, unpublished }) => ({ subst, unpublished }));

  function notices(name, goal, replaced, message) {
    it(`${name} notices a wrong ${Object.keys(replaced)[0]}`, () => {
      expect(check(name, { program: "", goal })).to.deep.equal({ status: "holds" });
      const verdict = check(name, { program: "", goal }, { schemas: replaced });
      expect(verdict.status).to.equal("violated");
      expect(verdict.message).to.include(message);
    });
  }

  notices("no-deadlock", "@(X = 1)", { Con: (state) => state }, 'No schema applies to "success"');
  notices("no-deadlock", "@(X = 1)", { New1: impatient }, "τ invoked α1, and does not wait for it");
  notices("one-actor-is-sld", "X = 1 ; X = 2", { Alt: swapped }, "answer 1 is {X = 2}");
  notices("backtracking-restores", "X = 1, fail ; true", { Loc1: leaky }, "(proving, X = 1, results: 1)");
  notices("assignment-is-equality", "X := 1", { Asg: amended("Asg", () => ({ goals: FAILING })) }, "lacks {X = 1}");
  notices("informed-order", "@(X = 1) ; @(X = 2)", { Alt: swapped }, "answer 1 is {X = 2}");

  for (const [name, goal, message] of [
    ["soundness", "@(X is 1 + 1)", "not pure"],
    ["completeness", "loop", "limit"],
    ["no-deadlock", "loop", "limit"],
    ["one-actor-is-sld", "@(X = 1)", "second actor"],
    ["assignment-is-equality", "@(X = 1)", "no :="],
    ["informed-locality", "@(X = 1)", "does not say"],
  ])
    it(`${name} is inconclusive on ${goal}`, () => {
      const verdict = check(name, { program: "loop :- loop.", goal });
      expect(verdict.status).to.equal("inconclusive");
      expect(verdict.message).to.include(message);
    });
});

describe("random terms", () => {
  it("can be read, and unify with themselves", () => {
    for (const term of fc.sample(pureTerms(), { seed: SEED, numRuns: 30 }))
      expect([...load("").query(`${term} = ${term}`)], term).to.have.length(1);
  });
});
