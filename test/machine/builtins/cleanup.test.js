import { expect } from "chai";
import { load } from "reprove";
import { WAYS } from "../../support/prolog.js";

const t = String.raw;

const PROGRAM = "two(X) :- setup_call_cleanup(write(s), member(X, [1, 2]), write(c)).";

/** A goal, and what it writes on its way through all its answers, each of which is a full stop. */
const CASES = [
  ["two(_)", "s.c."],
  ["two(_), write(a), !, write(b)", "sacb."],
  ["(two(_) -> write(t) ; true)", "sct."],
  [t`\+ two(_) ; write(n)`, "scn."],
  ["catch((two(_), throw(e)), e, write(r))", "scr."],
  ["call_cleanup(fail, write(c))", "c"],
  ["call_cleanup((true ; fail), write(c))", ".c"],
  ["call_cleanup(true, D = yes), write(D)", "yes."],
  ["call_cleanup(true, fail)", "."],
  ["catch(call_cleanup((true ; throw(e)), (write(c), throw(f))), B, write(B))", ".ce."],
  ["catch(call_cleanup(true, throw(f)), B, write(B))", "f."],
  ["call_cleanup(call_cleanup((true ; true), write(i)), write(o)), !", "io."],
  ["setup_call_cleanup(S = x, (true ; true), write(S)), !", "x."],
  ["b_setval(k, v), call_cleanup((true ; true), (b_getval(k, V), write(V))), !", "v."],
  ["@two(_), @write(a)", "sa.ca."],
  ["@member(X, [1, 2]), call_cleanup(X := 2, write(c))", "c.c."],
];

function loaded(options) {
  const log = { written: "" };
  const write = (text) => (log.written += text);
  return [load(PROGRAM, { ...options, output: write, errorOutput: write }), log];
}

describe("setup_call_cleanup", () => {
  for (const [goal, expected] of CASES)
    it(goal, () => {
      for (const [way, [loading, asking]] of Object.entries(WAYS)) {
        const [program, log] = loaded(loading);
        for (const _ of program.query(goal, asking)) log.written += ".";
        expect(log.written, way).to.equal(expected);
      }
    });

  it("cleans up when a query is left, when it throws, and when a change commits", () => {
    const [program, log] = loaded();
    program.first("two(_)");
    expect(() => program.first("two(_), throw(e)")).to.throw();
    const live = program.open("@(two(X), X >= N)", { inputs: { N: 0 } });
    live.change({ set: { N: 1 } });
    expect(log.written).to.equal("scscscsc");
  });

  it("warns of a cleanup that throws after a cut", () => {
    const [program, log] = loaded();
    expect(program.holds("call_cleanup((true ; true), throw(late)), !")).to.equal(true);
    expect(log.written).to.match(/a cleanup threw.*late/);
  });

  it("runs none for a goal that a limit stops", () => {
    const [program, log] = loaded();
    expect(() => program.first("call_cleanup((repeat, fail), write(c))", { maxSteps: 1000 })).to.throw(/step/);
    expect(log.written).to.equal("");
  });
});
