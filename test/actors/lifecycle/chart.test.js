import { expect } from "chai";
import { MachineError, PrologError, lifecycleChart, load } from "reprove";
import { createMachine, transition } from "xstate";
import { edgesOf } from "../../../dist/actors/lifecycle/edges.js";

/** Between them, these take every edge of the chart. */
const JOBS = [
  (lifecycle) => all("@two(X), @(X = 2 ; X = 3), true", lifecycle),
  (lifecycle) => all("@many(X, _), X := 2", lifecycle),
  endInError,
  (lifecycle) => all("catch((findall(X, @between(1, 2, X), L), \\+ L = [], !, throw(up)), up, true)", lifecycle),
  (lifecycle) => all("@two(X), X > 0, X := 2", lifecycle, "informed"),
  (lifecycle) =>
    load("")
      .open("@(Y is X), @(Y < 2)", { inputs: { X: 1 }, lifecycle })
      .change({ set: { X: 2 } }),
  (lifecycle) => change("@pick(N, S)", lifecycle),
  (lifecycle) =>
    load("pick(X) :- member(X, [1, 2]).")
      .open("@pick(A), @pick(B), @pick(C), @(S is A + B), @(S > N)", { inputs: { N: 0 }, lifecycle })
      .change({ set: { N: 4 } }),
  (lifecycle) => load("pick(X) :- member(X, [1, 2]).").open("@pick(A), @pick(B), @(A > 1)", { lifecycle }),
];

function endInError(lifecycle) {
  try {
    all("@one(3) ; @absent", lifecycle);
  } catch (error) {
    if (error instanceof PrologError && error.message.includes("absent/0")) return;
    throw error;
  }
  expect.fail("The unknown procedure should have been reported.");
}

function change(goal, lifecycle) {
  const program = load("pick(N, S) :- N > 0, @member(S, [1, 2]), (N < 2 -> @true ; true), @(S >= N).");
  const live = program.open(goal, { inputs: { N: 1 }, lifecycle });
  live.change({ set: { N: 2 } });
  load("p(N) :- N < 2 -> @true ; true.")
    .open("@p(N), @(N < 2)", { inputs: { N: 1 }, lifecycle })
    .change({ set: { N: 2 } });
}

function all(goal, lifecycle, strategy = "paper") {
  const program = load("one(1). two(X) :- X = 1 ; X = 2. many(1, a). many(2, a). many(2, b).");
  return [...program.query(goal, { strategy, bigSteps: false, lifecycle })];
}

function refusals(lifecycle) {
  return JOBS.flatMap((job) => {
    try {
      job(lifecycle);
      return [];
    } catch (error) {
      if (!(error instanceof MachineError)) throw error;
      return [error.message];
    }
  });
}

function without({ from, event }) {
  const config = JSON.parse(JSON.stringify(lifecycleChart.config));
  delete (config.states[from] ?? config.states.active.states[from]).on[event];
  return createMachine(config);
}

describe("the lifecycle statechart", () => {
  const edges = edgesOf(lifecycleChart);

  it("refuses nothing that the machine does", () => expect(refusals(lifecycleChart)).to.deep.equal([]));

  for (const edge of edges)
    it(`without ${edge.event} from ${edge.from}, refuses that step`, () => {
      expect(refusals(without(edge))).to.include(
        `The lifecycle allows no ${edge.event} while an actor is ${edge.from}.`,
      );
    });

  it("is tabulated just as xstate would run it", () => {
    for (const from of new Set(edges.map((edge) => edge.from))) {
      const value = from in lifecycleChart.states ? from : { active: from };
      const snapshot = lifecycleChart.resolveState({ value });
      for (const type of lifecycleChart.events) {
        const reached = transition(lifecycleChart, snapshot, { type })[0].value;
        const tabulated = edges.find((edge) => edge.from === from && edge.event === type)?.to;
        expect(tabulated).to.equal(snapshot.can({ type }) ? (reached.active ?? reached) : undefined);
      }
    }
  });
});
