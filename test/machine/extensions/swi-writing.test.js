import { expect } from "chai";
import { load } from "reprove";
import { WAYS, answers } from "../../support/prolog.js";

function printed(goal, program = "") {
  let text = "";
  const [answer] = load(program, { dialect: "swi", output: (piece) => (text += piece) }).query(goal);
  expect(answer, goal).to.not.equal(undefined);
  return text;
}

const LONG = "a_name_that_takes_up_forty_characters_xx";

/** Each is a clause as `portray_clause/1` lays it out. */
const LAYOUTS = [
  "p(A) =>\n    q(A),\n    r(_).\n",
  "p -->\n    [a],\n    { q,\n      r\n    }.\n",
  "p :-\n    \\+ ( q,\n         r\n       ).\n",
  "p :-\n    (   q\n    ->  r\n    ;   s\n    *-> t\n    ;   u\n    ).\n",
  "p(A) :-\n    findall(B,\n            ( q(B),\n              r(B)\n            ),\n            A).\n",
  `p(${LONG}, ${LONG}).\n`,
  `:- p(${LONG},\n     ${LONG}).\n`,
  `:- p([ ${LONG},\n       ${LONG}\n     | _\n     ]).\n`,
  ":- (dynamic p/1).\n",
];

describe("output under the dialect swi", () => {
  for (const layout of LAYOUTS)
    it(`lays out ${JSON.stringify(layout)}`, () =>
      expect(printed(`portray_clause((${layout.slice(0, -2)}))`)).to.equal(layout));

  it("lays out a term that is nested deeply", () => {
    const text = printed(
      "nest(50000, _T), portray_clause(_T)",
      "nest(0, x) :- !. nest(N, f(T)) :- M is N - 1, nest(M, T).",
    );
    expect(text).to.equal(`${"f(".repeat(50000)}x${")".repeat(50000)}.\n`);
  });

  it("lists a rule with the names of its source, and an asserted one with letters", () => {
    const program = ":- dynamic p/2.\np(Who, _) :- q(Who, 'two\nlines', _Age).";
    expect(printed("assertz((p(_X, _) :- q(_X))), listing(p)", program)).to.equal(
      ":- dynamic p/2.\n\np(Who, _) :-\n    q(Who, 'two\\nlines', _Age).\np(A, _) :-\n    q(A).\n\n",
    );
  });

  it("writes braces, but not lists, in canonical form", () =>
    expect(printed('write_canonical([{a}, "b"])')).to.equal('[{}(a),"b"]'));

  it("reads a term from a stream over a line end in quotes", () =>
    expect(printed(`open_string("'a.\\nb'. c.", _S), read(_S, _T), writeq(_T)`)).to.equal("'a.\\nb'"));
});

describe("arithmetic under the dialect swi", () => {
  const CASES = [
    ["2 ^ -2", "0.25"],
    ["ceil(1.5) + eval(1)", "3"],
    ["lsb(2 ^ 70)", "70"],
    ["popcount(2 ^ 70 + 3)", "3"],
    ["getbit(5, 2)", "1"],
    ["atan2(0, 0)", "0.0"],
    ["1 rdiv 3", "'rational numbers are not supported'"],
  ];
  for (const [way, [loading, querying]] of Object.entries(WAYS))
    for (const [expression, value] of CASES)
      it(`${expression}, ${way}`, () => {
        const program = load(`go(X) :- X is ${expression}.`, { ...loading, dialect: "swi" });
        expect(answers(program, "catch(go(X), error(_, context(_, X)), true)", querying)).to.deep.equal([
          `X = ${value}`,
        ]);
      });
});
