import { expect } from "chai";
import { load } from "reprove";
import { imageOf, programFrom } from "../../../dist/hosts/durable/image.js";
import { fingerprint } from "../../../dist/machine/program/fingerprint.js";
import { answers } from "../../support/prolog.js";

const TEXT = `
  :- op(700, xfx, likes), op(0, yfx, mod).
  :- set_prolog_flag(double_quotes, atom), set_prolog_flag(unknown, fail), set_prolog_flag(debug, on).
  :- dynamic(empty/1). :- discontiguous(declared/0).
  :- tick(T), assertz(started(T)), asserta(started(first)), nb_setval(pair, f(T, X, X, _, -0.0)).
  :- gensym(g, _).
  :- table loop/1, least(_, min), most(max), none/0. :- table fact/1 as dynamic.
  loop(X) :- loop(X). loop(1). least(a, 2). least(a, 1). most(1). most(2). fact(b). fact(a).
  append(mine, _, _).
  big(123456789012345678901234567890).
  twice(X, Y) :- @(Y is 2 * X).
`;
const GOALS = [
  "findall(T, started(T), Ts)",
  "nb_getval(pair, f(T, a, A, b, Z))",
  'X = (a likes "b")',
  "findall(P, current_op(P, _, mod), Ps)",
  "\\+ missing, current_prolog_flag(debug, D)",
  "findall(P, current_predicate(P), Ps)",
  "predicate_property(empty(_), dynamic), predicate_property(big(_), static)",
  "gensym(g, G)",
  "loop(L), least(a, X), most(Y), \\+ none, findall(F, fact(F), Fs)",
  "predicate_property(fact(_), dynamic), \\+ predicate_property(loop(_), dynamic)",
  "append(X, 1, 2), big(B), twice(2, Y)",
];

describe("a program's image", () => {
  let ticks;
  const options = { predicates: { "tick/1": () => [++ticks] } };
  const again = (program) => programFrom(JSON.parse(JSON.stringify(imageOf(program))), options);
  beforeEach(() => (ticks = 0));

  it("gives the same program, and runs no directive", () => {
    const program = load(TEXT, options);
    const copy = again(program);
    expect(ticks).to.equal(1);
    expect(fingerprint(copy.world)).to.equal(fingerprint(program.world));
    expect(imageOf(copy)).to.deep.equal(imageOf(program));
    for (const goal of GOALS) expect(answers(copy, goal), goal).to.deep.equal(answers(program, goal)).and.length(1);
  });

  it("leaves out what later queries did", () => {
    const program = load(TEXT, options);
    const before = imageOf(program);
    answers(program, "retract(started(first)), nb_setval(pair, 1), op(200, xfy, likes), dynamic(big/1)");
    expect(imageOf(program)).to.deep.equal(before);
  });

  it("is refused if it is damaged, or of a later release", () => {
    const image = imageOf(load(TEXT, options));
    for (const broken of [null, {}, { ...image, terms: [] }]) expect(() => programFrom(broken)).to.throw("damaged");
    expect(() => programFrom({ ...image, version: 3 })).to.throw("newer release");
  });
});
