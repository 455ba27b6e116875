import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { LimitError, PrologError, load } from "reprove";
import { certify, prologCases, recordProofs, verify } from "reprove/proofs";
import { toChange } from "../../../dist/proofs/laws/case.js";
import { ROOT } from "../../support/command.js";
import { WAYS, answers } from "../../support/prolog.js";

const LISTS = readFileSync(join(ROOT, "examples/lists.pl"), "utf8");
const PROGRAM = `
  :- dynamic(wet/1).
  ${LISTS}
  (larger(A, B, A) :- A >= B) & (larger(A, B, B) :- A < B).
  (c(X) :- member(X, [1, 2])) & c(3) & d(7). c(4).
  (k(1) :- fail) & (k(X) :- member(X, [2, 3]), !). k(4).
  forall(X, same(X, X)).
  p(1). slip(X) :- wet(X). first(X) :- p(X), !. first(none).
  iffy(X) :- (X = 1 -> true). iffy(2).`;

for (const [way, [loading, querying]] of Object.entries(WAYS))
  describe(`LinWeb, ${way}`, () => {
    const program = load(PROGRAM, loading);
    for (const [goal, ...expected] of [
      ["larger(9, 3, X)", "9"],
      ["larger(3, 9, X)", "9"],
      ["within(X, [a, b])", "a"],
      ["joined([a], [b], X)", "[a,b]"],
      ["merged([a, b], [b, c], X)", "[a,b,c]"],
      ["c(X)", "1", "2", "4"],
      ["X = 3, c(X)", "3"],
      ["d(X)", "7"],
      ["k(X)", "2", "4"],
      ["same(a, X)", "a"],
      ["p(2) => p(X)", "2", "1"],
      ["p(2) => p(3) => p(X)", "3", "2", "1"],
      ["[p(2), p(3)] => p(X)", "2", "3", "1"],
      ["(p(2) => true), p(X)", "1"],
      ["p(2) => first(X)", "2"],
      ["(p(2) & p(3)) => p(X)", "2", "1"],
      ["((q(1), q(2)) & q(3)) => q(X)", "1", "2"],
      ["p(2) => iffy(X)", "1", "2"],
      ["wet(road) => @slip(X)", "road"],
      ["wet(a) => (\\+ slip(b), findall(_Y, slip(_Y), X))", "[a]"],
      ["p(2) => setof(_Y, p(_Y), X)", "[1,2]"],
      ["forall(_Y, (q(_Y, f(_Y)) :- p(1))) => maplist(q, [a, b], X)", "[f(a),f(b)]"],
      ["wet(a) => maplist([_Y]>>slip(_Y), [X])", "a"],
      ["q(X) => (q(1), \\+ q(2))", "1"],
      ["forall(_Y, q(_Y)) => (q(1), q(2), X = both)", "both"],
      ["exists(X, p(X)), X = free", "free"],
      ["wet(a) => exists(_Y, (slip(_Y), X = _Y))", "a"],
      ["append(x, y, z) => append(x, y, X)", "z"],
      ["(q :- throw(up)) => catch(q, X, true)", "up"],
      ["catch((q => r), error(X, _), true)", "existence_error(procedure,r/0)"],
      ["catch((atom(1) => true), error(X, _), true)", "permission_error(assume,static_procedure,atom/1)"],
      ["catch((_ => true), error(X, _), true)", "instantiation_error"],
    ])
      it(goal, () => expect(answers(program, goal, querying)).to.deep.equal(expected.map((value) => `X = ${value}`)));
  });

describe("an assumption", () => {
  for (const strategy of ["informed", "paper"])
    it(`is there for an actor that is proved again, under the ${strategy} strategy`, () => {
      const steps = [];
      const options = { strategy, onStep: ({ step }) => steps.push(step) };
      const [answer] = load(PROGRAM).query("(wet(a) => wet(b) => @slip(X)), X := a", options);
      expect(answer.values).to.deep.equal({ X: "a" });
      expect(steps).to.include("Call").and.not.include("Redo1");
    });

  it("that nothing uses changes no answer", () => {
    const outcome = (text, goal, inputs) => {
      try {
        return answers(load(text), goal, { inputs, maxSteps: 20_000 }).join().replaceAll(/_G\d+/g, "_");
      } catch (error) {
        fc.pre(!(error instanceof LimitError));
        if (!(error instanceof PrologError)) throw error;
        return error.term.args?.[0].name ?? "error";
      }
    };
    const property = fc.property(prologCases(), ({ program, goal, inputs }) => {
      const { set } = toChange({ set: inputs });
      expect(outcome(program, `unused => (${goal})`, set)).to.equal(outcome(program, goal, set));
    });
    fc.assert(property, { seed: 1, numRuns: 60, includeErrorInReport: true });
  });

  it("lets a long loop run", () => {
    const program = load("down(0) & (down(N) :- M is N - 1, down(M)).");
    expect(answers(program, "down(1000000), (a => down(20000))")).to.have.length(1);
  });

  it("has a certificate", () => {
    const program = load(PROGRAM);
    const [answer] = program.query("larger(1, 2, X), (wet(a) => @slip(Y))", recordProofs());
    expect(verify(certify(answer), program).valid).to.equal(true);
  });

  it("warns of a body that may have been meant for one clause of a choice", () => {
    const warnings = [];
    load("a(1) & a(X) :- X = 2.", { onWarning: ({ message }) => warnings.push(message) });
    expect(warnings.join()).to.contain("every clause of the choice");
  });
});
