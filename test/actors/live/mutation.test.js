import { expect } from "chai";
import { load } from "reprove";
import { answers } from "../../support/prolog.js";

const PROGRAM = String.raw`
  :- dynamic([item/1, hook/1, own_hook/1]).
  :- forall(between(1, 20, N), assertz(item(N))).
  own_hook(T) :- fail, bump(T).
  bump(T) :- arg(1, T, A), B is A + 1, nb_setarg(1, T, B).
  numbered(T, X-N) :- item(X), bump(T), arg(1, T, N).
  last_number(N) :- T = c(0), findall(P, numbered(T, P), _), T = c(N).
  counted(N) :- T = c(0), ( item(_), bump(T), fail ; T = c(N) ).
  aliased(X, N) :- T = c(0), U = w(T), item(X), X < 3, setarg(1, T, X), U = w(c(N)).
  through_global(X, N) :- b_setval(k, 7), item(X), X < 3, b_getval(k, N).
  :- table(tabled_count/1).
  tabled_count(N) :- counted(N).
  :- table(copy/1).
  copy(X) :- item(X).
  counted_copies(N) :- T = c(0), ( copy(_), bump(T), fail ; T = c(N) ).`;

const CHANGES = [{ assert: ["item(0)"] }, { retract: ["item(1)", "item(9)"] }, { assert: ["item(-1)", "item(50)"] }];

describe("destructive assignment in a live goal", () => {
  for (const goal of [
    "last_number(N)",
    "counted(N)",
    "aliased(X, N)",
    "through_global(X, N)",
    "tabled_count(N)",
    "counted_copies(N)",
    "_T = c(0), numbered(_T, P)",
  ])
    it(`gives plain Prolog's answers to ${goal}, in a view and in an actor`, () => {
      const plain = load(PROGRAM);
      const live = load(PROGRAM).open(`@(${goal})`);
      const view = live.view(goal);
      for (const change of [{}, ...CHANGES]) {
        expect(live.change(change).status).to.equal("accepted");
        for (const fact of change.retract ?? []) plain.first(`retract(${fact})`);
        for (const fact of change.assert ?? []) plain.first(`assertz(${fact})`);
        const expected = [...plain.query(goal)].map(({ values }) => values);
        expect(view.rows).to.have.deep.members(expected);
        expect(answers(plain, goal)).to.include(
          Object.entries(live.getSnapshot().text)
            .map((pair) => pair.join(" = "))
            .join(", "),
        );
      }
    });

  it("works in a view whose goal alone names it", () => {
    expect(load("").open().view("T = c(0), setarg(1, T, 1), T = c(N)").rows[0].N).to.equal(1);
  });

  it("comes in a set of rules only where the program has it already", () => {
    const live = load(PROGRAM).open("T = c(0), @ignore(hook(T)), @ignore(own_hook(T)), @(T = c(N))");
    expect(() => live.change({ rules: { mine: "hook(T) :- bump(T)." } })).to.throw(/may reach setarg/);
    live.change({ rules: { mine: "own_hook(T) :- bump(T)." } });
    expect(live.get("N")).to.equal(1);
  });

  it("leaves a source's value as it was, and can pass it a compound term", () => {
    const program = load("", { sources: { "pair/2": (list) => [list.length, 2] } });
    const live = program.open("@(pair([a], _P), _P = [Old|_], nb_setarg(1, _P, New))", { inputs: { New: 5 } });
    live.change({ set: { New: 6 } });
    expect(live.get("Old")).to.equal(1);
  });
});
