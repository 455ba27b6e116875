import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove";
import { isInstance, machineChoices, pureGoals, purePrograms, solve } from "reprove/proofs";

// Set these to search further than the fixed sample.
const SEED = Number(process.env.REPROVE_SEED ?? 1);
const RUNS = Number(process.env.REPROVE_RUNS ?? 400);

const MACHINE_STEPS = 5000;
const ORACLE_STEPS = 2000;
/** Listing every set that may be neutralized takes time exponential in the number of actors. */
const MAX_ACTORS = 12;

const cases = { program: purePrograms(), goal: pureGoals(), choices: machineChoices() };

function start({ program, goal, choices }) {
  return load(program).machine(goal, { strategy: "paper", choices });
}

/** The steps from a state onward, asking for another answer after each success. */
function* stepsFrom(machine, state, budget = MACHINE_STEPS) {
  for (let taken = 0; taken < budget; taken++) {
    const step = machine.step(machine.status(state) === "success" ? machine.retry(state) : state);
    if (step === undefined) return;
    yield step;
    state = step.state;
    if (step.label === "New1" && machine.snapshot(state).length > MAX_ACTORS) return;
  }
}

/** The run as far as the budget allows, or up to the first step that `isLast` accepts. */
function runOf(machine, isLast = () => false) {
  const steps = [];
  for (const step of stepsFrom(machine, machine.initial)) {
    steps.push(step);
    if (isLast(step)) break;
  }
  const { state } = steps.at(-1);
  expect(machine.status(state)).not.to.equal("error");
  return { steps, state, ended: machine.status(state) === "failure", neutralizations: count(steps, "Neut1") };
}

function count(steps, label) {
  return steps.filter((step) => step.label === label).length;
}

function answersOf(machine, { steps }) {
  return steps.filter(({ state }) => machine.status(state) === "success").map(({ state }) => machine.answer(state));
}

/** Checks a law, and that the sample gave it something to bite on. The law reports on each run. */
function holds(arbitraries, law) {
  const reports = [];
  const property = fc.property(fc.record(arbitraries), (sample) => void reports.push(law(sample)));
  fc.assert(property, { seed: SEED, numRuns: RUNS, includeErrorInReport: true });

  const share = (test) => reports.filter(test).length / reports.length;
  expect(
    share((report) => report.conclusive),
    "conclusive runs",
  ).to.be.at.least(0.9);
  expect(
    share((report) => report.conclusive && report.neutralized),
    "runs that neutralize",
  ).to.be.at.least(0.25);
}

describe("the paper's machine, on random programs and choices", () => {
  it("is sound: every answer is an instance of an SLD answer", () => {
    holds(cases, (sample) => {
      const machine = start(sample);
      const run = runOf(machine);
      const { status, solutions } = solve(sample.program, sample.goal, ORACLE_STEPS);
      const unexplained = answersOf(machine, run).filter(
        ({ terms }) => !solutions.some((sld) => isInstance(terms, sld)),
      );
      if (status === "complete") expect(unexplained.map((answer) => answer.text)).to.deep.equal([]);
      return { conclusive: unexplained.length === 0 && run.ended, neutralized: run.neutralizations > 0 };
    });
  });

  it("is complete: where the run ends, every SLD answer is an instance of some answer", () => {
    holds(cases, (sample) => {
      const machine = start(sample);
      const run = runOf(machine);
      if (!run.ended) return { conclusive: false };
      const answers = answersOf(machine, run);
      const { status, solutions } = solve(sample.program, sample.goal, ORACLE_STEPS);
      expect(solutions.filter((sld) => !answers.some(({ terms }) => isInstance(sld, terms)))).to.deep.equal([]);
      return { conclusive: status === "complete", neutralized: run.neutralizations > 0 };
    });
  });

  it("restores the state on backtracking: a detour that fails leaves no mark", () => {
    holds({ ...cases, detour: pureGoals() }, ({ program, goal, detour, choices }) => {
      // A prefix with no answer never reaches the detour.
      fc.pre(solve(program, goal, ORACLE_STEPS).solutions.length > 0);
      // The assignment settles the prefix's conflicts, so that nothing is re-proved after the detour.
      const [taken, skipped] = [`${detour}, fail`, `fail, ${detour}`].map((branch) => {
        const machine = start({ program, choices, goal: `${goal}, a := a, (${branch} ; true)` });
        const run = runOf(machine, ({ state }) => machine.status(state) === "success");
        // The two queries differ in their text, which is the first actor's goal.
        const [target, ...actors] = machine.snapshot(run.state);
        return { ...run, status: machine.status(run.state), actors: [{ ...target, goal: "" }, ...actors] };
      });
      if (taken.status === "running" || skipped.status === "running") return { conclusive: false };
      expect(taken.status).to.equal(skipped.status);
      expect(taken.actors).to.deep.equal(skipped.actors);
      return { conclusive: true, neutralized: taken.neutralizations > skipped.neutralizations };
    });
  });

  it("keeps an old state valid: it looks the same, and runs the same, after later steps", () => {
    const WINDOW = 120;
    holds({ ...cases, position: fc.nat() }, (sample) => {
      const machine = start(sample);
      const view = ({ label, state }) => ({ label, snapshot: machine.snapshot(state) });
      const steps = [];
      const seenThen = [];
      for (const step of stepsFrom(machine, machine.initial, WINDOW)) {
        steps.push(step);
        seenThen.push(view(step));
      }
      expect(steps.map(view)).to.deep.equal(seenThen);

      const later = (sample.position % steps.length) + 1;
      const again = stepsFrom(machine, steps[later - 1].state, WINDOW - later);
      expect(Array.from(again, view)).to.deep.equal(seenThen.slice(later));
      return { conclusive: true, neutralized: count(steps, "Neut1") > 0 };
    });
  });
});
