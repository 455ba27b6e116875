import { expect } from "chai";
import { load } from "reprove";
import { solve } from "reprove/proofs";

describe("neutralization without recursion", () => {
  const GOAL = "@link(X, Z), @parent(X), Z = 2";
  const REST = "child(1, _, _). parent(X) :- @link(X, Z), @child(X, Y, Z), Y = 1. link(X, X). link(_, _). two(2).";

  for (const body of ["Y := 2, Z = 2", "@two(Y), Z = 2"])
    it(`repeats one round, each time under one more active actor, with ${body}`, () => {
      const text = `child(_, Y, Z) :- ${body}. ${REST}`;
      const { status, solutions } = solve(text, GOAL);
      expect([status, solutions.length > 0]).to.deep.equal(["complete", true]);

      const machine = load(text).machine(GOAL, { strategy: "paper" });
      const isChild = (actor) => actor.goal.name === "child";
      const rounds = [];
      for (let state = machine.initial, steps = 0; steps < 5000; steps++) {
        const { label, actor, other, state: next } = machine.step(state);
        state = next;
        if (label === "Call" && isChild(actor) && isChild(other)) {
          const actors = machine.snapshot(state);
          const waiting = actors.filter(({ phase }) => phase === "awaitingReproof").length;
          rounds.push({ labels: [], actors: actors.length, waiting });
        }
        rounds.at(-1)?.labels.push(label);
      }
      const [first, ...later] = rounds.slice(0, -1);
      expect(later.length).to.be.above(30);
      later.forEach((round, i) => {
        expect(round.labels).to.deep.equal(first.labels);
        expect(round.waiting).to.equal(first.waiting + i + 1);
        expect(round.actors).to.be.at.least(first.actors + 2 * (i + 1));
      });
      expect(load(text).query(GOAL, { maxSteps: 5000 })[Symbol.iterator]().next().done).to.equal(false);
    });
});
