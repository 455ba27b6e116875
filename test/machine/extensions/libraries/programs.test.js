import { expect } from "chai";
import { LimitError, load } from "reprove";
import { libraries } from "reprove/libraries";
import { itAnswers, withLibraries } from "../../../support/libraries.js";
import { answers } from "../../../support/prolog.js";

describe("what a program gets", () => {
  it("has the autoloaded libraries in any dialect, and only if they are offered", () => {
    expect(answers(load("", { libraries }), "swritef(S, '%w', [a])")).to.deep.equal(["S = a"]);
    expect(() => load("").holds("otherwise")).to.throw(/Unknown procedure/);
  });

  it("has the grammar libraries only on import", () =>
    expect(() => load("", { libraries }).holds("phrase(blanks, [])")).to.throw(/Unknown procedure/));

  itAnswers("merge(a, b, c). ord_union(_, _, mine). :- assertz(flag(x, y, z)). main([]).", [
    ["merge(A, _, _), flag(B, _, _), merge_set([1], [2], C)", "A = a, B = x, C = [1,2]"],
    ["main, current_predicate(main, H)", "H = main(_)"],
  ]);
});

describe("arithmetic_function/1", () => {
  const PROGRAM = `
    :- arithmetic_function(factorial/1), arithmetic_function(user:five/0), arithmetic_function(gcd/2).
    factorial(N, F) :- ( N =:= 0 -> F = 1 ; F is N * factorial(N - 1) ).
    five(5).
    gcd(_, _, unused).
    nested(X) :- X is factorial(factorial(2) + 1) + five + gcd(4, 6).
    inside(L) :- findall(Y, (member(X, [2, 3, 4]), \\+ factorial(X) > 6, Y is factorial(X)), L).
    data(X) :- X = factorial(3).
  `;
  itAnswers(PROGRAM, [
    ["nested(X)", "X = 13"],
    ["inside(L)", "L = [2,6]"],
    ["data(X), arithmetic_expression_value(X + five, Y)", "X = factorial(3), Y = 11"],
  ]);

  it("rewrites a long expression", () => {
    const { program } = withLibraries(`${PROGRAM} long(X) :- X is five${" + 1".repeat(50_000)}.`);
    expect(answers(program, "long(X)")).to.deep.equal(["X = 50005"]);
  });
});

describe("record and lambda", () => {
  itAnswers(":- use_module(library(record)), use_module(library(lambda)). :- record point(x:integer=0, y=a).", [
    ["make_point([y(b)], P), point_x(P, X), set_x_of_point(3, P, Q)", "P = point(0,b), X = 0, Q = point(3,b)"],
    ["make_point([z(1), x(2)], P, Rest), is_point(P), \\+ is_point(point(a, a))", "P = point(2,a), Rest = [z(1)]"],
    ["set_x_of_point(a, point(1, 2), _)", "Error = type_error(integer,a)"],
    ["maplist(\\_X^_Y^(_Y is _X + 1), [1, 2], L)", "L = [2,3]"],
    ["maplist(Z+\\_X^(Z = _X), [1, 1]), \\+ maplist(_W+\\_X^(_W = _X), [1, 2])", "Z = 1"],
  ]);
});

describe("lazy lists", () => {
  itAnswers("count(N, M, N) :- M is N + 1.", [
    ["\\+ \\+ (lazy_list(count, 0, _L), nth0(5, _L, 5))", ""],
    ['open_string("a\\nb", _S), lazy_list(lazy_read_lines(_S, []), L)', 'L = ["a","b"]'],
  ]);
});

describe("whole files", () => {
  const contents = { "n.txt": "1 2\n", "t.pl": "a(1). b.", "r.tsv": "a\t1\n" };
  itAnswers(
    ":- use_module(library(dcg/basics)).",
    [
      ["phrase_from_file((integer(A), blanks, integer(B), eol), 'n.txt')", "A = 1, B = 2"],
      [
        "read_file_to_string(\"n.txt\", S, []), read_file_to_codes('n.txt', C, [tail([0])])",
        'S = "1 2\\n", C = [49,32,50,10,0]',
      ],
      ["read_file_to_terms('t.pl', Ts, []), size_file('t.pl', N)", "Ts = [a(1),b], N = 8"],
      [
        "csv_read_file('r.tsv', Rows), csv_write_file(w, Rows), read_file_to_string(w, S, [])",
        'Rows = [row(a,1)], S = "a,1\\r\\n"',
      ],
      ["exists_file('t.pl'), \\+ exists_file(none), \\+ exists_directory('t.pl')", ""],
      ["absolute_file_name(t, P, [extensions([txt, pl]), access(read)])", "P = 't.pl'"],
      ["read_file_to_codes(none, _, [])", "Error = existence_error(source_sink,none)"],
      ["\\+ phrase_from_file(eos, 'n.txt'), stream_property(_, file_name(_))"],
    ],
    { contents },
  );

  itAnswers(
    "",
    [
      ["phrase_from_file([], 'package.json')", "Error = permission_error(open,source_sink,'package.json')"],
      ["exists_file('package.json')"],
    ],
    { files: undefined },
  );
});

describe("a goal with a limit of its own", () => {
  const TEXT = "loop :- loop.";
  itAnswers(TEXT, [
    ["catch(call_with_time_limit(0.02, (X = 1, loop)), Ball, true)", "Ball = time_limit_exceeded"],
    [
      "catch(call_with_time_limit(0.02, call_with_time_limit(600, sleep(600))), Ball, true)",
      "Ball = time_limit_exceeded",
    ],
    ["dif(X, 1), call_with_time_limit(600, member(X, [1, 2, 3]))", "X = 2"],
    ["catch(call_with_time_limit(600, throw(a)), Ball, true)", "Ball = a"],
    [
      "member(N, [1, 2]), call_with_inference_limit(loop, 100, R)",
      "N = 1, R = inference_limit_exceeded",
      "N = 2, R = inference_limit_exceeded",
    ],
  ]);

  for (const [goal, limits] of [
    ["call_with_time_limit(600, loop)", { maxSteps: 1000 }],
    ["call_with_inference_limit(loop, 1000000000000, _)", { timeout: 20 }],
    ["repeat, call_with_inference_limit(loop, 100, _), fail", { maxSteps: 10_000 }],
    ["sleep(600)", { timeout: 20 }],
  ])
    it(`keeps to the host's limits in ${JSON.stringify(goal)}`, () =>
      expect(() => withLibraries(TEXT).program.holds(goal, limits)).to.throw(LimitError));
});

describe("unit tests", () => {
  const run = (tests, header = "") => {
    const { program, written } = withLibraries(`${header} :- begin_tests(u). ${tests} :- end_tests(u). test(outside).`);
    return { passes: program.holds("run_tests"), report: written.errors };
  };

  for (const [test, complaint] of [
    ["test(a) :- member(_, [1, 2])."],
    ["test(a) :- fail.", "it failed"],
    ["test(a, X == 1) :- X = 1."],
    ["test(a, [true(X == 1)]) :- X = 2.", "2==1 does not hold"],
    ["test(a, fail) :- fail."],
    ["test(a, fail).", "it succeeded"],
    ["test(a, error(type_error(_, _))) :- _ is foo + 1."],
    ["test(a, throws(x)) :- throw(y).", "it threw y"],
    ["test(a, throws(x)).", "it did not throw x"],
    ["test(a, set(X == [1, 2])) :- member(X, [2, 1, 2])."],
    ["test(a, all(X == [1, 2])) :- member(X, [2, 1]).", "expected [1,2], found [2,1]"],
    ["test(a, [setup(X = 1), cleanup(true), X == Y]) :- Y = 1."],
    ["test(a, setup(fail)).", "its setup failed"],
  ])
    it(test, () =>
      expect(run(test)).to.deep.equal({
        passes: !complaint,
        report: complaint
          ? `Error: test u:a: ${complaint}\n% 0 passed, 1 failed, 0 blocked\n`
          : "% 1 passed, 0 failed, 0 blocked\n",
      }),
    );

  it("counts each case, and skips what it is told to", () => {
    const tests = "test(a, forall(p(X))) :- X > 0. test(b, condition(p(3))) :- fail. test(c, blocked(why)) :- fail.";
    expect(run(tests, ":- module(m, []). p(1). p(2).")).to.deep.equal({
      passes: true,
      report: "% u:c is blocked: why\n% 2 passed, 0 failed, 1 blocked\n",
    });
  });

  it("names the unit that is open", () =>
    expect(() => withLibraries(":- begin_tests(a). :- end_tests(b).")).to.throw(/to end is a/));
});
