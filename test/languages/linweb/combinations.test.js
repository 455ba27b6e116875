import { expect } from "chai";
import { PrologError, load } from "reprove";
import { libraries } from "../../../dist/machine/extensions/libraries/all.js";
import { WAYS, answers } from "../../support/prolog.js";

const PAGES = {
  shop: "price(2) & price(3).",
  roads: "e(c, d).",
  range: "small(X) :- X in 1..2.",
  rule: "f(X) => X = 1.",
};

const TABLES = `
  :- table r/2, best(_, min), t/1, u/1.
  :- dynamic(e/2).
  e(a, b). e(b, a).
  r(X, Y) :- e(X, Y).
  r(X, Y) :- r(X, Z), e(Z, Y).
  best(a, 5).
  t(0) & t(9).
  ((t(X) :- t(Y)) :- Y < 2) :- X is Y + 1.
  u(X) :- e(b, z) => r(a, X).`;

const MODULE = {
  name: "m.pl",
  text: `
    :- module(m, [slip/1, own/1, ask/1, learn/1, twice/1]).
    :- meta_predicate(twice(0)).
    :- dynamic(wet/1).
    twice(G) :- G, G.
    slip(X) :- wet(X).
    own(X) :- (wet(in) => slip(X)).
    ask(P) :- (mod(shop) => price(P)).
    h(1).
    (g(X) :- exists(Y, (h(Y), X = Y))) :- h(1).
    learn(X) :- assertz(forall(Y, (z(Y) :- h(Y)))), z(X).`,
};

const IN_MODULES = [
  ["own(X)", "in"],
  ["ask(X)", "2"],
  ["m:g(X)", "1"],
  ["m:wet(a) => slip(X)", "a"],
  ["m:(wet(a) => slip(X))", "a"],
  ["(m:wet(a) & m:wet(b)) => slip(X)", "a"],
  ["m:h(0) => m:g(X)", "0", "1"],
  ["h(0) => m:g(X)", "1"],
  ["k(1) => twice(k(X))", "1"],
  ["once(learn(X))", "1"],
];

/** The program, its dialect, and goals with the values of X. */
const SETTINGS = {
  tables: [
    TABLES,
    undefined,
    ["t(X)", "0", "1", "2"],
    ["u(X)", "a", "b", "z"],
    ["(e(b, c) => true), r(a, X)", "a", "b"],
    ["e(b, c) => mod(roads) => r(a, X)", "a", "b", "c", "d"],
    ["(r(a, q) & r(a, w)) => r(a, X)", "a", "b", "q"],
    ["forall(_Y, e(_Y, k)) => r(a, X)", "a", "b", "k"],
    ["best(a, 3) => best(a, X)", "3"],
  ],
  modules: [[MODULE, { name: "main.pl", text: "h(main)." }], undefined, ...IN_MODULES],
  "modules under swi": [[MODULE, { name: "main.pl", text: "h(main)." }], "swi", ...IN_MODULES],
  "qualified heads": [
    "m:p(1) & m:p(2). n:(p(3) & p(4)). forall(X, m:same(X, X)). (n:q(X) :- n:p(X)) :- true.",
    undefined,
    ["m:p(X)", "1"],
    ["n:q(X)", "3"],
    ["m:same(a, X)", "a"],
  ],
  swi: [
    "f(a, X) => X = 1. f(_, X), k(Y) => X = Y. g(X) => (k(7) => f(b, X)). (p(1) :- true) :- true. a & b.",
    "swi",
    ["k(2) => f(a, X)", "1"],
    ["(k(2) & k(3)) => f(_, X)", "2"],
    ["g(X)", "7"],
    ["p(X)", "1"],
    ["mod(shop) => price(X)", "2"],
    ["a & X", "b"],
    ["k(1) => findnsols(1, _Y, k(_Y), X)", "[1]"],
    ["k(1) => call_nth(k(X), 1)", "1"],
  ],
  iso: [
    "p(1) & p(2). g(X) :- k(1) => k(X). (q(X) :- p(X)) :- true.",
    "iso",
    ["q(X)", "1"],
    ["g(X)", "1"],
    ["mod(shop) => price(X)", "2"],
  ],
  constraints: [
    ":- use_module(library(clpfd)). (sign(N, plus) :- N #> 0) & sign(_, other).",
    undefined,
    ["_N in -3..0, sign(_N, X), _N = 0", "other"],
    ["X in 0..1, sign(X, _)", "1"],
    ["mod(range) => (small(X), label([X]))", "1", "2"],
    ["(k(1) => freeze(_Y, k(X))), _Y = go", "1"],
    ["dif(X, 1), ((k(1) & k(2)) => k(X))", "2"],
    ["dif(_Y, 1), (forall(_Y, k(_Y)) => k(1)), _Y = 2, X = _Y", "2"],
  ],
};

const sources = { "linweb_page/2": (url) => PAGES[url] };

for (const [name, [text, dialect, ...goals]] of Object.entries(SETTINGS))
  for (const [way, [loading, querying]] of Object.entries(WAYS))
    describe(`LinWeb with ${name}, ${way}`, () => {
      for (const [goal, ...expected] of goals)
        it(goal, () => {
          const program = load(text, { ...loading, dialect, libraries, sources });
          expect(answers(program, goal, querying)).to.deep.equal(expected.map((value) => `X = ${value}`));
        });
    });

describe("LinWeb", () => {
  it("keeps a table under assumptions up to date in a live goal", () => {
    const live = load(TABLES).open("@(e(b, To) => findall(_Y, r(a, _Y), Ys))", { inputs: { To: "c" } });
    live.change({ assert: ["e(c, d)"] });
    expect(live.get("Ys")).to.deep.equal(["a", "b", "c", "d"]);
    live.change({ set: { To: "x" } });
    expect(live.get("Ys")).to.deep.equal(["a", "b", "x"]);
  });

  it("refuses a single-sided rule in a page", () => {
    expect(() => answers(load("", { dialect: "swi", sources }), "mod(rule) => f(_)")).to.throw(PrologError, "clause");
  });
});
