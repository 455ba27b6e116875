import { expect } from "chai";
import fc from "fast-check";
import { ClauseTable, clausesFrom } from "../../../dist/machine/database/clause-table.js";
import { Transaction } from "../../../dist/machine/database/transaction.js";
import { struct } from "../../../dist/machine/terms/term.js";

const edits = fc.array(
  fc.tuple(fc.constantFrom("add", "add", "hide", "mark", "undo", "commit", "rollBack"), fc.nat()),
  {
    maxLength: 60,
    size: "max",
  },
);

describe("a transaction on facts", () => {
  it("shows what a list would, in order, through any edits, undos and commits", () => {
    const property = fc.property(edits, (steps) => {
      const [table, transaction] = [new ClauseTable(), new Transaction()];
      let [committed, now, marks] = [[], [], []];
      for (const [i, [edit, n]] of steps.entries()) {
        if (edit === "add") now = [...now, transaction.add(table, { head: struct("p", [i]), body: "true", size: 0 })];
        else if (edit === "hide" && now.length > 0) {
          transaction.hide(table, now[n % now.length]);
          now = now.toSpliced(n % now.length, 1);
        } else if (edit === "mark") marks.push([transaction.mark, now]);
        else if (edit === "undo" && marks.length > 0) {
          const [mark, then] = marks.pop();
          transaction.undoTo(mark);
          now = then;
        } else if (edit === "commit" || edit === "rollBack") {
          transaction[edit]();
          now = committed = edit === "commit" ? now : committed;
          marks = [];
          expect(table.size).to.equal(now.length);
        }
        expect(clausesFrom(table.all())).to.deep.equal(now.map(({ clause }) => clause));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("frees at once a clause that it both added and removed", () => {
    const [table, transaction] = [new ClauseTable(), new Transaction()];
    transaction.remove(table, transaction.add(table, { head: "p", body: "true", size: 0 }));
    expect([table.size, transaction.added.size, transaction.hidden.size]).to.deep.equal([0, 0, 0]);
    transaction.rollBack();
    expect(table.size).to.equal(0);
  });
});
