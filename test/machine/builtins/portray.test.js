import { expect } from "chai";
import { PrologError, load } from "reprove";
import { WAYS } from "../../support/prolog.js";

const TEXT = `
  portray(pin(_)) :- write(masked).
  portray([secret|_]) :- write(hidden).
  portray(box(X)) :- write(<), print(X).
  portray(bad) :- throw(oops).
  boxes(0, end) :- !.
  boxes(N, box(B)) :- M is N - 1, boxes(M, B).`;

function printed(goal, [loading, asking] = WAYS.compiled) {
  let text = "";
  const holds = load(TEXT, { ...loading, output: (piece) => (text += piece) }).holds(goal, asking);
  return holds ? text : "failed";
}

describe("output that runs a goal", () => {
  for (const [goal, text] of [
    ["print([a, secret, pin(1) | pin(2)])", "[a,secret,masked|masked]"],
    ["print([secret, 1])", "hidden"],
    ["print('A' + pin(1) - '$VAR'(1))", "'A'+masked-B"],
    ["print(user_output, a is pin(1))", "a is masked"],
    ["writeq(pin(1)), write_term(pin(1), [portray(false)])", "pin(1)pin(1)"],
    ["write_term(f('A', pin(1)), [portray(true)])", "f(A,masked)"],
    ["format('~p~t~10|~p', [pin(1), box(pin(2))])", "masked    <masked"],
    ["format(atom(A), '~W', [f('A', pin(1)), [portray(true), quoted(true)]]), write(A)", "f('A',masked)"],
    ["format('~@ and ~@', [(member(X, [1, 2]), write(X)), write(b)]), var(X)", "1 and b"],
    ["format('~@', [fail])", "failed"],
    ["catch(print(f(bad)), E, write(E))", "oops"],
    ["format('~I ~2I ~I ~I', [1000000, 12345, -123456, 0])", "1_000_000 1_23_45 -123_456 0"],
  ])
    it(goal, () => {
      for (const way of Object.values(WAYS)) expect(printed(goal, way)).to.equal(text);
    });

  it("may print in its turn, to any depth", () => {
    expect(printed("boxes(20000, B), print(B)")).to.equal(`${"<".repeat(20_000)}end`);
  });

  it("names the predicate in an error of its own", () => {
    expect(() => printed("format('~p ~d', [a, b])")).to.throw(PrologError, "format/2");
  });
});
