import { expect } from "chai";
import { load } from "reprove";
import { libraries } from "reprove/libraries";
import { itAnswers, withLibraries } from "../../../support/libraries.js";
import { answers } from "../../../support/prolog.js";

describe("libraries with lasting state", () => {
  itAnswers(":- dynamic(d/1). fixed(1).", [
    ["flag(a, O, O + 1), flag(a, P, P)", "O = 0, P = 1"],
    ["flag(f(x), _, b), get_flag(f(y), V), get_flag(f, W)", "V = b, W = 0"],
    ["flag(a, 1, 2)"],
    ["flag(1.5, _, 1)", "Error = type_error(key,1.5)"],
    ["nb_setval(k, 1), flag(a, _, 1), nb_current(K, V), nb_delete(k), \\+ nb_current(k, _)", "K = k, V = 1"],
    ["gensym(g, A), reset_gensym(g), gensym(g, B), reset_gensym, gensym(g, C)", "A = g1, B = g1, C = g1"],
    ["recordz(k, a), recorda(k, b), recordz(j, c), recorded(k, X)", "X = b", "X = a"],
    ["recordz(f(1), a), recorded(K, a), current_key(f(2))", "K = f(_)"],
    ["recordz(k, a, _R), instance(_R, X), erase(_R), \\+ recorded(k, _)", "X = a"],
    ["recordz(k, a, _R), erase(_R), erase(_R)", "Error = existence_error(db_reference,'$record'(0))"],
    ["recordz(k, 1), recorded(k, X), recordz(k, 2)", "X = 1"],
    ["assertz(d(1), _R), assertz(d(1)), erase(_R), d(X)", "X = 1"],
    ["asserta((d(1) :- fixed(2)), _R), clause(H, B, _R), nth_clause(_, N, _R)", "H = d(1), B = fixed(2), N = 1"],
    ["assertz(d(1)), clause(d(_), true, _R), retract(d(1)), clause(_, _, _R)"],
    ["clause(fixed(_), _, _R), erase(_R)", "Error = permission_error(modify,static_procedure,fixed/1)"],
    ["assertz(fixed(2), _)", "Error = permission_error(modify,static_procedure,fixed/1)"],
    ["erase(a)", "Error = type_error(db_reference,a)"],
    ["debug(t), debugging(X), nodebug(t), \\+ debugging(t)", "X = t"],
    ["empty_nb_set(_S), forall(member(_X, [b, a, b]), add_nb_set(_X, _S)), nb_set_to_list(_S, L)", "L = [a,b]"],
    ["empty_nb_set(_S), add_nb_set(f(_), _S, A), add_nb_set(f(_), _S, B)", "A = true, B = false"],
    ["T = f(0), foreach(member(_X, [1, 2]), nb_setarg(1, T, _X))", "T = f(2)"],
  ]);

  it("repeats random values after a seed", () => {
    const draw = (seed) =>
      answers(
        withLibraries("").program,
        `set_random(seed(${seed})), random(A), _N is 10 ** 30, random_between(1, _N, B), randseq(5, 99, C)`,
      );
    expect(draw(1)).to.deep.equal(draw(1)).and.not.deep.equal(draw(2));
  });

  it("writes a message only for a topic that is on", () => {
    const { program, written } = withLibraries("");
    program.holds("debug(a(_)), debug(a(1), 'on ~w', [1]), debug(b, off, [])");
    expect(written.errors).to.equal("% on 1\n");
  });

  describe("in a live goal", () => {
    const TEXT = ":- dynamic(d/1). d(1). :- flag(n, _, 7), recordz(k, a).";
    const CHANGES = [
      "flag(n, _, 8)",
      "recordz(k, b)",
      "(recorded(k, _, _R), erase(_R))",
      "assertz(d(2), _)",
      "(clause(d(1), _, _R), erase(_R))",
      "debug(t)",
      "nb_delete(n)",
      "set_random(seed(1))",
      "arithmetic_function(f/1)",
    ];
    for (const goal of CHANGES)
      it(`refuses ${goal}`, () => expect(() => load(TEXT, { libraries }).open(`@${goal}`)).to.throw(/No permission/));

    it("reads, and is proved anew if a flag has changed since it was saved", () => {
      const program = load(TEXT, { libraries });
      const goal = "@get_flag(n, N), @recorded(k, X)";
      const saved = program.open(goal).save();
      program.holds("flag(n, _, 8)");
      expect(program.open(goal, { saved }).getSnapshot().values).to.deep.equal({ N: 8, X: "a" });
    });

    it("follows facts through a sequence of solutions", () => {
      const facts = Array.from({ length: 20 }, (_, i) => `n(${i}, ${i % 3}).`).join(" ");
      const live = load(`:- dynamic(n/2). ${facts}`, { libraries }).open(
        "@findall(_K, limit(2, distinct(_K, n(_, _K))), Ks), @aggregate_all(count - max(_I), n(_I, 0), _C - Max)",
      );
      expect([live.get("Ks"), live.get("Max")]).to.deep.equal([[0, 1], 18]);
      live.change({ retract: ["n(0, 0)", "n(18, 0)"] });
      expect([live.get("Ks"), live.get("Max")]).to.deep.equal([[1, 2], 15]);
    });
  });
});
