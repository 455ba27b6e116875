import { expect } from "chai";
import { LimitError } from "reprove";
import { answers } from "../../../support/prolog.js";
import { withConstraints } from "./support.js";

const program = withConstraints(`
  added(X, Sum, Sum + X).
  nested(_, Formula, #\\ Formula).
  size([], 0).
  size([_|Items], N) :- N #> 0, N #= M + 1, size(Items, M).
  turns(0, _) :- !.
  turns(N, Old) :- X in 1..3, Y #= X + 1, Y #> 3, Old #> Z, Z = 0, M #= N - 1, turns(M, Old).
`);

const ENDLESS = {
  propagation: "X #> Y, Y #> X, X in 0..1000000000000",
  labeling: "length(L, 30), L ins 1..29, all_different(L), label(L)",
  optimization: "X in 0..1000000000000, labeling([max(X)], [X])",
};

describe("the limits of constraints over integers", () => {
  for (const [name, goal] of Object.entries(ENDLESS)) {
    it(`stop ${name} at maxSteps`, () => {
      expect(() => answers(program, goal, { maxSteps: 50_000 })).to.throw(LimitError, /steps/);
    });

    it(`stop ${name} at the timeout`, () => {
      expect(() => answers(program, goal, { timeout: 50 })).to.throw(LimitError, /time/);
    });

    it(`let timers run during asynchronous ${name}`, async () => {
      const controller = new AbortController();
      setTimeout(() => controller.abort("enough"), 30);
      const query = program.query(goal, { signal: controller.signal })[Symbol.asyncIterator]();
      expect(await query.next().catch((reason) => reason)).to.equal("enough");
    });
  }

  it("stop a store that outgrows maxMemory", () => {
    const goal = "numlist(1, 20000, _Ds), length(_Ss, 20000), serialized(_Ss, _Ds)";
    expect(() => answers(program, goal, { maxMemory: 40 })).to.throw(LimitError, /memory/);
  });

  for (const goal of ["X #> Y, Y #> X, X #> 0", "X #> abs(X)", "X #> X * X + Y, Y #> X, X #> 1", "Y #= 2 ^ X, X #> Y"])
    it(`are not needed by ${goal}`, () => expect(answers(program, goal, { maxSteps: 5000 })).to.have.length.below(2));

  const LARGE = {
    "a long sum": "length(_L, 20000), _L ins 0..1, foldl(added, _L, 0, _Sum), _Sum #= 20000, last(_L, X)",
    "a deep formula": "length(_L, 20000), foldl(nested, _L, X #= 1, _Formula), _Formula",
    "a long chain, in linear steps": "length(_L, 10000), chain(_L, #<), _L ins 1..10000, _L = [X|_]",
    "a recursion that raises bounds, in linear steps": "length(_L, 3000), size(_L, _N), X is _N - 2999",
    "a loop that constrains an old variable, in linear steps": "turns(10000, X), X #< 2",
  };
  for (const [name, goal] of Object.entries(LARGE))
    it(`allow ${name}`, () => expect(answers(program, goal, { maxSteps: 300_000 })).to.deep.equal(["X = 1"]));
});
