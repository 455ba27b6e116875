import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove";
import { answers } from "../../../support/prolog.js";

/** `warm` calls p/2 so often that it gets code, unless an edit has wasted code several times before. */
const SOURCE = `
  :- dynamic(p/2).
  warm :- between(1, 20000, _), p(none, _), fail.
  warm.
  all(L) :- findall(K-V, p(K, V), L).`;

const hasCode = (program) => program.world.find("p", 2).stillness?.hasCode === true;

describe("a dynamic procedure that seldom changes", () => {
  it("gets code, and loses it at an edit", () => {
    const program = load(`${SOURCE} p(a, 1).`);
    expect(answers(program, "warm, all(L)")).to.deep.equal(["L = [a-1]"]);
    expect(hasCode(program)).to.equal(true);
    expect(answers(program, "assertz(p(b, 2)), all(L)")).to.deep.equal(["L = [a-1,b-2]"]);
    expect(hasCode(program)).to.equal(false);
  });

  it("sees in its own recursion what it has asserted", () => {
    const program = load(`${SOURCE} p(start, V) :- assertz(p(next, new)), p(next, V).`);
    expect(answers(program, "warm, p(start, V)")).to.deep.equal(["V = new"]);
  });

  it("is gone once it is abolished", () => {
    const program = load(`${SOURCE} p(a, 1).`);
    expect(() => answers(program, "warm, abolish(p/2), all(_)")).to.throw("p/2");
  });

  it("is still followed by a live goal, which has facts of its own", () => {
    const program = load(`${SOURCE} p(a, 1). first(V) :- p(a, V).`);
    answers(program, "warm, first(_)");
    const live = program.open("@first(V)");
    live.change({ retract: ["p(a, _)"], assert: ["p(a, 2)"] });
    expect([hasCode(program), live.get("V"), answers(program, "first(V)")]).to.deep.equal([true, 2, ["V = 1"]]);
  });

  it("gives what the interpreter gives, whatever is edited during a call", () => {
    const key = fc.constantFrom("a", "b", "1", "f(_)", "_");
    const fact = fc.tuple(key, fc.nat(3)).map(([k, v]) => `p(${k}, ${v})`);
    const edit = fc.oneof(
      fc.tuple(fc.constantFrom("assertz", "asserta", "retractall"), fact).map(([how, what]) => `${how}(${what})`),
      key.map((k) => `ignore(retract(p(${k}, _)))`),
    );
    const step = fc.oneof(
      edit,
      fc.tuple(key, edit).map(([k, change]) => `findall(V, (p(${k}, V), ${change}), L), print(L)`),
    );
    let compiled = 0;
    const agree = fc.property(fc.array(fact, { maxLength: 20 }), fc.array(step, { maxLength: 3 }), (facts, steps) => {
      const [withCode, without] = [true, false].map((compile) => {
        let shown = "";
        const program = load([SOURCE, ...facts.map((each) => `${each}.`)].join("\n"), {
          compile,
          output: (text) => (shown += text),
        });
        for (const goal of steps) {
          program.first("\\+ p(none, _) -> warm ; true");
          if (hasCode(program)) compiled++;
          program.first(`${goal}, all(All), print(All)`);
        }
        return shown.replaceAll(/_G?\d+/g, "_");
      });
      expect(withCode).to.equal(without);
    });
    fc.assert(agree, { seed: 5, numRuns: 60 });
    expect(compiled).to.be.above(20);
  });
});
