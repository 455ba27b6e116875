import { expect } from "chai";
import { LimitError, NoAnswerError, SourceError, load, term } from "reprove";
import { fromLiveGoal, liveGoalLogic } from "reprove/xstate";
import { edgesOf } from "../../dist/actors/lifecycle/edges.js";
import { goalChart } from "../../dist/actors/live/goal-chart.js";
import { assign, createActor, sendTo, setup, toPromise, waitFor } from "xstate";
import { manualSource } from "../support/manual-source.js";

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

describe("fromLiveGoal", () => {
  const throughJson = (actor) => JSON.parse(JSON.stringify(actor.getPersistedSnapshot()));
  const until = (actor, holds) => waitFor(actor, ({ context }) => context.answer !== undefined && holds(context));
  const doubling = () => {
    const { input, ...gate } = fixture();
    return { logic: fromLiveGoal(input.program, input.goal), ...gate };
  };

  it("takes the first inputs as its input, and comes back from JSON in any state", async () => {
    const { logic, reached, release } = doubling();
    const actor = createActor(logic.provide({}), { input: { X: 4 } }).start();
    const snapshots = [throughJson(actor)];
    await inState(actor, "settled");
    snapshots.push(throughJson(actor));
    for (const X of [99, 2n ** 60n]) actor.send(change(X));
    await reached;
    snapshots.push(throughJson(actor));
    actor.send({ type: "close" });
    release();
    await toPromise(actor);
    snapshots.push(throughJson(actor));
    const open = fromLiveGoal(load(TEXT, { predicates: { "gate/1": () => true } }), "@double(X, Y)");
    const finish = (snapshot) => {
      const again = createActor(open, { snapshot });
      const done = toPromise(again);
      if (again.start().getSnapshot().status === "active") again.send({ type: "close" });
      return done;
    };
    const outputs = await Promise.all(snapshots.map(finish));
    expect(outputs.map(({ answer }) => answer.values.Y)).to.deep.equal([8, 8, 2n ** 61n, 2n ** 61n]);
  });

  it("applies a change once, whenever it is persisted", async () => {
    const logic = fromLiveGoal(load(":- dynamic(f/1)."), "@findall(_X, f(_X), Xs)");
    const actor = createActor(logic).start();
    await inState(actor, "settled");
    actor.send({ type: "change", replace: [["f(b)", term`f(${"A"})`]] });
    const snapshots = [];
    for (let i = 0; i < 30; i++) snapshots.push(await throughJson(actor));
    for (const snapshot of snapshots) {
      const again = createActor(logic, { snapshot }).start();
      again.send({ type: "close" });
      expect((await toPromise(again)).answer.values.Xs).to.deep.equal(["A"]);
    }
  });

  it("is persisted with its parent, which may hold the program", async () => {
    const { logic } = doubling();
    const form = setup({ actors: { logic } }).createMachine({
      context: { program: load(TEXT) },
      invoke: { id: "goal", src: "logic", input: { X: 1 } },
      on: { change: { actions: sendTo("goal", ({ event }) => event) } },
    });
    const parent = createActor(form).start();
    parent.send(change(3));
    await until(parent.getSnapshot().children.goal, ({ answer }) => answer.values.Y === 6);
    const { goal } = createActor(form, { snapshot: throughJson(parent) })
      .start()
      .getSnapshot().children;
    expect((await inState(goal, "settled")).context.answer.values.Y).to.equal(6);
  });

  it("follows the values that the goal takes by itself, and forgets a source's error when it recovers", async () => {
    const { source, fetches } = manualSource();
    const logic = fromLiveGoal(load("", { sources: { "rate/2": source } }), "@rate(usd, R)", { retry: { first: 1 } });
    const actor = createActor(logic).start();
    const updates = [];
    actor.on("updated", ({ report }) => updates.push(report.changed));
    const fetch = async (n) => {
      while (fetches.length <= n) await nextTurn();
      return fetches[n];
    };
    (await fetch(0)).resolve(2);
    actor.send({ type: "change", refresh: ["rate(_, _)"] });
    (await fetch(1)).reject(new Error("down"));
    const down = await until(actor, ({ error }) => error instanceof SourceError);
    (await fetch(2)).resolve(3);
    const { context } = await until(actor, ({ stale }) => stale.length === 0);
    expect([down.context.stale.length, context.answer.values.R, context.error, updates]).to.eql([
      1,
      3,
      undefined,
      [["R"]],
    ]);
    actor.stop();
  });

  it("fails to open from a snapshot of another program", async () => {
    const actor = createActor(doubling().logic, { input: { X: 1 } }).start();
    await inState(actor, "settled");
    const snapshots = [throughJson(actor)];
    actor.getSnapshot().context.live.close();
    await toPromise(actor);
    for (const snapshot of [...snapshots, throughJson(actor)]) {
      const other = createActor(fromLiveGoal(load("double(X, X)."), "@double(X, Y)"), { snapshot });
      expect((await inState(other.start(), "failed")).output.error.reason).to.equal("changed");
    }
  });

  it("is needed for JSON, since liveGoalLogic has no program of its own", async () => {
    const { actor } = start(fixture().input);
    await inState(actor, "settled");
    const here = createActor(liveGoalLogic, { snapshot: actor.getPersistedSnapshot() }).start();
    expect((await inState(here, "settled")).context.answer.values.Y).to.equal(2);
    expect(createActor(liveGoalLogic, { snapshot: throughJson(actor) }).getSnapshot().error.message).to.include(
      "fromLiveGoal",
    );
  });
});
