import { expect } from "chai";
import { Compound, PrologError, Unbound, load } from "reprove";
import { open } from "../../support/live.js";

describe("a live goal", () => {
  describe("reads facts", () => {
    const DESKS = `:- dynamic(desk/2). desk(ann, 1). desk(bo, 2). wall(north).
      at(Who, D) :- ran(Who), ( desk(Who, N) -> D = N ; D = home ).`;
    const desks = () => open(DESKS, "@at(ann, A), @at(bo, B), @at(cy, C)");

    it("by key, also where it found nothing", () => {
      const { accept } = desks();
      expect(accept({ retract: ["desk(bo, _)"] })).to.deep.include({ ran: "bo", changed: ["B"] });
      expect(accept({ assert: ["desk(cy, 7)"] })).to.deep.include({ ran: "cy", values: { A: 1, B: "home", C: 7 } });
      expect(accept({ assert: ["desk(dee, 8)"], retract: ["desk(eve, _)"] }).ran).to.equal("");
    });

    it("by a key in any argument", () => {
      const { accept } = open(
        `${DESKS} users(N, L) :- ran(N), findall(W, desk(W, N), L).`,
        "@users(1, X), @users(2, Y)",
      );
      expect(accept({ assert: ["desk(cy, 2)"] })).to.deep.include({
        ran: "2",
        values: { X: ["ann"], Y: ["bo", "cy"] },
      });
    });

    it("through clause/2 and a goal built at run time", () => {
      const { accept } = open(DESKS, "@clause(desk(ann, A), true), @(_G =.. [desk, ann, B], call(_G))");
      expect(accept({ retract: ["desk(ann, _)"], assert: ["desk(ann, 5)"] }).values).to.deep.equal({ A: 5, B: 5 });
    });

    it("given as terms, whose text stays text", () => {
      const { live, accept } = desks();
      const odd = "1). desk(bo, 9";
      const change = {
        retract: [new Compound("desk", [new Unbound("_"), 1])],
        assert: [new Compound("desk", ["ann", odd])],
      };
      expect(accept(change).values).to.deep.equal({ A: odd, B: 2, C: "home" });
      expect(live.facts()).to.have.length(2);
    });

    it("of its own, apart from other goals and from queries", () => {
      const program = load(":- dynamic(n/1). n(1).");
      const [one, two] = [0, 1].map(() =>
        program.open("@findall(N-Tag, n(N), L), length(L, Count)", { inputs: { Tag: "a" } }),
      );
      one.change({ assert: ["n(2)", "n(3)"] });
      const [{ values }] = program.query("assertz(n(4)), findall(N, n(N), L)");
      for (const live of [one, two]) live.change({ set: { Tag: "b" } });
      expect([one.get("Count"), two.get("Count"), values.L]).to.deep.equal([3, 1, [1, 4]]);
    });

    for (const effect of [
      "assertz(desk(cy, 3))",
      "asserta(desk(cy, 3))",
      "retract(desk(ann, _))",
      "retractall(desk(_, _))",
      "abolish(desk/2)",
    ])
      it(`but may not ${effect}`, () => {
        const { live } = open(DESKS, `@( Go == yes -> ${effect} ; true )`, { Go: "no" });
        const permission = (error) => error instanceof PrologError && error.term.args[0].name === "permission_error";
        expect(() => live.change({ set: { Go: "yes" } }))
          .to.throw()
          .that.satisfies(permission);
        expect(live.facts()).to.have.length(2);
      });
  });
});
