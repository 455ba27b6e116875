import { expect } from "chai";
import { load } from "reprove";
import { open } from "../../support/live.js";

describe("a live goal", () => {
  describe("with :=", () => {
    const THEMES = `
      theme(T) :- member(T, [light, dark, sepia]). ink(light, black). ink(dark, white). ink(sepia, brown).
      prefer(Wish, T) :- ( Wish == none -> true ; T := Wish ).`;
    const themes = () => open(THEMES, "@theme(T), @ink(T, Ink), @prefer(Wish, T)", { Wish: "none" });

    it("overrides earlier actors, follows the new value, and withdraws", () => {
      const { accept } = themes();
      const inks = ["dark", "sepia", "none", "dark"].map((Wish) => accept({ set: { Wish } }).values.Ink);
      expect(inks).to.deep.equal(["white", "brown", "black", "white"]);
    });

    it("is refused a value that an earlier actor cannot prove", () => {
      expect(themes().refuse({ set: { Wish: "neon" } }).values).to.include({ T: "light", Wish: "none" });
    });

    it("cannot override an input", () => {
      const { accept, refuse } = themes();
      accept({ set: { T: "sepia" } });
      refuse({ set: { Wish: "dark" } });
      expect(accept({ set: { Wish: "dark" }, unset: ["T"] }).values.Ink).to.equal("white");
    });
  });
});

describe("an override in a parent that is proved again", () => {
  it("proves a child that follows it once, and only if the value differs", () => {
    const seen = [];
    const program = load("w(80). w(_). h(W) :- tick(W). g(V, K) :- @w(W), @h(W), W := V, K > 0.", {
      predicates: { "tick/1": (value) => seen.push(value) > 0 },
    });
    const live = program.open("@g(V, K)", { inputs: { V: 100, K: 1 } });
    seen.length = 0;
    live.change({ set: { V: 120 } });
    live.change({ set: { K: 2 } });
    expect(seen).to.deep.equal([120]);
  });
});
