import { readFileSync, readdirSync } from "node:fs";
import { expect } from "chai";
import { PrologError, load } from "reprove";
import { libraries } from "reprove/libraries";
import { bounds } from "../../../../dist/machine/extensions/clpfd/extension.js";
import { WAYS, answers } from "../../../support/prolog.js";
import { withConstraints } from "./support.js";

const t = String.raw;

const PROGRAM = t`
  fact(0, 1).
  fact(N, F) :- N #> 0, M #= N - 1, F #= N * G, fact(M, G).
  next(X, Y) :- Y #= X + 1.
  size(X, big) :- X #> 9, !.
  size(_, small).
  ones(Bits, Runs) :-
      automaton(Bits, _, Bits, [source(out), sink(out), sink(in)],
                [arc(out, 0, out), arc(out, 1, in, [N + 1]), arc(in, 1, in), arc(in, 0, out)], [N], [0], [Runs]).
  waiting(Term, Text) :- copy_term(Term, Copy, Goals), numbervars(Copy-Goals, 0, _), format(atom(Text), '~p', [Goals]).
`;

/** Each goal has one answer, or none where that is `undefined`. */
const SOLVED = [
  ["7 #= X + 2", "X = 5"],
  ["X #= 2 ^ 70 + 1, Y * 2 + 1 #= X", "X = 1180591620717411303425, Y = 590295810358705651712"],
  ["X #= ?(Y) + #(Z), Y = 1, Z = 2", "X = 3, Y = 1, Z = 2"],
  ["fact(20, F)", "F = 2432902008176640000"],
  ["fact(N, 2432902008176640000)", "N = 20"],
  ["fact(_, 1000)", undefined],
  [
    "next(1, A), next(B, 1), next(1 + 1, C), next(9007199254740991, D), next(1, 1 + 1)",
    "A = 2, B = 0, C = 3, D = 9007199254740992",
  ],
  ["X in 1..5, size(X, S), X = 1", "X = 1, S = small"],
  ["X * X #= 144, X #> 0", "X = 12"],
  ["2 ^ X #= 2 ^ 200", "X = 200"],
  ["X ^ 3 #= -(7 ^ 90)", "X = -22539340290692258087863249"],
  ["X ^ Y #= 8, X #> 1, Y #> 1", "X = 2, Y = 3"],
  ["X + Y #= 30, 2 * X + 4 * Y #= 74, [X, Y] ins 0..sup", "X = 23, Y = 7"],
  ["123 #= X * 10 + Y, Y in 0..9", "X = 12, Y = 3"],
  ["X mod 2 #= 1, X in 2..4, 10 // Y #= 3", "X = 3, Y = 3"],
  ["X << 2 #= 12, Y >> 1 #= 4, Y #> 8", "X = 3, Y = 9"],
  ["X + Y #= 4, X = Y", "X = 2, Y = 2"],
  [t`X #\= Y, X = Y`, undefined],
  ["2 * _ + 2 * _ #= 5", undefined],
  ["X #> Y, Y #> X, X in 0..100000", undefined],
  ["_ #= 1 // 0", undefined],
  ["_ // Y #= 1 #<==> B, Y = 0", "Y = 0, B = 0"],
  ["_X #= _Y #<==> B, _X = _Y", "B = 1"],
  ["P #=> Q, Q #<=> R, P = 1", "P = 1, Q = 1, R = 1"],
  ["[_A, _B] ins 1..2, C in 1..3, all_distinct([_A, _B, C])", "C = 3"],
  ["zcompare(O, _X, 3), _X #> 5", "O = >"],
  ["transpose([[1, 2, 3], [4, 5, 6]], T)", "T = [[1,4],[2,5],[3,6]]"],
  ["transpose([[1, 2], [3]], _)", undefined],
  ["global_cardinality([X, Y], [1-1, 2-1], [cost(5, [[1, 2], [3, 9]])])", "X = 2, Y = 1"],
  ["automaton([X, Y], [source(a), sink(b)], [arc(a, 0, a), arc(a, 1, b)])", "X = 0, Y = 1"],
  ["ones([1, 1, 0, 1], N), ones([A, B, C], 2), label([A, B, C])", "N = 2, A = 1, B = 0, C = 1"],
  ["_X in 1..3, freeze(_X, Y = woken), _X #> 2", "Y = woken"],
  ["_X #> 3, findall(_X, true, [_Y]), fd_inf(_Y, L)", "L = 4"],
  [
    t`_X in 1\/3..4\/9, fd_dom(_X, D), fd_size(_X, S), fd_inf(_X, L), fd_sup(_X, H)`,
    t`D = 1\/3..4\/9, S = 4, L = 1, H = 9`,
  ],
  [t`fd_dom(_X, D), fd_size(_X, S), \+ fd_var(_X), fd_dom(3, E)`, "D = inf..sup, S = sup, E = 3..3"],
  ["_X #> _, _X #> _, fd_var(_X), fd_degree(_X, D)", "D = 2"],
  ["_X in 0..100000000000000000000, fd_size(_X, S)", "S = 100000000000000000001"],
  [
    "list_to_fdset([5, 1, 2], _S), _X in_set _S, _X #> 1, fd_set(_X, _T), fdset_to_list(_T, L), fdset_subset(_T, _S)",
    "L = [2,5]",
  ],
  ["range_to_fdset(1..5, _A), fdset_del_element(_A, 3, _B), fdset_subtract(_A, _B, _C), fdset_member(X, _C)", "X = 3"],
];

/** The variables of the first term are named A, B and so on. */
const WAITING = [
  ["X-Y", "X #> Y", "[B#<A]"],
  ["X-Y", "X #> Y, Y #> X", "[B#<A,A#<B]"],
  ["X-Y-Z", "2 * X - Z #=< 4 - 3 * Y", "[2*A+3*B#=<C+4]"],
  ["X", "X #= X", "[A in inf..sup]"],
  ["X", "X * X #= 144", t`[A in -12\/12]`],
  ["X", "X // 1000 #= 2", "[A in 2000..2999]"],
  ["X", t`#\ X in 1..3`, t`[A in inf..0\/4..sup]`],
  ["X-Y", t`X #= Y + 2, Y in 1\/5`, t`[A in 3\/7,A#=B+2,B in 1\/5]`],
  ["X-Y", t`X #< Y, X #\= Y, all_different([X, Y]), X in 1..2, Y in 3..4`, "[A in 1..2,B in 3..4]"],
  ["X-Y", t`X #= 2 * Y, Y in 0\/2..3`, t`[A in 0\/4..6,A#=2*B,B in 0\/2..3]`],
  ["X-Y-Z", "X * Y #= Z", "[A*B#=C]"],
  ["X-B", "X #> 3 #<==> B", "[A#>=4#<==>B,B in 0..1]"],
  ["O-X-Y", "zcompare(O, X, Y)", "[zcompare(A,B,C)]"],
];

/** The solutions for X in 0..3 and Y in 1..2, as the digits of X and Y. */
const ORDERS = [
  ["", "01 02 11 12 21 22 31 32"],
  ["down", "32 31 22 21 12 11 02 01"],
  ["ff", "01 11 21 31 02 12 22 32"],
  ["min", "01 02 11 12 21 31 22 32"],
  ["min, enum", "01 02 11 12 21 22 31 32"],
  ["max, bisect", "01 11 02 12 21 22 31 32"],
  ["max(X + Y), min(Y)", "32 31 22 21 12 11 02 01"],
  ["min(abs(X - Y))", "11 22 01 12 21 32 02 31"],
];

const ERRORS = [
  ["_ #= a", "domain_error(clpfd_expression,a)"],
  ["_ #= 1.5", "domain_error(clpfd_expression,1.5)"],
  ["_ #= 6 / 2", "domain_error(clpfd_expression,6/2)"],
  ["next(a, _)", "domain_error(clpfd_expression,a)"],
  ["next(1, a)", "domain_error(clpfd_expression,a)"],
  ["_ in 1..a", "domain_error(clpfd_domain,1..a)"],
  ["_ in 1.._", "instantiation_error"],
  ["[1] in 1..2", "type_error(integer,[1])"],
  ["_ ins 1..2", "instantiation_error"],
  ["X in 1..2, X = a", "type_error(integer,a)"],
  ["a #<==> _", "domain_error(clpfd_reifiable_expression,a)"],
  ["sum([_], =, 1)", "domain_error(scalar_product_relation,=)"],
  [t`chain([_], #\=)`, t`domain_error(chain_relation,#\=)`],
  ["global_cardinality([_], [1-1, 1-0])", "domain_error(gcc_unique_key_pairs,[1-1,1-0])"],
  ["cumulative([], [fast])", "domain_error(cumulative_options_empty_or_limit,[fast])"],
  ["X #> 0, label([X])", "instantiation_error"],
  ["label([a])", "type_error(integer,a)"],
  ["labeling([fast], [])", "domain_error(labeling_option,fast)"],
  ["labeling([ff, ff], [])", "domain_error(nonrepeating_labeling_options,[ff,ff])"],
  ["labeling([up, down], [])", "domain_error(consistent_labeling_options,[up,down])"],
  ["[X, Y] ins 1..2, labeling([min(Y)], [X])", "instantiation_error"],
];

describe("library(clpfd)", () => {
  for (const [way, [loading, querying]] of Object.entries(WAYS))
    describe(way, () => {
      const program = withConstraints(PROGRAM, loading);
      const all = (goal) => answers(program, goal, querying);

      for (const [goal, answer] of SOLVED)
        it(goal, () => expect(all(goal)).to.deep.equal(answer === undefined ? [] : [answer]));

      for (const [term, goal, waiting] of WAITING)
        it(`${goal} leaves ${waiting}`, () => {
          const [{ values }] = program.query(`${goal}, waiting(${term}, Text)`, querying);
          expect(values.Text).to.equal(waiting);
        });

      for (const [options, order] of ORDERS)
        it(`labeling([${options}], [X, Y])`, () => {
          const found = all(`X in 0..3, Y in 1..2, labeling([${options}], [X, Y])`);
          expect(found.map((answer) => answer.replaceAll(/\D/g, "")).join(" ")).to.equal(order);
        });

      for (const [goal, error] of ERRORS)
        it(`${goal} raises ${error}`, () => {
          const [{ text }] = program.query(`catch((${goal}), error(Error, _), true)`, querying);
          expect(text.Error).to.equal(error);
        });
    });

  it("gives each solution once in a random order, which the seed decides", () => {
    const order = (seed) =>
      answers(withConstraints(), t`[X, Y] ins 1..3\/7, labeling([random_variable(1), random_value(${seed})], [X, Y])`);
    expect(new Set(order(1)).size).to.equal(16);
    expect(order(1)).to.deep.equal(order(1));
    expect(order(2)).to.have.members(order(1)).and.not.to.deep.equal(order(1));
  });

  for (const file of readdirSync("bench/constraints"))
    it(`solves ${file}`, () => {
      const program = load(readFileSync(`bench/constraints/${file}`, "utf8"), { libraries });
      expect(answers(program, "once(answer(_Answer)), expected(_Expected), _Answer == _Expected")).to.deep.equal([""]);
    });

  it("solves a sudoku of 30 clues by all_distinct alone", () => {
    const program = load(readFileSync("bench/constraints/sudoku.pl", "utf8"), { libraries });
    const grid = "53__7____ 6__195___ _98____6_ 8___6___3 4__8_3__1 7___2___6 _6____28_ ___419__5 ____8__79".split(" ");
    const rows = grid.map((row) => `[${row.split("").join()}]`).join();
    const goal = `_Rows = [${rows}], sudoku(_Rows), ground(_Rows), _Rows = [Top|_]`;
    expect(answers(program, goal)).to.deep.equal(["Top = [5,3,4,6,7,8,9,1,2]"]);
  });

  it("keeps auxiliary variables across the actors of a live goal", () => {
    const actors = "@([A, B, C] ins 1..9), @all_distinct([A, B, C]), @(A * B + C #= Total), @(A #> B #==> C #= 1)";
    const live = withConstraints().open(`${actors}, @labeling([max(C)], [A, B, C])`, { inputs: { Total: 20 } });
    live.change({ set: { Total: 73 } });
    expect(["A", "B", "C"].map((name) => live.get(name))).to.deep.equal([8, 9, 1]);
    expect(live.change({ set: { Total: 99 } }).status).to.equal("refused");
  });

  it("has neither operators nor predicates before its import", () => {
    const program = load("", { libraries });
    expect(answers(program, "current_op(_, _, #=)")).to.deep.equal([]);
    expect(() => answers(program, "label([])")).to.throw(PrologError, /label\/1/);
  });

  it("yields to a program's own predicates, and does not call them", () => {
    const program = withConstraints("_ #< _ :- fail. less(X, Y) :- X #< Y. sum(a, b, c).");
    expect(answers(program, "less(1, 2)")).to.deep.equal([]);
    expect(answers(program, "sum(a, b, S), Y #> X, [_A, _B] ins 1..2, X = _A, Y = _B")).to.deep.equal([
      "S = c, Y = 2, X = 1",
    ]);
  });

  it("is also library(clpz)", () => {
    expect(answers(load(":- use_module(library(clpz)).", { libraries }), "#X #= sign(-4)")).to.deep.equal(["X = -1"]);
  });

  it("is also library(bounds), whose in/2 takes a list", () => {
    const program = load(":- use_module(library(bounds)).", { libraries: [bounds] });
    expect(answers(program, "[X, Y] in 1..2, Z in 0..1, X #< Y #<=> Z, Z = 1")).to.deep.equal(["X = 1, Y = 2, Z = 1"]);
  });
});
