import { expect } from "chai";
import fc from "fast-check";
import { load } from "../../../dist/actors/index.js";
import { ClauseTable, clausesFrom } from "../../../dist/machine/program/clause-table.js";
import { Var, struct } from "../../../dist/machine/terms/term.js";
import { answers } from "../../support/prolog.js";

describe("the database", () => {
  for (const [goal, expected] of [
    ["forall(n(_X), asserta(n(_X))), findall(_X, n(_X), L)", "L = [2,1,1,2]"],
    ["findall(_X, (n(_X), retractall(n(_))), L)", "L = [1,2]"],
    ["findall(_X, (retract(n(_X)), retractall(n(_))), L)", "L = [1]"],
    ["assertz((m(_X) :- _X)), clause(m(a), B)", "B = call(a)"],
    ["abolish(n/1), catch(n(_), error(E, _), true)", "E = existence_error(procedure,n/1)"],
    ["catch(assertz(fixed), error(E, _), true)", "E = permission_error(modify,static_procedure,fixed/0)"],
    ["catch(later, _, true), assertz(missing), later", ""],
    ["uses(A), assertz(last(_, mine)), uses(B)", "A = z, B = mine"],
    ["nb_setval(k, f(1)), nb_getval(k, V)", "V = f(1)"],
  ])
    it(goal, () => {
      const program = ":- dynamic(n/1). n(1). n(2). fixed. later :- missing. uses(X) :- last([z], X).";
      expect(answers(program, goal)).to.deep.equal([expected]);
    });

  it("keeps clauses, flags and operators from one query to the next, in one program only", () => {
    const [program, other] = [load(""), load("")];
    answers(program, "assertz(kept), op(200, xfx, of), set_prolog_flag(double_quotes, atom)");
    expect(answers(program, 'kept, X = "a" of b')).to.deep.equal(["X = a of b"]);
    expect(() => answers(other, "kept")).to.throw(/kept\/0/);
  });
});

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
