import { expect } from "chai";
import { certify, recordProofs, verify } from "reprove/proofs";
import { loadedFrom } from "../../../support/files.js";

const SHOP = `:- module(shop, [total/1, price/1, check/1]). :- dynamic price/1, tax/1. price(3). tax(2). rate(1).
  total(T) :- price(P), tax(X), T is P + X.
  check(X) :- G = tax, call(G, X), H = price(_), H, call(lists:append, [X], [], [X]).`;

for (const [title, main, dialect] of [
  ["no clash", "", "reprove"],
  ["a clash", "rate(0).", "reprove"],
  ["swi", "", "swi"],
])
  describe(`a module's names outside the machine, with ${title}`, () => {
    const program = () => loadedFrom({ main: `:- use_module(shop). ${main}`, shop: SHOP }, { dialect }).program;
    const tax = dialect === "swi" ? "shop:tax" : "tax";

    it("a change may qualify any fact, and its report shows names that read back", () => {
      const live = program().open("@total(T)");
      const report = live.change({
        retract: ["shop:tax(2)", "shop:price(3)"],
        assert: ["shop:tax(5)", "shop:price(1)"],
      });
      expect(live.get("T")).to.equal(6);
      expect(report.asserted).to.deep.equal([`${tax}(5)`, "price(1)"]);
      expect(live.change({ retract: [`${tax}(5)`] }).refusal.facts).to.include(`${tax}(_)`);
      expect(() => live.change({ assert: ["shop:nothing(1)"] })).to.throw(/^shop:nothing\/1 is not dynamic/);
    });

    it("a proof through qualified closures is valid", () => {
      const [answer] = program().query("check(X)", recordProofs());
      const { reason, assumptions } = verify(JSON.parse(JSON.stringify(certify(answer))), program());
      expect(reason).to.equal(undefined);
      expect(assumptions.filter(({ kind }) => kind !== "built-in")).to.deep.equal([]);
    });
  });
