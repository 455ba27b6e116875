import { expect } from "chai";
import { load } from "reprove";
import { WAYS, answers } from "../../../support/prolog.js";

const range = (count) => Array.from({ length: count }, (_, i) => i + 1);

describe("compiled code", () => {
  for (const [rules, length] of [
    [11, 40],
    [4, 110],
    [15, 110],
  ])
    it(`recurses through ${rules} clauses with lists of ${length} in their heads`, () => {
      const rule = (i) =>
        `p(${i}, N, [${range(length)
          .map((j) => `X${j}`)
          .join()}|T], T) :- N > 0, M is N - 1, q(M).`;
      const source = `q(M) :- p(1, M, _, _). ${range(rules).map(rule).join("\n")} p(_, 0, _, _).`;
      expect(load(source).holds("q(3000)")).to.equal(true);
    });

  it("matches a long pattern in both directions", () => {
    const source = "p([A, B, C, D, E, F, G, H, f(A), H|T], [B, C, D, E, F, G|T]).";
    expect(answers(source, "p([1, 2, 3, 4, 5, 6, 7, 8, X, Y, 9], L)")).to.deep.equal([
      "X = f(1), Y = 8, L = [2,3,4,5,6,7,9]",
    ]);
    expect(answers(source, "p([X, 2, 3, 4, 5, 6, 7, 8, X, _], _)")).to.deep.equal([]);
  });

  for (const [goal, expected] of [
    ["findall(X, row(X, X), L)", "[2,4,6]"],
    ["findall(X-Y, (dif(X, 2), freeze(Y, Y > 4), row(X, Y)), L)", "[5-7,6-6,7-9,8-5]"],
    ["findall(X, (catch((row(X, _), ( X > 2 -> throw(stop) ; true )), stop, X = caught)), L)", "[1,2,caught]"],
    ["findall(X-Y, (row(X, 6), once(row(Y, _))), L)", "[6-1]"],
  ])
    it(`goes through the rows of a table in ${String(goal)}`, () => {
      const rows = [3, 2, 1, 4, 7, 6, 9, 5].map((value, i) => `row(${i + 1}, ${value}).`).join(" ");
      expect(answers(`${rows} go(L) :- ${goal}.`, "go(L)")).to.deep.equal([`L = ${expected}`]);
    });

  it("is not made for a dynamic procedure whose clauses are too heavy", () => {
    const program = load(":- dynamic(r/2).");
    program.first("forall(between(1, 250, I), (length(L, 120), assertz(r(I, L))))");
    expect(program.holds("between(1, 7000, _), r(1, [])")).to.equal(false);
    expect(program.world.find("r", 2).stillness).to.include({ hasCode: false, due: Infinity });
  });
});

describe("a constraint whose name is first made up at run time", () => {
  const SOURCE = `
    soft(R) :- atom_concat(di, f, F), call(F, X, 1), ( X = 1 *-> R = one ; R = other ).
    hard(R) :- atom_concat(di, f, F), call(F, X, 1), ( X = 1 -> R = one ; R = other ).
    test(R) :- atom_concat(free, ze, F), call(F, X, Y = 1), X = 1, ( var(Y) -> R = unbound ; R = other ).
    self(0, F, X, R) :- call(F, X, 1), self(1, F, X, R).
    self(1, _, 1, one) :- !.
    self(1, _, _, other).
    self(R) :- atom_concat(di, f, F), self(0, F, _, R).
    :- dynamic(often/2).
    often(G, R) :- call(G, X, 1), ( X = 1 -> R = one ; R = other ).
    any(_, _).
    warmed(R) :- forall(between(1, 9000, _), often(any, _)), atom_concat(di, f, F), often(F, R).`;

  for (const way of ["compiled", "interpreted"])
    for (const name of ["soft", "hard", "test", "self", "warmed"])
      it(`wakes in time in ${name}/1, ${way}`, () => {
        expect(answers(load(SOURCE, WAYS[way][0]), `${name}(R)`)).to.deep.equal(["R = other"]);
      });
});
