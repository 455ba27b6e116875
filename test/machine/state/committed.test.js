import { expect } from "chai";
import fc from "fast-check";
import { prepend, toArray } from "../../../dist/machine/collections/list.js";
import { Store } from "../../../dist/machine/collections/store.js";
import { Actor } from "../../../dist/machine/state/actor.js";
import { CommittedResult } from "../../../dist/machine/state/committed.js";
import { Position } from "../../../dist/machine/state/position.js";
import { ReadLog } from "../../../dist/machine/state/read-log.js";
import { BLANK, Variable } from "../../../dist/machine/state/variable.js";

const target = new Actor(0, "goal", undefined);
const variables = Array.from({ length: 12 }, (_, id) => new Variable(id));
const show = (read) => read && [read.variable.id, read.seen, read.position.slot, show(read.repeats)];

describe("a committed result", () => {
  it("gives back the children, the bindings and the reads that it has packed", () => {
    const looks = fc.array(fc.record({ id: fc.nat(11), seen: fc.nat(2), advances: fc.boolean() }), { maxLength: 14 });
    const items = fc.array(fc.nat(), { maxLength: 3 });
    const property = fc.property(looks, items, items, fc.boolean(), (looks, children, made, chose) => {
      let log = ReadLog.at(new Position(target, 7, 0));
      for (const { id, seen, advances } of looks) {
        log = log.noting(variables[id], seen, log.readOf(variables[id]));
        if (advances) log = log.advanced();
      }
      const { continuation, sight } = new CommittedResult(prepend(children), prepend(made), log, chose);
      expect([toArray(continuation.children), toArray(continuation.made)]).to.deep.equal([children, made]);
      expect([sight.chose, sight.position.generation]).to.deep.equal([chose, 7]);
      expect(sight.all().map(show)).to.deep.equal(log.all().map(show));
      for (const variable of variables) expect(show(sight.readOf(variable))).to.deep.equal(show(log.readOf(variable)));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("the board", () => {
  it("keeps each version of a variable's entry", () => {
    const [variable, before] = [new Variable(0), new Store()];
    const entry = BLANK.withHome(new Position(target, 0, 0));
    const shared = before.set(variable, entry);
    const read = shared.set(variable, entry.withReaders(target));
    const seen = [before, read, shared].map((board) => [board.open(variable).isCommon, board.get(variable)?.readers]);
    expect(seen).to.deep.equal([
      [false, undefined],
      [true, target],
      [true, undefined],
    ]);
  });

  it("keeps an actor's first place in the versions from before it moved", () => {
    const [child, before] = [new Actor(1, "child", new Position(target, 3, 4)), new Store()];
    const moved = before.set(child.place, new Position(target, 5, 6));
    expect([moved, before].map((board) => child.placeOn(board).slot)).to.deep.equal([6, 4]);
  });
});
