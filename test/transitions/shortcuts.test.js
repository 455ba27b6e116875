import { expect } from "chai";
import { MachineError, load } from "reprove";
import { Transition, schemas } from "reprove/proofs";
import { edgesOf } from "../../dist/actors/lifecycle/edges.js";
import { alteredChart } from "../support/chart.js";

const PROGRAM = `
  next(A, B) :- B is A + 1.
  busy(L) :- catch((findall(X, (X = 1 ; X = 2), L), \\+ L = [], !, throw(up)), up, true), true.
  assigning(X) :- X := 1, ( X := 2 ; true ).
  committing(X) :- @(X = 1), !, once(@true), once(_ := 1).`;

const JOBS = [
  (options) => [...load(PROGRAM).query("busy(_)", options)],
  (options) => [...load(PROGRAM).query("committing(_)", options)],
  (options) => [...load("assigning(X) :- X := 1, ( X := 2 ; true ).").query("assigning(_)", options)],
  (options) => {
    const live = load(PROGRAM).open("@next(A, B), @(B < 4)", { inputs: { A: 1 }, ...options });
    for (const A of [2, 3]) live.change({ set: { A } });
  },
];

describe("a fast path", () => {
  const firings = (label, options) => {
    let fired = 0;
    const counting = (...args) => {
      const outcome = schemas[label](...args);
      if (outcome instanceof Transition) fired++;
      return outcome;
    };
    for (const job of JOBS) job({ ...options, schemas: { [label]: counting } });
    return fired;
  };

  for (const label of Object.keys(schemas).filter((each) => !["Plain", "Next", "Renew"].includes(each)))
    it(`never gets round a replaced ${label}`, () => {
      expect(firings(label, {})).to.equal(firings(label, { bigSteps: false }));
    });

  it("never gets round a deleted edge", () => {
    const refused = (options) =>
      JOBS.map((job) => {
        try {
          job(options);
          return "taken";
        } catch (error) {
          if (error instanceof MachineError) return error.message;
          throw error;
        }
      });
    const edges = edgesOf(alteredChart(() => {})).filter(({ event }) => !/^(Plain|Next|Renew|renew)/.test(event));
    for (const { from, event } of edges) {
      const lifecycle = alteredChart((states) => delete states[from].on[event]);
      expect(refused({ lifecycle }), event).to.deep.equal(refused({ lifecycle, bigSteps: false }));
    }
  });

  it("stays open where nothing that it skips is altered", () => {
    const labels = (options) => {
      const taken = new Set();
      for (const job of JOBS) job({ ...options, onTransition: ({ label }) => taken.add(label) });
      return taken;
    };
    expect(labels({ schemas: { ...schemas }, lifecycle: alteredChart(() => {}) })).to.include("Renew");
    const watched = labels({ lifecycle: alteredChart(({ neutral }) => (neutral.entry = () => {})) });
    expect(["Neut1", "Renew", "Find"].filter((label) => watched.has(label))).to.deep.equal(["Neut1"]);
  });
});
