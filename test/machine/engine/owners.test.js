import { expect } from "chai";
import { load, PrologError } from "reprove";
import { WAYS, answers } from "../../support/prolog.js";

function errorOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).to.be.instanceOf(PrologError);
    return error;
  }
  throw new Error("Nothing was thrown.");
}

/** The line that is marked `% here`, or `undefined` if none is. */
function marked(text) {
  return text.split("\n").findIndex((line) => line.includes("% here")) + 1 || undefined;
}

/** Each is a body for `p(X)` that throws when X is `a`. */
const BODIES = [
  "_ is X * 2",
  "X > 1, ok",
  "_ is 1 / 0, X = a",
  "_ is 1 // 0, X = a",
  "ok, atom_length(f(X), _)",
  "( ok, fail ; ok, _ is X + 1 )",
  "( X > 0 -> ok ; ok )",
  "( ok -> length(X, a) ; ok )",
  "( ok *-> length(X, a) ; ok )",
  "( nth0(X, [1], _) -> ok ; ok )",
  "\\+ sum_list([X], _)",
  "\\+ ( ok, call(X) )",
  "missing(X)",
  "missing(X), ok",
  "throw(mine(X))",
  "ok, sum_list([1, X], _)",
  "sum_list([1, X], _), ok",
  "between(1, X, _)",
  "call(atom_length, f(X), _)",
  "call(sum_list, [X], _)",
  "call(_, X)",
  "call(m:sum_list, [X], _)",
  "G = ( ok, _ is X ), G",
  "call(( fail, 1, X ))",
  "findall(Y, ( ok, Y is X ), _)",
  "findall(Y, ok, X), Y = 1",
  "forall(member(Y, [1, X]), ( ok, Y > 0 ))",
  "setof(Y, ( ok, Y is X ), _)",
  "aggregate_all(sum(Y), member(Y, [X]), _)",
  "maplist(checked, [1]), maplist(succ, [1, X], _)",
  "foldl([Y, S0, S] >> ( checked(1), S is S0 + Y ), [1, X], 0, _)",
  "catch(( ok, _ is X ), other, true)",
  "catch(checked(X), _, throw(mine))",
  "catch(checked(X), _, true), call(( ok, _ is X ))",
  "maplist([Y] >> ( member(Z, [1, Y]), Z > 0 ), [X]), checked(1), fail",
  "@(_ is X + 1)",
  "@(( ok, sum_list([X], _) ))",
  "@(_ is X + 1), !",
  "@ok, @missing(X)",
  "@(true), once(sum_list([X], _))",
];

const HELPERS = "ok :- length(_, 0).\nchecked(X) :- sum_list([X], _).\n";

const PROGRAMS = {
  "the clause that was tried, of several": "main :- p(1), p(a).\np(1) :- !.\np(X) :- X > 0. % here\np(_).",
  "the clause that a loop has come to":
    "main :- p([1, 2, a]).\np([X|Xs]) :- integer(X), !, p(Xs).\np([X|Xs]) :- _ is X, p(Xs). % here",
  "the start of a clause of several lines": "main :- p(a).\n\np(X) :- % here\n  atom(X),\n  X > 0.",
  "a clause that the library calls": "main :- maplist(p, [1, a]), true.\np(X) :- X > 0. % here",
  "a grammar rule": "main :- phrase(s, [a]).\ns --> n.\nn --> [X], { X > 0 }. % here",
  "a grammar rule that calls an unknown one": "main :- phrase(s, [a]).\ns --> [a], missing. % here",
  "a clause of a choice": "main :- p(a).\np(1) & (p(X) :- X > 0). % here",
  "a clause whose ball a cleanup throws again":
    "main :- setup_call_cleanup(true, p, catch(q, _, true)).\np :- throw(a). % here\nq :- throw(a).",
  "a clause whose ball a recovery goal throws again": "main :- catch(p, E, ( true, throw(E) )).\np :- throw(a). % here",
  "a handler that throws the ball again": "main :- catch(p, E, h(E)).\np :- throw(a).\nh(E) :- throw(E). % here",
  "a clause whose ball no catch wants": "main :- catch(p, b, true).\np :- throw(a). % here",
  "the second clause to throw an equal ball":
    "main :- catch(p, a, true), q.\np :- throw(a).\nq :- once(throw(a)). % here",
  "a clause at the end of a long chain of last calls":
    "main :- p(1000).\np(N) :- N > 0, M is N - 1, call(p, M).\np(0) :- length(_, a). % here",
  "a clause under two tables":
    ":- table p/1, q/1.\nmain :- p(_).\np(X) :- p(X).\np(X) :- q(X).\nq(X) :- X is a. % here",
  "no clause for what an assumption runs": "main :- ( a => p ).\np :- _ is a.",
  "no clause for a procedure abolished under its caller":
    ":- dynamic(d/0).\nd.\nmain :- p(true), p(abolish(d/0)), true.\np(G) :- G, q.\nq :- d. % or here",
};

describe("a run-time error", () => {
  for (const [way, [loading, querying]] of Object.entries(WAYS))
    describe(way, () => {
      const thrown = (text, goal = "main") => errorOf(() => answers(load(text, loading), goal, querying));

      for (const body of BODIES)
        it(`names the clause of ${body}`, () => {
          for (const declaration of ["", ":- dynamic(p/1).", ":- table(p/1)."])
            for (const caller of ["p(a)", "p(a), ok", "@p(a)", "once(p(a))"]) {
              const { clause } = thrown(`${HELPERS}${declaration}\nmain :- ${caller}.\np(b).\np(X) :- ${body}.`);
              expect(clause, `${declaration} ${caller}`).to.include({ predicate: "p/1", line: 6 });
            }
        });

      for (const [title, text] of Object.entries(PROGRAMS))
        it(`names ${title}`, () => {
          const allowed = text.includes("% or here") ? [undefined, text.split("\n").length] : [marked(text)];
          expect(thrown(text).clause?.line).to.be.oneOf(allowed);
        });

      it("names no clause for a goal of the query's own", () => {
        const error = thrown(HELPERS, "ok, checked(1), sum_list([a], _)");
        expect([error.clause, error.message]).to.deep.equal([undefined, error.description]);
      });

      it("names only the predicate of an asserted clause", () => {
        expect(thrown("main :- assertz((p :- _ is a)), p, true.").clause).to.deep.equal({ predicate: "p/0" });
      });
    });

  it("says so in its message, and leaves the ball alone", () => {
    const program = load("ok.\n  gross(N, G) :- G is N * 2.", { name: "tax.pl" });
    const error = errorOf(() => answers(program, "gross(ten, _)"));
    expect(error.message).to.equal("Type error: expected evaluable, found ten/0 (in (is)/2) [in gross/2 at tax.pl:2]");
    const sourceLine = "  gross(N, G) :- G is N * 2.";
    expect(error.clause).to.deep.equal({ predicate: "gross/2", file: "tax.pl", line: 2, column: 3, sourceLine });
    expect(error.term).to.deep.equal(errorOf(() => answers(program, "_ is ten * 2")).term);
  });

  it("names a rule among many facts", () => {
    const facts = "f(1).\r\n".repeat(5000);
    const { clause } = errorOf(() => answers(`${facts}g('\u{1F600}'). p :- f(X),\n  X > a.\n${facts}`, "p"));
    expect(clause).to.include({ line: 5001, column: 9, sourceLine: "g('\u{1F600}'). p :- f(X)," });
  });

  it("names the file that was included", () => {
    const files = { resolve: (path) => path, read: () => new TextEncoder().encode("\np :- throw(a).") };
    const { clause } = errorOf(() => answers(load(":- include(more).\nmain :- p.", { files }), "main"));
    expect(clause).to.include({ file: "more.pl", line: 2 });
  });

  it("names the clause that called a host predicate which rejects", async () => {
    const program = load("main :- p, true.\np :- slow.", {
      predicates: { "slow/0": () => Promise.reject(new Error()) },
    });
    const error = await program
      .query("main")
      [Symbol.asyncIterator]()
      .next()
      .then(undefined, (reason) => reason);
    expect(error.clause.line).to.equal(2);
  });

  /** The number of frames at the end of a loop of 1000 turns through the call. */
  function depthAfter(call, compile) {
    let depth = 0;
    const run = (_, next) => {
      for (let frame = next; frame !== undefined; frame = frame.next) depth++;
      return next;
    };
    const extensions = [{ builtins: { "measure/0": { kind: "control", run } } }];
    const text = `p(0) :- !, measure.\np(N) :- M is N - 1, ${call}.\ns(M) --> { p(M) }.`;
    answers(load(text, { compile, extensions }), "p(1000)");
    return depth;
  }

  it("leaves the stack of a loop through the library flat", () => {
    for (const call of ["call(p(M))", "call((true, p(M)))", "catch(throw(a), _, p(M))"])
      for (const compile of [true, false]) expect(depthAfter(call, compile), call).to.equal(2);
  });

  it("keeps no frame for a call that has come back into the program", () => {
    for (const compile of [true, false])
      expect(depthAfter("phrase(s(M), [])", compile)).to.equal(depthAfter("s(M, [], [])", compile));
  });

  describe("in a live goal", () => {
    const lineOfChange = (live, change) => errorOf(() => live.change(change)).clause?.line;

    it("names the clause of an actor that is proved again", () => {
      const live = load("main(X) :- @p(X).\np(X) :- @(_ is X + 1).").open("main(X)", { inputs: { X: 1 } });
      expect(lineOfChange(live, { set: { X: "a" } })).to.equal(2);
    });

    it("names the clause that has kept an actor, not the one that made it", () => {
      const live = load("p(a, X) :- @(X > 0).\np(b, X) :- @(X > 0).").open("@p(K, X)", { inputs: { K: "a", X: 1 } });
      expect(live.change({ set: { K: "b" } }).proved).to.have.length(1);
      expect(lineOfChange(live, { set: { X: "z" } })).to.equal(2);
      live.change({ set: { K: "a" } });
      expect(lineOfChange(live, { set: { X: "z" } })).to.equal(1);
    });

    it("does not name the clause that made an actor inside a kept one", () => {
      const text = "p(a, X) :- @(true, @(X > 0)).\np(b, X) :- @(true, @(X > 0)).";
      const live = load(text).open("@p(K, X)", { inputs: { K: "a", X: 1 } });
      expect(live.change({ set: { K: "b" } }).proved).to.have.length(1);
      expect(lineOfChange(live, { set: { X: "z" } })).to.be.oneOf([undefined, 2]);
    });

    for (const text of [
      "t(S) :- aggregate_all(sum(X), f(X), S). % here",
      "t(S) :- findall(Y, ( f(X), Y is X ), S). % here",
      "t(S) :- findall(Y, g(Y), S).\ng(Y) :- f(X), Y is X. % here",
      "t(S) :- findall(Y, g(Y), S).\n:- table(g/1).\ng(Y) :- f(X), sum_list([X], Y). % here",
      "t(S) :- g(S).\n:- table(g/1).\ng(Y) :- h(Y).\nh(Y) :- f(X), @(Y is X). % here",
    ])
      it(`names the clause after a new fact in ${text.replaceAll("\n", " ")}`, () => {
        const live = load(`${text}\n:- dynamic(f/1).\nf(1).`).open("@t(S)");
        expect(lineOfChange(live, { assert: ["f(a)"] })).to.equal(marked(text));
      });

    it("names a rule of a set by the set's name", () => {
      const live = load(":- dynamic(p/1).\np(1).").open("@findall(X, p(X), _)");
      const { clause } = errorOf(() => live.change({ rules: { extra: "p(2).\np(X) :- X is a." } }));
      expect(clause).to.include({ predicate: "p/1", file: "extra", line: 2 });
    });

    it("names a clause that still throws the ball of a table", () => {
      const text = "p(1) :- f, throw(a).\np(2) :- g, throw(a).\nq(X) :- p(X).\n:- dynamic([f/0, g/0]).\n:- table(p/1).";
      const live = load(text).open();
      const first = live.view("q(X)");
      live.change({ assert: ["f"] });
      expect(first.error.clause.line).to.equal(1);
      live.change({ assert: ["g"] });
      live.change({ retract: ["f"] });
      expect(live.view("q(X)").error.clause.line).to.equal(2);
    });
  });
});
