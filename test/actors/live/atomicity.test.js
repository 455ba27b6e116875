import { expect } from "chai";
import { LimitError, PrologError, Unbound } from "reprove";
import { open } from "../../support/live.js";

describe("a live goal", () => {
  describe("is atomic", () => {
    const RISKY = `:- dynamic(note/1). note(old).
      act(rest). act(divide) :- _ is 1 // 0. act(spin) :- spin. act(host) :- explode. spin :- spin.`;
    const predicates = { "explode/0": () => JSON.parse("{") };
    const ENDINGS = {
      "an error": ["divide", {}, PrologError],
      "a host predicate that throws": ["host", {}, PrologError],
      "a limit on steps": ["spin", { maxSteps: 5000 }, LimitError],
      "a limit on time": ["spin", { timeout: 20 }, LimitError],
      "an aborted signal": ["rest", { signal: AbortSignal.abort(new URIError("Stop.")) }, URIError],
    };
    for (const [ending, [Act, limits, kind]] of Object.entries(ENDINGS))
      it(`after ${ending}`, () => {
        const { live, accept } = open(
          RISKY,
          "@findall(N-X, note(N), Notes), @act(Act)",
          { X: 1, Act: "rest" },
          { predicates },
        );
        const before = live.getSnapshot();
        expect(() =>
          live.change({ set: { X: 2, Act }, retract: ["note(old)"], assert: ["note(new)"] }, limits),
        ).to.throw(kind);
        expect(live.getSnapshot()).to.equal(before);
        expect(live.inputs).to.deep.equal({ X: 1, Act: "rest" });
        accept({ set: { X: 3 } });
        expect(live.text("Notes")).to.equal("[old-3]");
      });

    it("after a refusal, down to the order of its facts", () => {
      const { live, accept, refuse } = open(
        ":- dynamic(n/1). n(1). n(2). n(3).",
        "@findall(N, (n(N), N > Min), [H|T])",
        { Min: 0 },
      );
      refuse({ retract: ["n(1)"], assert: ["n(4)"], set: { Min: 9 } });
      expect(accept({ set: { Min: -1 } }).values).to.include({ H: 1 });
      expect(live.get("T")).to.deep.equal([2, 3]);
    });

    it("and gives each change the whole of its limits", () => {
      const { live, accept } = open(
        "down(0) :- !. down(N) :- M is N - 1, down(M).",
        "@down(N)",
        { N: 0 },
        { maxSteps: 2000 },
      );
      for (let N = 300; N < 330; N++) accept({ set: { N } });
      expect(() => live.change({ set: { N: 5000 } })).to.throw(LimitError);
      expect(live.change({ set: { N: 5000 } }, { maxSteps: 100_000 }).status).to.equal("accepted");
    });

    const BAD = [
      [{ set: { Nobody: 1 } }, RangeError],
      [{ unset: ["Nobody"] }, RangeError],
      [{ set: { X: new Unbound("V") } }, TypeError],
      [{ set: { X: undefined } }, TypeError],
      [{ sett: { X: 2 } }, TypeError],
      [{ unset: "X" }, TypeError],
      [{ assert: "note(a)" }, TypeError],
      [{ assert: ["note(a)", "note("] }, PrologError],
      [{ assert: ["note(a). note(b)"] }, PrologError],
      [{ assert: ["note(a)", "act(fly)"] }, PrologError],
      [{ retract: ["note(old)", "act(rest)"] }, PrologError],
      [{ assert: ["unheard_of(1)"] }, PrologError],
    ];
    for (const [change, kind] of BAD)
      it(`when ${JSON.stringify(change)} is a ${kind.name}`, () => {
        const { live, accept } = open(RISKY, "@findall(N-X, note(N), Notes)", { X: 1 });
        expect(() => live.change({ set: { X: 2 }, ...change })).to.throw(kind);
        expect(live.get("X")).to.equal(1);
        accept({ set: { X: 3 } });
        expect(live.text("Notes")).to.equal("[old-3]");
      });
  });
});
