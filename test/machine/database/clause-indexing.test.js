import { expect } from "chai";
import fc from "fast-check";
import { Var } from "reprove";
import { ClauseTable, clausesFrom } from "../../../dist/machine/database/clause-table.js";
import { struct } from "../../../dist/machine/terms/term.js";

describe("clause indexing", () => {
  const viewer = { walk: (term) => term };
  const fact = (...args) => ({ head: struct("t", args), body: "true", size: 1 });
  const free = new Var(0);

  it("reaches one of 100,000 facts by any argument, by two together, or by a compound", () => {
    const table = new ClauseTable();
    let looked = 0;
    for (let i = 0; i < 100_000; i++) {
      const { head } = fact(i, `k${i}`, i % 300, Math.floor(i / 300), struct("p", [i]));
      table.add({
        get head() {
          looked++;
          return head;
        },
      });
    }
    for (const args of [
      [777, free, free, free, free],
      [free, "k777", free, free, free],
      [free, free, 177, 2, free],
      [free, free, free, free, struct("p", [777])],
    ]) {
      table.select(args, viewer);
      looked = 0;
      const found = clausesFrom(table.select(args, viewer));
      expect(looked).to.equal(1);
      expect(found.map(({ head }) => head.args[0])).to.deep.equal([777]);
    }
  });

  it("gives each call the matching clauses of its own moment, in order", () => {
    const key = fc.constantFrom(1, 2, "a", free);
    const operation = fc.record({
      kind: fc.constantFrom("z", "z", "a", "erase", "call"),
      x: key,
      y: key,
      at: fc.nat(),
    });
    const fits = (args, { head }) => args.every((arg, i) => [arg, head.args[i]].includes(free) || arg === head.args[i]);
    const property = fc.property(fc.array(operation, { minLength: 60, maxLength: 150 }), (operations) => {
      const table = new ClauseTable();
      const model = [];
      const calls = [];
      for (const { kind, x, y, at } of operations) {
        if (kind === "z") model.push(table.add(fact(x, y)));
        else if (kind === "a") model.unshift(table.add(fact(x, y), true));
        else if (kind === "erase" && model.length > 0) table.erase(model.splice(at % model.length, 1)[0]);
        else
          calls.push([table.select([x, y], viewer), model.map(({ clause }) => clause).filter((c) => fits([x, y], c))]);
      }
      for (const [cursor, expected] of calls) expect(clausesFrom(cursor)).to.have.ordered.members(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
