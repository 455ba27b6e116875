import { execFileSync } from "node:child_process";
import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove";
import { ROOT } from "../../../support/command.js";
import { WAYS, answers } from "../../../support/prolog.js";

const AWKWARD =
  String.raw`'__proto__' constructor '' '0' 'a"b' 'it\'s' '\\' '\n' '*/' '$\x7B\m}' '\x60\' 'é😀' [] m`.split(" ");
const EDGES = `2147483647 2147483648 -2147483648 94906267 9007199254740991 9007199254740992 -9007199254740991
  -9007199254740993 0.0 -0.0 1.0 2.5 9007199254740992.0 1.0e308`.split(/\s+/);

const oneOf = (words) => fc.constantFrom(...words.split(" "));
const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
/** A template literal whose holes are arbitraries. */
const text = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

const variable = oneOf("A B C D");
const small = oneOf("0 1 2 3 -1");
const number = weighted([3, small], [1, fc.constantFrom(...EDGES)]);
const leaf = weighted([10, variable], [3, number], [1, oneOf("a []")], [1, fc.constantFrom(...AWKWARD)]);
const nest = (part) => weighted([6, leaf], [2, text`[${part}|${part}]`], [1, text`f(${part})`]);
const term = nest(nest(leaf));

const OPERATOR = oneOf(String.raw`+ - * // mod rem / /\ \/`);
const COMPARISON = oneOf(String.raw`< > =< >= =:= =\=`);
const operand = weighted([1, variable], [1, number]);
const operation = (part) =>
  weighted(
    [6, text`(${part} ${OPERATOR} ${part})`],
    [1, text`${oneOf("min max")}(${part}, ${part})`],
    [1, text`(${part} >> ${oneOf("0 1 31 32 -1")})`],
  );
const guard = text`${operand} ${COMPARISON} ${operand}`;

const simple = weighted(
  [3, text`${variable} = ${term}`],
  [2, guard],
  [2, text`${variable} is ${operation(fc.oneof(number, operand, operation(number)))}`],
  [2, text`${oneOf("var nonvar atom integer number atomic compound")}(${variable})`],
  [1, text`${term} ${oneOf(String.raw`== \== \=`)} ${term}`],
  // The order of two unbound variables is not defined, so one side has none.
  [1, text`${leaf} ${oneOf("@< @> @=< @>=")} ${number}`],
  [1, text`compare(${variable}, ${leaf}, ${number})`],
  [2, text`member(${variable}, [${number}, ${term}])`],
  [1, text`functor(${term}, ${leaf}, ${fc.oneof(variable, small)})`],
  [1, text`arg(${fc.oneof(variable, small, small)}, ${term}, ${fc.oneof(oneOf("E _"), term)})`],
  [2, text`write(${term})`],
  [3, oneOf("! ! true fail")],
);

/** Goals that call only the named predicates. */
function goals(callees) {
  const calls = callees.flatMap((name) => [
    [4, text([`${name}(`, ", ", ", ", ")"], leaf, term, variable)],
    [1, text([`call(${name}(`, "), ", ", ", ")"], term, leaf, leaf)],
  ]);
  const control = (goal) =>
    weighted(
      [12, goal],
      [2, text`(${goal}, ${goal})`],
      [2, text`(${goal} ; ${goal})`],
      [2, text`(${goal} -> ${goal} ; ${goal})`],
      [1, text`(${goal} -> ${goal})`],
      [1, text`(${goal} *-> ${goal} ; ${goal})`],
      [1, text`(${goal} *-> ${goal})`],
      [1, text`\\+ (${goal})`],
      [1, text`${oneOf("once ignore not")}((${goal}))`],
      [1, text`forall((${goal}), (${goal}))`],
      [1, text`catch((${goal} ; throw(${term})), ${term}, (${goal}))`],
      [1, text`findall(${term}, (${goal}), ${variable})`],
    );
  return control(control(weighted([8, simple], ...calls)));
}

function procedure(name, callees) {
  const neck = weighted([3, fc.constant("true")], [1, fc.constant("!")], [1, guard], [1, text`${guard}, !`]);
  const body = fc.array(goals(callees), { maxLength: 2 }).map((parts) => ["", ...parts].join(", "));
  const clause = text([`${name}(`, ", ", ", ", ") :- ", "", "."], term, term, term, neck, body);
  return fc.array(clause, { minLength: 2, maxLength: 4 }).map((clauses) => clauses.join("\n"));
}

// No predicate calls itself or an earlier one, so every run ends.
const programs = text`${procedure("p", ["q", "r"])}\n${procedure("q", ["r"])}\n${procedure("r", [])}`;
const argument = weighted([3, number], [3, variable], [2, term], [1, text`[${number}|${variable}]`]);
const call = text`${oneOf("p q r")}(${argument}, ${argument}, ${argument})`;

/** Everything that the calls show, in order. Each is made from a clause, so that its variables are the engine's own. */
function observe(source, calls, [loadOptions, queryOptions]) {
  let shown = "";
  const callers = calls.map((goal, i) => `go(${i}) :- ${goal}, writeq([A, B, C, D]).`).join("\n");
  const program = load(`${source}\n${callers}`, { ...loadOptions, output: (written) => (shown += written) });
  return [...calls, ...calls.map((_, i) => `go(${i})`)].map((goal) => {
    shown = "";
    try {
      for (const answer of program.query(goal, queryOptions)) shown += `\nanswer ${JSON.stringify(answer.text)}\n`;
    } catch (error) {
      if (error.name !== "PrologError") throw error;
      shown += `\nerror ${error.message}`;
    }
    return shown.replaceAll(/_G?\d+/g, "_");
  });
}

function expectAgreement(source, calls, dialect) {
  const [compiled, ...others] = Object.values(WAYS).map(([loading, asking]) =>
    observe(source, calls, [{ ...loading, dialect }, asking]),
  );
  for (const other of others) expect(compiled).to.deep.equal(other);
  return compiled;
}

describe("the compiler", () => {
  it("agrees with the interpreter and with small steps on answers, their order, errors and output", () => {
    const seen = [];
    const agree = fc.property(programs, fc.array(call, { minLength: 6, maxLength: 6 }), (source, calls) => {
      seen.push(...expectAgreement(source, calls));
    });
    fc.assert(agree, { seed: 5, numRuns: 200 });
    for (const outcome of [/^$/, /answer[^]*answer/, /error/, /^.+\n/])
      expect(seen.filter((shown) => outcome.test(shown)).length, String(outcome)).to.be.above(seen.length / 50);
  });

  for (const [kind, least, most] of [
    ["several", 13, 16],
    ["dozens", 17, 40],
  ])
    it(`agrees with them on predicates that select among ${String(kind)} of clauses`, () => {
      const constant = oneOf("a b [] 1 2 1.0 2.5 9007199254740993 ''");
      const shape = (part) =>
        weighted([2, variable], [3, constant], [3, text`f(${part}, ${part})`], [1, text`f(${part})`]);
      const pattern = shape(shape(fc.oneof(variable, constant)));
      const neck = weighted([4, oneOf("true true !")], [2, guard], [2, simple], [1, text`${simple}, !`]);
      const rule = text`p(${pattern}, ${pattern}, ${term}) :- ${neck}, ${weighted([3, simple], [1, text`q(${variable}, ${leaf})`])}.`;
      const row = text`q(${oneOf("a b c 1 2 9007199254740993")}, ${oneOf("a [] 1 2 3")}).`;
      const lines = (part) => fc.array(part, { minLength: least, maxLength: most }).map((all) => all.join("\n"));
      const asked = fc.oneof(text`p(${pattern}, ${pattern}, ${argument})`, text`q(${leaf}, ${leaf})`);
      const calls = fc.array(asked, { minLength: 8, maxLength: 8 });
      const agree = fc.property(text`${lines(rule)}\n${lines(row)}`, calls, (...sample) => {
        expectAgreement(...sample);
      });
      fc.assert(agree, { seed: 5, numRuns: 60 });
    });

  for (const dialect of [undefined, "swi"])
    it(`agrees with them on conditionals of tests, and on terms taken apart, in the dialect ${dialect ?? "of its own"}`, () => {
      const some = oneOf("A B C D E F");
      const test = weighted(
        [3, text`${oneOf("var nonvar atom atomic compound")}(${some})`],
        [2, text`${some} ${oneOf(String.raw`== \== \=`)} ${term}`],
        [2, text`(integer(A), ${oneOf("E F")} is A + 1, A ${COMPARISON} ${small})`],
        [1, text`${some} = ${term}`],
      );
      const action = weighted(
        [3, text`${some} = ${term}`],
        [2, text`arg(${oneOf("0 1 2 4 E")}, ${oneOf("B B B g(A,C,D,a)")}, ${fc.oneof(some, term)})`],
        [1, text`functor(${some}, ${oneOf("f [] 1")}, ${oneOf("0 1 3 4")})`],
        [2, text`member(${some}, [1, f(${some})])`],
        [2, oneOf("! true fail write(E)")],
      );
      const choosing = (part) =>
        weighted(
          [2, part],
          [1, text`(${part}, ${part})`],
          [3, text`(${test} -> ${part} ; ${part})`],
          [1, text`(${test} -> ${part} ; ${test} -> ${part})`],
          [1, text`\\+ ${test}`],
        );
      const goal = choosing(choosing(action));
      const rule = text`p(A, B, C) :- ${goal}, ${goal}, writeq([D, E, F]).`;
      const asked = text`p(${argument}, ${oneOf("f(1,A) f(B,[]) g(A,2,C,D) [a|C] B")}, ${argument})`;
      const agree = fc.property(text`${rule} ${rule}`, fc.array(asked, { minLength: 4, maxLength: 4 }), (...sample) => {
        expectAgreement(...sample, dialect);
      });
      fc.assert(agree, { seed: 5, numRuns: 100 });
    });

  it("leaves no choice point where the functors of a call select one of many clauses", () => {
    const rules = Array.from({ length: 30 }, (_, i) => `r(f(g(${i}), _), ${i}). t(k${i % 3}, ${i}).`).join(" ");
    const program = load(`:- discontiguous([r/2, t/2]). ${rules}`);
    for (const goal of ["r(f(g(7), x), N)", "t(K, 7)", "t(k1, 7)"])
      expect(program.holds(`call_cleanup(${goal}, Done = yes), Done == yes`), goal).to.equal(true);
  });

  it("agrees with them on arithmetic at the edges of small integers, big ones and floats", () => {
    const edge = fc.oneof(small, fc.constantFrom(...EDGES));
    const source = text`p(A, B, C) :- C is ${operation(oneOf("A B"))}. p(A, B, yes) :- A ${COMPARISON} B.`;
    const calls = fc.array(text`p(${edge}, ${edge}, C)`, { minLength: 10, maxLength: 10 });
    const agree = fc.property(source, calls, (...sample) => {
      expectAgreement(...sample);
    });
    fc.assert(agree, { seed: 5, numRuns: 80 });
  });

  it("agrees with them on loops that build their output, however the arguments share variables", () => {
    const output = oneOf("[X|R] [X|R] [L|R] [f(_)|R] g(R,X) R [X,R|R]");
    const test = oneOf("true true ! X>1 X>1,! X=L var(X) member(X,[1,2]) write(R) R=L");
    const onward = oneOf("L,R L,R L,R R,L R,R [R],R");
    const step = text`w(s(N), [X|T], L, ${output}) :- ${test}, w(N, T, ${onward}), ${oneOf("true true ! write(L)")}.`;
    const source = text`w(z, T, L, ${oneOf("L T [] _")}). ${step} ${fc.oneof(step, fc.constant(""))}`;
    const items = oneOf("[1,2,3] [2,2,0,5] [A,2,B] [2|A] [A,A,A] [f(A),2,2] A");
    const walk = text`w(s(s(s(z))), ${items}, ${oneOf("[] A B")}, ${oneOf("A B C C [_|C]")})`;
    const agree = fc.property(source, fc.array(walk, { minLength: 5, maxLength: 5 }), (...sample) => {
      expectAgreement(...sample);
    });
    fc.assert(agree, { seed: 5, numRuns: 100 });
  });

  const PROGRAM = `
    wrap(X, f(X), first) :- !.      wrap(_, _, second).
    pair(a, b) :- !.                pair(_, c).
    larger(X, Y, X) :- X >= Y, !.   larger(_, Y, Y).
    size(X, small) :- X < 5.        size(X, large) :- X >= 5.
    nested(0, X, X) :- !.           nested(N, X, f(T, T)) :- M is N - 1, nested(M, X, T).
    chain(0, X, X) :- !.            chain(N, X, g(T, N)) :- M is N - 1, chain(M, X, T).
    same(X, X).
    % The occurs check finds T ground in the first branch, but only for as long as X stays bound.
    rebound(R) :- T = f(g(X)), findall(1, (same(_, h(Y)), same(X, a), same(h(Y), h(T)) ; same(X, T)), R).`;

  for (const [goal, expected] of [
    ["wrap(_X, _X, R)", ["R = second"]],
    ["pair(X, X)", ["X = c"]],
    ["larger(2, 1, 1), larger(2, 1, R)", ["R = 2"]],
    ["size(1, A), size(7, B), size(2 + 2, C), size(5.0, D)", ["A = small, B = large, C = small, D = large"]],
    ["nested(60, X, _A), nested(60, a, _B), _A = _B", ["X = a"]],
    ["chain(100000, X, _A), chain(100000, a, _B), _A = _B", ["X = a"]],
    ["chain(1000, _X, _A), _X = _A", []],
    ["rebound(R)", ["R = [1]"]],
  ])
    it(`proves ${String(goal)}`, () => {
      expect(answers(PROGRAM, goal)).to.deep.equal(expected);
    });

  it("is done without where generating code is forbidden", () => {
    const script = `
      import { load } from "reprove";
      const program = load("twice(X, Y) :- Y is 2 * X.");
      for (const { text } of program.query("maplist(twice, [1, 2], L)")) console.log(text.L);`;
    const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "-e", script];
    expect(execFileSync(process.execPath, flags, { cwd: ROOT, encoding: "utf8" })).to.equal("[2,4]\n");
  });
});
