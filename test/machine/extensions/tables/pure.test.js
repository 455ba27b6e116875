import { expect } from "chai";
import fc from "fast-check";
import { LimitError, load } from "reprove";
import { libraries } from "reprove/libraries";
import { Evaluator } from "../../../../dist/machine/extensions/tables/evaluator.js";
import { answers } from "../../../support/prolog.js";

/** What `work` gives, and whether it needed the general evaluator. */
function watching(work) {
  const evaluate = Reflect.get(Evaluator.prototype, "evaluate");
  let isGeneral = false;
  Evaluator.prototype.evaluate = function (...args) {
    isGeneral = true;
    return evaluate.apply(this, args);
  };
  try {
    return { found: work(), isGeneral };
  } finally {
    Evaluator.prototype.evaluate = evaluate;
  }
}

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const spelled = (parts, ...arbitraries) => fc.tuple(...arbitraries).map((values) => String.raw(parts, ...values));

const variable = fc.constantFrom("X", "Y", "Z", "W");
const constant = fc.constantFrom("0", "1", "2", "a", "1.0", "f(a)", "f(_)", "[a,f(b)]", "100000000000000000000");
const argument = weighted([7, variable], [1, constant]);
const call = spelled`${fc.constantFrom("p", "q", "r", "via", "hop", "e", "e", "d")}(${argument}, ${argument})`;
const simple = weighted(
  [12, call],
  [1, spelled`${variable} = ${argument}`],
  [1, spelled`${variable} \== ${argument}`],
  [1, spelled`member(${variable}, [0, 1, _])`],
  [1, spelled`best(${argument}, ${variable})`],
);
const goal = weighted(
  [40, simple],
  [8, spelled`( ${simple}, ${simple} ; ${simple} )`],
  [2, spelled`( ${simple} ${fc.constantFrom("->", "*->")} ${simple} ; ${simple} )`],
  [2, spelled`\+ ${call}`],
  [1, spelled`catch(${call}, _, true)`],
  [1, fc.constantFrom("!", "!", "( X == 2 -> throw(two) ; true )")],
);
const body = fc.array(goal, { minLength: 1, maxLength: 3 }).map((goals) => goals.join(", "));
const several = (clause, minLength, maxLength) =>
  fc.array(clause, { minLength, maxLength }).map((clauses) => clauses.join("\n"));
const rules = (name) => several(spelled`${fc.constant(name)}(${argument}, ${argument}) :- ${body}.`, 1, 3);
const node = fc.nat(5);

const programs = spelled`
  :- table p/2, q/2, r/2, best(_, ${fc.constantFrom("min", "max")}).
  :- dynamic d/2.
  ${several(spelled`e(${node}, ${node}).`, 3, 12)}
  ${several(spelled`d(${constant}, ${constant}).`, 0, 4)}
  ${several(spelled`cost(${node}, ${node}, ${fc.integer({ min: -1, max: 5 })}).`, 1, 8)}
  p(X, Y) :- e(X, Y).
  ${rules("p")}
  q(X, Y) :- d(X, Y).
  ${rules("q")}
  ${rules("r")}
  via(X, Y) :- e(X, Z), ( Z > 2, ! ; true ), p(Z, Y).
  via(X, Y) :- q(Y, X).
  hop(X, Y) :- via(X, Z), r(Z, Y), Z \== Y.
  best(0, 0).
  best(Y, N) :- ${fc.constantFrom("best(X, M), cost(X, Y, C)", "cost(X, Y, C), best(X, M)")}, N is M + C, abs(N) < 12.`;

function outcome(asked, text) {
  try {
    return [...asked.query(text)].map((answer) => answer.text.R);
  } catch (error) {
    return error.message.replace(/_\w+/g, "_");
  }
}

describe("a query's pure tables", () => {
  for (const compile of [true, false])
    it(`give what the general evaluator gives, ${compile ? "compiled" : "interpreted"}`, () => {
      const numRuns = 400;
      let pure = 0;
      const property = fc.property(programs, call, (text, asked) => {
        const program = load(text, { compile, onWarning() {} });
        const query = `findall(${asked}, ${asked}, R), numbervars(R, 0, _)`;
        const { found, isGeneral } = watching(() => outcome(program, query));
        const general = watching(() => outcome(program.open(), query));
        if (general.isGeneral && !isGeneral) pure++;
        expect(found).to.deep.equal(general.found);
      });
      fc.assert(property, { seed: compile ? 21 : 22, numRuns });
      expect(pure).to.be.above(numRuns / 4);
    });

  const PATH = "e(1, 2). e(2, 3). e(3, 1). :- table p/2. p(X, Y) :- e(X, Y).";

  for (const [name, [text, query, expected, isGeneral]] of Object.entries({
    "a variable that a later branch binds": [
      ":- table p/1. p(0). p(Y) :- same(Z, Z), ( p(X), X < 2, Z is X + 1 ; Z = 7 ), Y = Z. same(A, A).",
      "findall(_Y, p(_Y), R)",
      "[0,1,2,7]",
      false,
    ],
    "a table that is sorted while it is being read": [
      ":- table n/1, m/1. n(3). n(1). n(2). m(X) :- n(X), findall(Y, n(Y), [1, 2, 3]).",
      "findall(_X, m(_X), R)",
      "[1,2,3]",
      false,
    ],
    "a `min` table that joins an older component while it has candidates": [
      `:- table top/1, low(min). top(0). top(N) :- low(N).
       low(7). low(N) :- low(M), N is M + 1. low(N) :- top(M), N is M + 9.`,
      "findall(_N, top(_N), R)",
      "[0,7]",
      false,
    ],
    "numbers that differ only in their type or the sign of zero": [
      ":- table z/1. z(0). z(0.0). z(-0.0). z(f(0.0)). z(f(-0.0)). z(f(X)) :- X is 1.0 - 1.0.",
      "findall(_X, z(_X), R)",
      "[-0.0,0.0,0,f(-0.0),f(0.0)]",
      false,
    ],
    "big integers and strings that are equal, or have the same hash": [
      `:- expects_dialect(swi). :- table z/1. z("a"). z(X) :- string_concat(a, "", X). z(a).
       z(X) :- member(N, [2, 1, 2]), X is 1000000007 * 10 ^ 10 * N.`,
      "findall(_X, z(_X), R)",
      '[10000000070000000000,20000000140000000000,"a",a]',
      false,
    ],
    "terms that share their parts exponentially": [
      ":- table t/2. t(f(_, _), yes). d(0, X, X) :- !. d(N, X, f(T, T)) :- M is N - 1, d(M, X, T).",
      "d(200, _, _Open), t(_Open, R), d(200, a, _T), findall(_T, true, [_Ground]), t(_Ground, R)",
      "yes",
      false,
    ],
    "a long term whose variable is bound between two calls": [
      ":- table end/2. end(L, X) :- last(L, X).",
      "numlist(1, 50, _A), append(_A, [_X], _L), findall(_Y, (member(_X, [a, b]), end(_L, _Y)), R)",
      "[a,b]",
      false,
    ],
    "many compound answers, in the standard order": [
      ":- table s/1. s([1, 2.0, f(3), g(a, b)]). s([B, A|T]) :- s([A, B|T]). s(R) :- s([A|T]), append(T, [A], R).",
      "findall(_S, s(_S), _L), length(_L, R), sort(_L, _L)",
      "24",
      false,
    ],
    "a call after a limit has stopped another": [
      `:- use_module(library(time)). ${PATH} :- table n/1. n(0). n(Y) :- n(X), Y is X + 1.`,
      "call_with_inference_limit(n(_), 500, _A), p(1, _B), R = _A-_B",
      "inference_limit_exceeded-2",
      false,
    ],
    "a call after a limit has stopped one with an effect": [
      `:- use_module(library(time)). ${PATH} :- table n/1. n(0). n(Y) :- n(X), Y is X + 1, write('').`,
      "call_with_inference_limit(n(_), 500, _A), p(1, _B), R = _A-_B",
      "inference_limit_exceeded-2",
      true,
    ],
    "a best answer that is beaten after it was used": [
      `:- table far(_, max), seen/1. far(a, 1). far(a, 2) :- far(b, _). far(b, 0) :- far(a, _).
       far(c, 0) :- seen(_). seen(N) :- far(a, N).`,
      "findall(_N, seen(_N), R)",
      "[2]",
      true,
    ],
    "a deep recursion that waits at each depth": [
      `:- table p/1. p(1). p(2) :- length(L, 2000), ones(L). ones([]). ones([X|T]) :- p(X), X < 2, ones(T).`,
      "findall(_X, p(_X), R)",
      "[1,2]",
      true,
    ],
    "a mark that the program has written itself": [
      `${PATH} p(X, Y) :- p(X, Z), once('$may_wait'(e(Z, Y))).`,
      "findall(_Y, p(1, _Y), R)",
      "[1,2,3]",
      true,
    ],
  }))
    it(`handle ${name}`, () => {
      expect(watching(() => answers(load(text, { libraries }), query))).to.deep.equal({
        found: [`R = ${expected}`],
        isGeneral,
      });
    });

  it("keep their calls apart, wherever a time limit stops one", () => {
    const text = ":- use_module(library(time)). :- table name_of/2. name_of(Term, Name) :- functor(Term, Name, _).";
    const program = load(text, { libraries });
    const query = `length(_L, 20000), catch(call_with_time_limit(Seconds, name_of(big(_L), _)), _, true),
      name_of(small, _), name_of(big(_L), Name)`;
    // Each look at this clock takes a second.
    const { now } = Date;
    let time = 0;
    Date.now = () => (time += 1000);
    try {
      for (let Seconds = 1; Seconds < 16; Seconds++)
        expect(program.first(query, { inputs: { Seconds } }).values.Name).to.equal("big");
    } finally {
      Date.now = now;
    }
  });

  it("keep their code when a rule is asserted", () => {
    const program = load(`:- dynamic e/2. ${PATH}`);
    answers(program, "p(1, _)");
    const { Function } = globalThis;
    globalThis.Function = new Proxy(Function, { construct: () => expect.fail("It compiled again.") });
    try {
      expect(program.holds("assertz((e(1, X) :- X = 7)), p(1, 7)")).to.equal(true);
    } finally {
      globalThis.Function = Function;
    }
  });

  it("meet a limit at a cyclic term", () => {
    const text = ":- set_prolog_flag(occurs_check, false). :- table p/1. p(_).";
    expect(() => answers(text, "_X = f(_X), p(_X)")).to.throw(LimitError, "cyclic");
  });

  it("do not include one with an effect", () => {
    let calls = 0;
    const program = load(":- table p/0. p :- tick, throw(up).", { predicates: { "tick/0": () => ++calls > 0 } });
    answers(program, "catch(p, up, true)");
    expect(calls).to.equal(1);
  });

  it("follow a rule that gives them an effect", () => {
    let calls = 0;
    const program = load(":- table p/0. :- dynamic q/0. p :- q.", { predicates: { "tick/0": () => ++calls > 0 } });
    answers(program, "\\+ p, assertz((q :- tick, throw(up))), catch(p, up, true)");
    expect(calls).to.equal(1);
  });
});
