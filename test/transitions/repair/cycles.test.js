import { expect } from "chai";
import { load } from "reprove";
import { liveContract, querySoundAndComplete } from "reprove/proofs";
import { answers, WAYS } from "../../support/prolog.js";

describe("an override that shows a variable to earlier actors", () => {
  for (const [way, [loading, asking]] of Object.entries(WAYS)) {
    const all = (text, goal) => answers(load(text, loading), goal, asking);

    it(`lets none of them close a cycle, ${way}`, () => {
      expect(all("p(f(A), B) :- B := A.", "@p(_Y, _Z), @p(_Z, _Y)")).to.deep.equal([]);
    });

    it(`lets no actor between them see a cycle, ${way}`, () => {
      const text = "shut(a, _). shut(g(Z), Z). wrap(f(_)). move(f(V), Y) :- Y := V.";
      const goal = "@shut(_Y, _Z), @wrap(_Z), @copy_term(_Y-_Z, _), @move(_Z, _Y), _Y := g(_)";
      expect(all(text, goal)).to.deep.equal([]);
    });

    it(`still lets them bind it, ${way}`, () => {
      const [first] = all("", "@member(Y, [a, g(h(1))]), @(Z = f(_A), Y := g(_A))");
      expect(first).to.equal("Y = g(h(1)), Z = f(h(1))");
    });
  }

  it("keeps a re-proof from taking up an old variable that it has just bound", () => {
    const program = "p(f(_), f(_)). p(f(_), f(B)) :- B := C, C := B. r(_, _). r(B, A) :- B := A, B := f(_).";
    const goal = "@r(X, Z), @p(Y, Y), @p(Z, Y), @r(f(Z), Z)";
    expect(querySoundAndComplete({ program, goal })).to.deep.equal({ status: "holds" });
  });

  it("refuses a change that only a cyclic term would satisfy", () => {
    const program = ":- dynamic(d/2). d(_, _). p(B, f(C)) :- B := C.";
    const changes = ["d(f(_), g(_, _))", "d(f(A), g(A, _))", "d(A, A)"].map((fact) => ({
      retract: ["d(_, _)"],
      assert: [fact],
    }));
    expect(liveContract({ program, goal: "@d(X, Y), @p(Y, X)", changes })).to.deep.equal({ status: "holds" });
  });
});
