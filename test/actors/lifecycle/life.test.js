import { expect } from "chai";
import fc from "fast-check";
import { MachineError, load } from "reprove";
import { prologCases, pureCases, replay } from "reprove/proofs";
import { assign, createActor, fromCallback, sendTo } from "xstate";
import { alteredChart } from "../../support/chart.js";

const chain = (lifecycle) => load("").open("@(B is A + 1), @(C is B + 1)", { inputs: { A: 1 }, lifecycle });

describe("a user's lifecycle chart", () => {
  describe("has its guards obeyed", () => {
    it("which are told of the actor, and refuse a change whole", () => {
      const guard = ({ event }) => event.goal !== "C is B+1";
      const live = chain(alteredChart(({ proven }) => (proven.on.neutralized = { target: "neutral", guard })));
      expect(() => live.change({ set: { A: 2 } })).to.throw(MachineError, "no neutralized while an actor is proven");
      expect(live.getSnapshot().values).to.deep.equal({ A: 1, B: 2, C: 3 });
    });

    it("on a context that each actor has for itself, and that a failed change leaves as it was", () => {
      const edge = {
        target: "neutral",
        guard: ({ context }) => context.reproofs < 2,
        actions: assign({ reproofs: ({ context }) => context.reproofs + 1 }),
      };
      const lifecycle = alteredChart(({ proven }) => (proven.on.neutralized = edge), { context: { reproofs: 0 } });
      const live = load("").open("@(A > 0), @(B > 0)", { inputs: { A: 1, B: 1 }, lifecycle });
      const statuses = [{ A: 2 }, { A: 0 }, { A: 3 }, { B: 2 }].map((set) => live.change({ set }).status);
      expect(statuses).to.deep.equal(["accepted", "refused", "accepted", "accepted"]);
      expect(() => live.change({ set: { A: 4 } })).to.throw(MachineError);
    });

    it("among several for one event", () => {
      const taken = [];
      const edges = [false, true].map((open) => ({
        target: "active",
        guard: () => open,
        actions: () => taken.push(open),
      }));
      chain(alteredChart(({ neutral }) => (neutral.on.called = edges))).change({ set: { A: 2 } });
      expect(taken).to.deep.equal([true, true]);
    });

    it("and an event that it forbids outright", () => {
      const live = chain(alteredChart(({ proven }) => (proven.on.neutralized = undefined)));
      expect(() => live.change({ set: { A: 2 } })).to.throw(MachineError);
    });
  });

  describe("has its actions run", () => {
    it("once each, in xstate's order", () => {
      const ran = [];
      const note = (what) => (args) => ran.push(`${what} ${args.event.actor}`);
      const lifecycle = alteredChart(({ neutral }) => {
        Object.assign(neutral, { entry: note("entry"), exit: note("exit") });
        neutral.on.called = { target: "active", actions: note("edge") };
      });
      chain(lifecycle).change({ set: { A: 2 } });
      expect(ran).to.deep.equal(["entry α1", "exit α1", "edge α1", "entry α2", "exit α2", "edge α2"]);
    });

    it("not by a schema, and not for a schema that was only tried", () => {
      const born = [];
      const lifecycle = alteredChart(({ unborn }) => (unborn.exit = ({ event }) => born.push(event.goal)));
      const machine = load("p(1).").machine("@p(2) ; @p(1)", { lifecycle });
      for (let state = machine.initial; machine.status(state) === "running"; state = machine.step(state).state) {
        const count = born.length;
        for (const schema of Object.values(machine.rules.schemas))
          schema(state, state.running.continuation.goals.head, machine.rules);
        expect(born).to.have.length(count);
      }
      expect(born.slice(1)).to.deep.equal(["p(1)"]);
    });

    it("for the actors that a commit deletes", () => {
      const deleted = [];
      const actions = ({ event }) => deleted.push(event.goal);
      const lifecycle = alteredChart(({ retired }) => (retired.on.deleted = { target: "unborn", actions }));
      const live = load("p(N) :- N > 1 -> true ; @atom(a).").open("@p(N)", { inputs: { N: 1 }, lifecycle });
      live.change({ set: { N: 2 } });
      expect(deleted).to.deep.equal(["atom(a)"]);
    });

    it("xstate's own among them", () => {
      const heard = [];
      const listener = createActor(fromCallback(({ receive }) => receive(({ type }) => heard.push(type)))).start();
      chain(alteredChart(({ neutral }) => (neutral.entry = sendTo(listener, { type: "ping" })))).change({
        set: { A: 2 },
      });
      expect(heard).to.deep.equal(["ping", "ping"]);
    });

    it("and one that throws undoes the change", () => {
      const live = chain(alteredChart(({ neutral }) => (neutral.entry = () => expect.fail("stop here"))));
      expect(() => live.change({ set: { A: 2 } })).to.throw("stop here");
      expect([live.get("C"), live.phase]).to.deep.equal([3, "settled"]);
    });
  });

  it("is rejected if it needs a running actor, or is no chart", () => {
    const timed = alteredChart(({ neutral }) => (neutral.after = { 100: "proven" }));
    expect(() => chain(timed)).to.throw(RangeError, "cannot use delays, as actor.neutral does");
    expect(() => chain({ states: {} })).to.throw(TypeError, "must be a statechart");
  });

  it("gives the same run through xstate as through the table", () => {
    const guardEverything = (states) => {
      for (const { on = {} } of Object.values(states))
        for (const [event, target] of Object.entries(on)) on[event] = { target, guard: () => true };
    };
    const lifecycle = alteredChart(guardEverything);
    const history = (sample, options) =>
      [...replay(sample, { bigSteps: false, maxSteps: 300, oracleSteps: 1, ...options })].map(({ outcome, after }) => [
        outcome,
        after?.texts,
      ]);
    const property = fc.property(fc.oneof(prologCases(), pureCases()), (sample) => {
      expect(history(sample, { lifecycle })).to.deep.equal(history(sample, {}));
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });
});
