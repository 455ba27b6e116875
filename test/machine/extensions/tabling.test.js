import { expect } from "chai";
import { LimitError, PrologError, load } from "reprove";
import { WAYS, answers } from "../../support/prolog.js";

const RING = ":- dynamic(edge/2). edge(a, b). edge(b, c). edge(c, a). edge(c, d).";
const LEFT = `${RING} :- table path/2. path(X, Y) :- path(X, Z), edge(Z, Y). path(X, Y) :- edge(X, Y).`;
const ROADS = "road(a, b, 1). road(b, a, 1). road(b, c, 1). road(a, c, 5). road(c, d, 2).";

/** A program, a goal that binds `R`, and its one value. */
const CASES = {
  "left recursion": [LEFT, "findall(_Y, path(a, _Y), R)", "[a,b,c,d]"],
  "right recursion": [
    `${RING} :- table path/2. path(X, Y) :- edge(X, Y) ; edge(X, Z), path(Z, Y).`,
    "findall(_X, path(_X, d), R)",
    "[a,b,c]",
  ],
  "a repeated variable": [LEFT, "findall(_X, path(_X, _X), R)", "[a,b,c]"],
  "recursion through untabled and library predicates": [
    `${RING} :- table near/2. near(X, X). near(X, Y) :- maplist(step, [X], [Y]).
     step(X, Y) :- call(near(X), Z), edge(Z, Y).`,
    "findall(_Y, near(b, _Y), R)",
    "[a,b,c,d]",
  ],
  "recursion after a cut or a condition": [
    ":- table n/2. n(stop, 9) :- !. n(_, 0). n(K, N) :- K \\== stop, !, ( K = go -> n(K, M) ; fail ), M < 2, N is M + 1.",
    "findall(_K-_N, (member(_K, [stop, go]), n(_K, _N)), R)",
    "[stop-9,go-0,go-1,go-2]",
  ],
  "answers with variables, up to renaming": [
    ":- table v/1. v(f(X, X)). v(f(_, _)). v(f(Y, Y)). v(T) :- v(T).",
    "findall(_T, v(_T), R), numbervars(R, 0, _)",
    "[f(A,A),f(B,C)]",
  ],
  "the standard order": [
    ":- table n/1. n(f(x)). n(b). n(2). n(1.5). n(a). n(2). n(2.0).",
    "findall(_X, n(_X), R)",
    "[1.5,2.0,2,a,b,f(x)]",
  ],
  "a grammar": [":- table e//1. e(A-B) --> e(A), [-], [B]. e(V) --> [V].", "phrase(e(R), [7, -, 2, -, 1])", "7-2-1"],
  "the least, with the competing argument in the middle": [
    `${ROADS} :- table far(_, min, _). far(X, D, Y) :- road(X, Y, D). far(X, D, Y) :- far(X, A, Z), road(Z, Y, B), D is A + B.`,
    "findall(_D-_Y, far(a, _D, _Y), R)",
    "[1-b,2-a,2-c,4-d]",
  ],
  "a bound competing argument": [
    ":- table top(max). top(1). top(3). top(2).",
    "findall(_X, (between(1, 3, _X), top(_X)), R)",
    "[3]",
  ],
  "a best answer that is derived from the one it beats": [
    ":- table up(max). up(0). up(N) :- up(M), M < 50, N is M + 1.",
    "up(R)",
    "50",
  ],
  "only the best of a table lower down": [
    `:- table worth(_, max). worth(leaf(V), V). worth(node(Moves), V) :- member(M, Moves), worth(M, W), V is -W.`,
    "worth(node([node([leaf(1), leaf(7)]), node([leaf(4), leaf(5)])]), R)",
    "4",
  ],
  "negation through recursion, on data with no cycle": [
    ":- table win/1. win(N) :- member(K, [1, 2]), M is N - K, M >= 0, tnot(win(M)).",
    "findall(_N, (between(0, 7, _N), \\+ win(_N)), R)",
    "[0,3,6]",
  ],
  "negation of a table that shares another with its caller": [
    `${LEFT} :- table stuck/1, out/1. stuck(X) :- path(a, X), \\+ out(X). out(X) :- path(a, Y), edge(X, Y).`,
    "findall(_X, stuck(_X), R)",
    "[d]",
  ],
  "a ball from a recursive call": [
    ":- table n/1. n(0). n(N) :- n(M), ( M =:= 3 -> throw(three) ; N is M + 1 ).",
    "catch(n(_), R, true)",
    "three",
  ],
  "a dynamic table": [
    ":- table p/1 as dynamic. :- dynamic q/1 as incremental. p(X) :- p(X) ; q(X).",
    "\\+ p(_), assertz(q(2)), assertz(p(1)), findall(_X, p(_X), R)",
    "[1,2]",
  ],
  "an asserted rule": [
    LEFT,
    "\\+ path(d, _), assertz((edge(d, _V) :- path(a, _V))), findall(_Y, path(d, _Y), R)",
    "[a,b,c,d]",
  ],
  "a retraction while a table's answers are being taken": [
    LEFT,
    "findall(_Y-_N, (path(c, _Y), retractall(edge(_, _Y)), aggregate_all(count, path(c, _), _N)), R)",
    "[a-1,b-1,c-1,d-0]",
  ],
  "an actor and an override inside": [
    ":- table p/1. p(X) :- @member(X, [1, 2]), X := 2.",
    "findall(_X, p(_X), R)",
    "[2]",
  ],
  "assumed clauses, which do not outlast their goal": [
    `${LEFT} ${ROADS} :- table far(_, min). far(a, 0). far(Y, D) :- far(X, A), road(X, Y, B), D is A + B.`,
    "findall(_Y, (edge(d, e) => path(d, _Y)), _A), (road(a, d, 3) => far(d, _D)), \\+ path(d, _), far(d, _E), R = _A-_D-_E",
    "[e]-3-4",
  ],
  "`table` as an atom": [
    ":- table on/2. on(a, table). on(b, X) :- X = table.",
    "findall(_B, on(_B, table), R)",
    "[a,b]",
  ],
};

describe("a tabled predicate", () => {
  for (const [name, [text, goal, expected]] of Object.entries(CASES))
    it(`handles ${name}`, () => {
      for (const [loading, asking] of Object.values(WAYS))
        expect(answers(load(text, loading), goal, asking)).to.deep.equal([`R = ${expected}`]);
      if (!goal.includes("assert") && !goal.includes("retract"))
        expect(load(text).open(`@(${goal})`).text("R")).to.equal(expected);
    });

  it("is listed as text that loads as the same predicate", () => {
    const text = ":- table p(_, min), q/1 as dynamic. p(a, 2). p(a, 1). q(X) :- q(X) ; p(a, X).";
    const [{ values }] = load(text).query("with_output_to(atom(A), listing)");
    expect(answers(values.A, "assertz(q(0)), q(X)")).to.deep.equal(["X = 0", "X = 1"]);
  });

  it("proves a call once, until the tables are abolished", () => {
    let calls = 0;
    const program = load(":- table p/0. p :- tick.", { predicates: { "tick/0": () => ++calls > 0 } });
    answers(program, "p, p, abolish_all_tables, p, p, predicate_property(p, tabled)");
    expect(calls).to.equal(2);
  });

  for (const [through, clause] of Object.entries({
    negation: "p(X) :- \\+ q(X).",
    "a cut": "p(X) :- q(X), !.",
    "a condition": "p(X) :- ( q(X) -> true ; true ).",
    "an aggregate": "p(X) :- findall(x, q(X), _).",
  }))
    it(`names the calls of a circle through ${through}, and leaves no table spoilt`, () => {
      const program = load(`:- table p/1, q/1, r/1. ${clause} q(X) :- r(X). r(1) :- p(1). r(2).`);
      for (const run of [() => answers(program, "p(1)"), () => program.open("@p(1)")])
        expect(run).to.throw(PrologError, /negation.*\[p\(1\),q\(1\),r\(1\)\]/);
      expect(answers(program, "catch(q(1), error(circular_negation([C|_]), _), true), q(2)")).to.deep.equal([
        "C = q(1)",
      ]);
    });

  for (const [name, [text, goal]] of Object.entries({
    calls: [":- table d/2. d(0, 0). d(N, R) :- N > 0, M is N - 1, d(M, S), R is S + 1.", "d(20000, 20000)"],
    negations: [":- table w/1. w(N) :- N > 0, M is N - 1, \\+ w(M).", "w(20001)"],
    "a list's tails": [":- table l/1. l([]). l([_|T]) :- l(T).", "numlist(1, 20000, _L), l(_L)"],
  }))
    it(`takes no JavaScript stack for a long chain of ${name}`, () => {
      expect(answers(text, goal)).to.have.length(1);
    });

  it("meets the limits if it has no end", () => {
    const program = load(":- table n/1, c/1. n(0). n(s(X)) :- n(X). c(N) :- M is N + 1, c(M).");
    for (const goal of ["n(_)", "c(0)", "catch(n(_), _, true)"])
      expect(() => answers(program, goal, { maxSteps: 5000 })).to.throw(LimitError);
  });

  it("waits for the host in an asynchronous query", async () => {
    const sources = { "next/2": async (n) => (n + 1) % 3 };
    const found = [];
    for await (const { values } of load(":- table r/1. r(0). r(Y) :- r(X), next(X, Y).", { sources }).query("r(X)"))
      found.push(values.X);
    expect(found).to.deep.equal([0, 1, 2]);
  });

  for (const [declaration, message] of [
    ["p(min, max)", /only one argument/],
    ["p/1 as max_answers(3)", /declaration option/],
    ["atom/1", /No permission/],
    ["p/1,", /:1:\d+: /],
  ])
    it(`cannot be declared as ${declaration}`, () => {
      expect(() => load(`:- table ${declaration}.`)).to.throw(PrologError, message);
    });
});
