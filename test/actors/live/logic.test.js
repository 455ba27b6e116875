import { expect } from "chai";
import { LimitError, NoAnswerError, load } from "reprove";
import { liveGoalLogic } from "reprove/xstate";
import { edgesOf } from "../../../dist/actors/lifecycle/edges.js";
import { goalChart } from "../../../dist/actors/live/goal-chart.js";
import { assign, createActor, sendTo, setup, toPromise, waitFor } from "xstate";

const TEXT = "double(X, Y) :- gate(X), X > 0, Y is 2 * X.";
const change = (X) => ({ type: "change", set: { X } });
const inState = (actor, state) => waitFor(actor, (snapshot) => snapshot.matches(state));
const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** A goal that waits at `gate(99)` until it is released. */
function fixture(options) {
  const gate = {};
  const reached = new Promise((resolve) => (gate.reach = resolve));
  const wait = () => (gate.reach(), new Promise((resolve) => (gate.release = () => resolve(true))));
  const program = load(TEXT, { predicates: { "gate/1": (x) => x !== 99 || wait() } });
  const input = { program, goal: "@double(X, Y)", options: { inputs: { X: 1 }, ...options } };
  return { input, reached, release: () => gate.release() };
}

function start(input) {
  const actor = createActor(liveGoalLogic, { input });
  const heard = [];
  actor.on("*", (event) => heard.push(event));
  return { actor: actor.start(), heard };
}

describe("liveGoalLogic", () => {
  it("runs changes in order, those sent while opening too, and closes after them", async () => {
    const { actor, heard } = start(fixture().input);
    expect(actor.getSnapshot().value).to.equal("opening");
    for (const event of [change(2), change(0), change("a"), change(3), { type: "close" }, change(4)]) actor.send(event);
    const { answer, error } = await toPromise(actor);
    expect(heard.map((event) => [event.type, event.change?.set.X, event.answer?.values.Y])).to.deep.equal([
      ["opened", undefined, 2],
      ["accepted", 2, 4],
      ["refused", 0, 4],
      ["error", "a", undefined],
      ["accepted", 3, 6],
    ]);
    const { value, context } = actor.getSnapshot();
    expect([value, context.live.closed, answer.values.Y, error]).to.deep.equal(["closed", true, 6, undefined]);
    expect(context.report.proved).to.deep.equal(["double(3,6)"]);
  });

  it("shows the last answer while it repairs", async () => {
    const { input, reached, release } = fixture();
    const { actor } = start(input);
    actor.send(change(99));
    await reached;
    expect(actor.getSnapshot()).to.nested.include({ value: "repairing", "context.answer.values.Y": 2 });
    release();
    expect((await inState(actor, "settled")).context.answer.values.Y).to.equal(198);
    actor.stop();
  });

  it("keeps an error and the answer, and stays open", async () => {
    const { actor } = start(fixture({ timeout: 200 }).input);
    actor.send(change(99));
    const { context } = await inState(actor, "settled");
    expect(context.error).to.be.instanceOf(LimitError);
    expect(context.answer.values.Y).to.equal(2);
    actor.stop();
  });

  for (const [options, kind] of [
    [{ inputs: { X: 0 } }, NoAnswerError],
    [{ inputs: { Z: 0 } }, RangeError],
    [{ signal: AbortSignal.abort(new EvalError()) }, EvalError],
  ])
    it(`fails to open with ${kind.name}`, async () => {
      const { actor, heard } = start(fixture(options).input);
      const { error } = await toPromise(actor);
      expect(error).to.be.instanceOf(kind);
      expect(actor.getSnapshot().value).to.equal("failed");
      expect(heard).to.deep.equal([{ type: "error", change: undefined, error }]);
    });

  for (const phase of ["opening", "repairing"])
    it(`aborts the proof when it is stopped while ${phase}`, async () => {
      let steps = 0;
      const { input, reached, release } = fixture({
        inputs: { X: phase === "opening" ? 99 : 1 },
        onStep: () => steps++,
      });
      const { actor } = start(input);
      actor.send(change(99));
      await reached;
      const { value, context } = actor.getSnapshot();
      const stepsAtStop = steps;
      actor.stop();
      release();
      await nextTurn();
      expect([value, steps]).to.deep.equal([phase, stepsAtStop]);
      if (phase === "repairing") expect(context.live.closed).to.equal(true);
    });

  it("is invoked by a statechart, and closed when that leaves the state", async () => {
    const form = setup({ actors: { liveGoalLogic } }).createMachine({
      context: { y: undefined },
      initial: "editing",
      states: {
        editing: {
          invoke: {
            id: "goal",
            src: "liveGoalLogic",
            input: fixture().input,
            onSnapshot: { actions: assign({ y: ({ event }) => event.snapshot.context.answer?.values.Y }) },
          },
          on: { typed: { actions: sendTo("goal", ({ event }) => change(event.x)) }, submit: "sent" },
        },
        sent: {},
      },
    });
    const parent = createActor(form).start();
    parent.send({ type: "typed", x: 21 });
    const { children } = await waitFor(parent, ({ context }) => context.y === 42);
    const { live } = children.goal.getSnapshot().context;
    expect(live.closed).to.equal(false);
    parent.send({ type: "submit" });
    expect(live.closed).to.equal(true);
  });

  it("is spawned twice, with a goal for each", async () => {
    const { input } = fixture();
    const context = ({ spawn }) => ({ goals: [0, 1].map(() => spawn(liveGoalLogic, { input })) });
    const parent = createActor(setup({}).createMachine({ context })).start();
    const { goals } = parent.getSnapshot().context;
    goals[0].send(change(5));
    const settled = (await Promise.all(goals.map((goal) => inState(goal, "settled")))).map(({ context }) => context);
    expect(settled.map(({ answer }) => answer.values.Y)).to.deep.equal([10, 2]);
    parent.stop();
    expect(settled.map(({ live }) => live.closed)).to.deep.equal([true, true]);
  });
});

describe("a live goal's statechart", () => {
  it("is the one whose edges reprove/xstate takes", () => {
    const moves = (chart) => edgesOf(chart).filter(({ from, to }) => from !== to);
    expect(moves(liveGoalLogic)).to.deep.equal(moves(goalChart));
  });

  it("is the one that open runs", async () => {
    const phases = [];
    const live = load("").open("@(A > 0)", { inputs: { A: 1 } });
    live.subscribe(() => phases.push(live.phase));
    phases.push(live.phase);
    live.change({ set: { A: 2 } });
    const pending = live.changeAsync({ set: { A: 0 } });
    phases.push(live.phase);
    await pending;
    phases.push(live.phase);
    live.close();
    expect([...phases, live.phase]).to.deep.equal(["settled", "repairing", "repairing", "settled", "closed"]);
  });
});
