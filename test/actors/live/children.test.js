import { expect } from "chai";
import { open } from "../../support/live.js";

describe("a live goal", () => {
  describe("keeps children", () => {
    const WORDS = `
      letters(Words, Sum) :- ran(parent), each(Words, Ns), sum_list(Ns, Sum).
      each([], []). each([W|Ws], [N|Ns]) :- @count(W, N), each(Ws, Ns).
      count(W, N) :- ran(W), atom_length(W, N).`;
    const words = () => open(WORDS, "@letters(Words, Sum)", { Words: ["to", "be", "free"] });

    it("whose goals come again, in any order", () => {
      const { accept } = words();
      expect(accept({ set: { Words: ["not", "to", "be", "free"] } }).ran).to.equal("parent not");
      const { ran, values, proved } = accept({ set: { Words: ["free", "to"] } });
      expect([ran, values.Sum, proved]).to.deep.equal(["parent", 6, ["letters([free,to],6)"]]);
    });

    it("and retires the rest", () => {
      const { live, accept } = words();
      for (let n = 0; n < 100; n++) accept({ set: { Words: ["to", `w${n}`] } });
      expect([live.size, live.actors().length]).to.deep.equal([4, 4]);
    });

    it("but not one whose reads changed too", () => {
      const text = ":- dynamic(rate/1). rate(2). pay(H, P) :- H > 0, @rate(R), P is H * R.";
      const { accept } = open(text, "@pay(H, P)", { H: 1 });
      expect(accept({ set: { H: 10 }, retract: ["rate(_)"], assert: ["rate(3)"] }).values.P).to.equal(30);
    });

    it("and finds a kept child's other answers, earlier ones included", () => {
      const { accept } = open("root(Square, N) :- @between(1, 9, N), N * N =:= Square.", "@root(Square, N)", {
        Square: 25,
      });
      expect([64, 4].map((Square) => accept({ set: { Square } }).values.N)).to.deep.equal([8, 2]);
    });
  });
});
