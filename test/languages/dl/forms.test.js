import { expect } from "chai";
import { load } from "reprove/dl";
import { libraries } from "reprove/libraries";

const answers = (board, goal) => [...board.query(goal)].map(String);

describe("a DL condition", () => {
  for (const condition of [
    "X mod 2 = 0",
    "X mod 2 \\= 1",
    "X mod 2 == 0",
    "X mod 2 \\== 1",
    "X + 1 @> 4",
    "X + 1 @=< 5, X > 3",
    "dif(X mod 2, 1)",
    "f(X + 1) == f(5)",
    "8 is twice(X)",
    "twice(X) \\= 6",
    "¬ X mod 2 = 1",
    "not(X mod 2 = 1)",
    "(X mod 2 \\= 1 ; fail)",
    "(X mod 2 == 1 -> fail ; true)",
    "(X mod 2 \\== 1 *-> true ; fail)",
    "once(X mod 2 = 0)",
    "call(X mod 2 = 0)",
    "forall(member(Y, [2, 4]), X mod Y = 0)",
    "findall(Y, (member(Y, [2, 4]), X mod Y = 0), [_, _])",
    "setof(Y, (member(Y, [1, 2]), X + Y \\= 4), [1, 2])",
    "X > 0 ∧ X > 3",
    "exists(Y, (member(Y, [2]), X mod Y = 0))",
    "(base(2) => base(Y), X mod Y = 0)",
  ])
    it(condition, () => {
      const board = load(`v(3). v(4). twice(X, Y) <= Y is 2 * X. v(X) | ${condition} => even(X).`);
      expect(answers(board, "even(X)")).to.deep.equal(["X = 4"]);
    });
});

describe("a quantified DL rule", () => {
  for (const rule of [
    "forall(X, (a(X, Y) => b(X, Y))).",
    "forall([X, Y], (a(X, Y) | X < Y => [skip] b(X, Y))).",
    "r: forall(X, forall(Y, a(X, Y) => b(X, Y))).",
    "(a(X, Y) => b(X, Y)).",
    "∀X. ∀Y. a(X, Y) ⇒ b(X, Y).",
    "r: ∀X.∀Y.(a(X, Y) ⇒ b(X, Y)).",
    "∀X, Y: a(X, Y) ⇒ b(X, Y).",
    "forall(X, ∀Y. a(X, Y) => b(X, Y)).",
    "∀X. [a(X, Y)?] b(X, Y).",
    "forall(X, <a(X, Y)?> b(X, Y)).",
    "forall(X, [a(X, Y)?] b(X, Y)).",
    "forall(X, forall(Y, (b(X, Y) <= a(X, Y)))).",
    "∀X.∀Y. b(X, Y) ← a(X, Y).",
    "∀X. forall(Y, (b(X, Y) :- a(X, Y))).",
    "forall(X, [(b(X, Y) :- a(X, Y))]).",
  ])
    it(rule, () => expect(answers(load(`a(1, 2). ${rule}`), "b(X, Y)")).to.deep.equal(["X = 1, Y = 2"]));
});

describe("the Prolog part of a DL program", () => {
  const mayUse = (what, text, options) =>
    it(`may use ${what}`, () => expect(load(text, { libraries, ...options }).facts()).to.deep.equal(["b(1)"]));

  mayUse("a choice", "q(1) & q(2). | q(X) => b(X).");
  mayUse("a grammar", "g(1) --> [a]. | phrase(g(X), [a]) => b(X).");
  mayUse("constraints", ":- use_module(library(clpfd)). | X #> 0, X #< 2 => b(X).");
  mayUse("a frozen goal", "one(1). pick(X) <= one(X). | freeze(Y, X = Y), pick(Y) => b(X).");
  mayUse("mutation", "box(f(0)). | box(T), setarg(1, T, 1), T = f(X) => b(X).");
  mayUse("a dialect by directive", ':- expects_dialect(swi). | string("a"), X = 1_000 // 1000 => b(X).');
  mayUse("a dialect by option", 'q(1) <= string("a"). | q(X) => b(X).', { dialect: "swi" });
  mayUse("ISO's dialect", 'q(1) <= "a" = [97]. | q(X) => b(X).', { dialect: "iso" });
  mayUse("conditional text", ":- if(fail). => b(2). :- else. => b(1). :- endif.");
  mayUse("term expansion", "term_expansion(one, q(1)). one. | q(X) => b(X).");
  mayUse("a table with a mode", ":- table q(min). q(2). q(1). | q(X) => b(X).");
  mayUse("a module", "| m:hidden(X), shown(X) => b(X).", {
    prolog: [{ name: "m.pl", text: ":- module(m, [shown/1]). shown(X) :- hidden(X). hidden(1)." }],
  });

  it("runs its initialization once all its clauses are there", () => {
    expect(load(":- initialization(go). go <= assertz(a). a => b.").facts()).to.deep.equal(["a", "b"]);
  });

  it("shows the goals that still wait in an answer", () => {
    expect(answers(load(""), "dif(X, a)")).to.deep.equal(["dif(X,a)"]);
  });

  it("waits on the facts that an implication reads", () => {
    const board = load(":- dynamic(p/1). | (p(1) => p(X)) => b(X).");
    expect(board.change("assert(p(2))").added).to.deep.equal(["p(2)", "b(2)"]);
  });

  const PATHS = `:- dynamic(edge/2). :- table path/2.
    path(X, Y) <= path(X, Z), edge(Z, Y). path(X, Y) <= edge(X, Y).`;

  it("keeps a table up with the memory", () => {
    const board = load(`${PATHS} edge(a, b). | path(a, X) => far(X). cut | \\+ path(a, c) => apart.`);
    expect(board.change("assert(edge(b, c)), assert(edge(c, a)), assert(cut)").added).to.include("far(c)");
    expect(board.facts()).to.not.include("apart");
    expect(board.change("retract(edge(b, _))").added).to.deep.equal(["apart"]);
  });

  it("keeps a table up with an action's edits, and with their undoing", () => {
    const board = load(`${PATHS} edge(a, b). consuming rules
      => [path(a, b)?; (retract(edge(a, b)); assert(edge(a, c)); path(a, X)? or path(a, X)?)] saw(X).`);
    expect(answers(board, "saw(X)")).to.deep.equal(["X = c", "X = b"]);
  });
});
