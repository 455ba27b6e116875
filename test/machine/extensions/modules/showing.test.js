import { expect } from "chai";
import { load } from "reprove";
import { libraries } from "reprove/libraries";
import { certify, recordProofs, showProof, verify } from "reprove/proofs";

const TEXT = String.raw`:- module(m, [waits/1, lazy/1, odd/0, lacks/1, adds/0]). :- dynamic f/1. :- table odd/0, t/1.
  h(1). f(1). next(A, A, A). t(X) :- \+ t(X). odd :- t(1).
  waits(X) :- freeze(X, h(X)). lazy(L) :- lazy_list(next, 0, L). lacks(X) :- h(1), \+ h(X). adds :- assertz(f(2)).`;
const program = () => load(TEXT, { dialect: "swi", libraries });
const answers = (from, goal) => Array.from(from.query(goal), String);

describe("a private predicate is shown with its module", () => {
  for (const [goal, shown] of [
    ["waits(X), frozen(X, G)", "G = freeze(X,m:h(X)), freeze(X,m:h(X))"],
    ["waits(_X), copy_term(_X, Y, Gs), maplist(call, Gs), Y = 1", "Y = 1, Gs = [freeze(1,m:h(1))]"],
    ["m:when(ground(X), maplist(h, X))", "when(ground(X),maplist(m:h,X))"],
    ["lazy(L)", "freeze(L,'$lazy_cell'(m:next,0,L))"],
    ["catch(m:_, error(_, context(C, _)), true)", "C = (:)/2"],
    ["catch(odd, error(E, _), true)", "E = circular_negation([m:t(1)])"],
  ])
    it(goal, () => expect(answers(program(), goal)[0]).to.include(shown));

  it("in a proof, and in what it assumes", () => {
    const certificate = certify([...program().query("lacks(2)", recordProofs())][0]);
    expect(showProof(certificate)).to.include("  m:h(1)  % clause 1");
    expect(verify(certificate, program()).assumptions).to.deep.equal([{ kind: "negation", goal: "\\+m:h(2)" }]);
  });

  it("in what a live goal refuses", () => {
    expect(() => program().open("@adds")).to.throw(/live database m:f\/1/);
    expect(() =>
      program()
        .open("true")
        .change({ assert: ["f(2)"] }),
    ).to.throw(/Name it with its module: m:f\/1/);
  });
});

describe("what the system keeps for itself", () => {
  it("is not in the goals that wait", () => {
    expect(answers(load("", { libraries }), "lazy_list(p, 0, L)")).to.deep.equal(["freeze(L,'$lazy_cell'(p,0,L))"]);
    expect(answers(load(""), "k(1) => freeze(X, k(X))")).to.deep.equal(["freeze(X,k(X))"]);
  });

  for (const start of ["", ":- module(m, ['$mine'/0])."])
    it(`is not listed ${start === "" ? "without" : "with"} modules`, () => {
      const units = load(`${start} '$mine'. :- begin_tests(u). test(t) :- true. :- end_tests(u).`, { libraries });
      const goal = `recordz(k, v), findall(_P, current_predicate(_P), L), findall(_H, predicate_property(_H, dynamic), D),
        with_output_to(atom(A), listing)`;
      expect(answers(units, goal)).to.deep.equal([String.raw`L = ['$mine'/0], D = [], A = '\'$mine\'.\n\n'`]);
    });
});
