import { expect } from "chai";
import { lifecycleChart, load } from "reprove";
import { alteredChart } from "../../support/chart.js";

/** An inspector that keeps what xstate's own shows: the tree of running actors, their states, and their events. */
function inspector() {
  const [refs, events] = [new Set(), []];
  const inspect = ({ type, actorRef, event, snapshot }) => {
    if (type === "@xstate.actor") refs.add(actorRef);
    if (type === "@xstate.snapshot") events.push({ id: actorRef.id, event: event.type, value: snapshot.value });
  };
  const running = () => [...refs].filter((ref) => ref.getSnapshot().status === "active");
  const tree = () => running().map((ref) => `${ref["_parent"]?.id ?? ""}>${ref.id} ${ref.getSnapshot().value}`);
  const of = (id) => events.filter((each) => each.id === id);
  return { inspect, events, running, tree, of };
}

describe("inspection", () => {
  const PROGRAM = "p(N) :- N > 1 -> @(N < 9) ; @atom(a).";
  const opened = (options) => {
    const seen = inspector();
    return { ...seen, live: load(PROGRAM).open("@p(N)", { inputs: { N: 1 }, inspect: seen.inspect, ...options }) };
  };

  it("shows the goal and its actors as parents and children, with their chart and their goals", () => {
    const { tree, running } = opened();
    expect(tree()).to.deep.equal([">goal settled", "goal>ω proven", "ω>τ proven", "τ>α1 proven", "α1>α2 proven"]);
    expect(running().at(-1).logic.config).to.equal(lifecycleChart.config);
    expect(JSON.parse(JSON.stringify(running().at(-1).getSnapshot()))).to.deep.include({
      value: "proven",
      context: { goal: "atom(a)" },
    });
  });

  it("shows a repair, and stops the actors that it retires", () => {
    const { live, events, of, tree } = opened();
    events.length = 0;
    live.change({ set: { N: 2 } });
    expect(of("goal").map(({ value }) => value)).to.deep.equal(["repairing", "settled"]);
    expect(of("α1").slice(0, 2)).to.deep.equal([
      { id: "α1", event: "neutralized", value: "neutral" },
      { id: "α1", event: "called", value: { active: "proving" } },
    ]);
    expect(of("α2").map(({ event }) => event)).to.deep.equal(["dismissed", "deleted", "xstate.stop"]);
    expect(tree().slice(3)).to.deep.equal(["τ>α1 proven", "α1>α3 proven"]);
  });

  it("goes back to the committed actors after a refusal, or a limit at any step", () => {
    const { live, tree } = opened();
    const committed = tree();
    expect(live.change({ set: { N: 10 } }).status).to.equal("refused");
    expect(tree()).to.deep.equal(committed);
    for (let maxSteps = 1; maxSteps < 15; maxSteps++) {
      expect(() => live.change({ set: { N: 2 } }, { maxSteps })).to.throw("limit");
      expect(tree()).to.deep.equal(committed);
    }
  });

  it("stops every actor when the goal is closed, or fails to open", () => {
    const { live, running, of } = opened();
    live.close();
    expect([running(), of("goal").at(-1).value]).to.deep.equal([[], "closed"]);
    const seen = inspector();
    expect(() => load("").open("@true, fail", { inspect: seen.inspect })).to.throw("fail");
    expect([seen.running(), seen.of("goal").at(-1).value]).to.deep.equal([[], "failed"]);
  });

  it("takes an observer, and a query", () => {
    const { inspect, tree } = inspector();
    const [answer] = load("").query("@member(X, [1, 2]), X := 2", { inspect: { next: inspect } });
    expect([answer.values.X, tree()]).to.deep.equal([2, [">τ proven", "τ>α1 proven"]]);
  });

  it("runs no action of the chart a second time", () => {
    let entered = 0;
    opened({ lifecycle: alteredChart(({ neutral }) => (neutral.entry = () => entered++)) }).live.change({
      set: { N: 0 },
    });
    expect(entered).to.equal(1);
  });
});
