import { expect } from "chai";
import { open } from "../../support/live.js";

describe("a live goal", () => {
  describe("under the paper's strategy", () => {
    const paper = { strategy: "paper" };
    const PETS =
      "pet(P) :- ran(pet), member(P, [cat, dog]). :- dynamic(toy/1). toy(ball). game(T) :- ran(game), toy(T).";
    const pets = () => open(PETS, "@pet(P), @game(T)", {}, paper);

    it("re-proves the actors that conflict with an input", () => {
      const { accept, refuse } = pets();
      expect(accept({ set: { P: "cat" } }).ran).to.equal("");
      const { ran, reasons } = accept({ set: { P: "dog" } });
      expect([ran, reasons[0].cause]).to.deep.equal(["pet", "conflict"]);
      expect(refuse({ set: { P: "emu" } }).values.P).to.equal("dog");
    });

    it("keeps the actors' values when an input is unset", () => {
      const { accept } = pets();
      accept({ set: { P: "dog" } });
      expect(accept({ unset: ["P"] })).to.deep.include({ ran: "", values: { P: "dog", T: "ball" } });
    });

    it("re-proves the readers of a fact", () => {
      const { ran, values } = pets().accept({ retract: ["toy(ball)"], assert: ["toy(rope)"] });
      expect([ran, values.T]).to.deep.equal(["game", "rope"]);
    });

    it("is held to an old child's value, where the informed strategy is not", () => {
      const text = "side(S) :- @(S = left) ; @(S = right).";
      open(text, "@side(S)", {}, paper).refuse({ set: { S: "right" } });
      open(text, "@side(S)").accept({ set: { S: "right" } });
    });
  });
});
