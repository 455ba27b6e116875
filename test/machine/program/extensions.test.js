import { expect } from "chai";
import { PrologError, extensions, load } from "reprove";
import { load as loadDl } from "reprove/dl";
import { loadKelps } from "reprove/kelps";
import { explore, laws } from "reprove/proofs";
import { control, test } from "../../../dist/machine/engine/builtin.js";
import { callClauses } from "../../../dist/machine/engine/interpreter.js";
import { Library } from "../../../dist/machine/program/library.js";
import { isStruct } from "../../../dist/machine/terms/term.js";
import { WAYS, answers } from "../../support/prolog.js";

/** `:- counted(Name/Arity)` has `calls/1` count the calls of a procedure. `twice(Fact)` is two clauses. */
class Counter {
  calls = 0;
}
const counting = {
  builtins: { "calls/1": test((engine, n) => engine.unify(n, engine.world.parts.get(Counter).calls)) },
  library: new Library(["no_calls(yes) :- calls(0).\n"]),
  directives: {
    "counted/1"({ world }, { args: [name, arity] }) {
      const code = control((engine, next, args) => {
        world.parts.get(Counter).calls++;
        return callClauses(engine, next, procedure, args);
      });
      const procedure = world.redefine(name, arity, { kind: "custom", code });
    },
  },
  expand: (term) => (isStruct(term, "twice", 1) ? [term.args[0], term.args[0]] : undefined),
};

describe("an extension", () => {
  const withCounting = { extensions: [...extensions, counting] };

  for (const [way, [loading, asking]] of Object.entries(WAYS))
    it(`can answer the calls of a procedure that has clauses, ${way}`, () => {
      const text = ":- counted(down/1). down(0). down(N) :- N > 0, M is N - 1, @down(M). go :- down(3).";
      const program = load(text, { ...loading, ...withCounting });
      expect(answers(program, "no_calls(A), @go, calls(N)", asking)).to.deep.equal(["A = yes, N = 4"]);
      expect(answers(program, "clause(down(0), true)")).to.have.length(1);
    });

  it("expands terms, beside the other extensions", () => {
    expect(answers(load("twice(p(1)). q(1) & q(2).", withCounting), "p(X), q(Y)")).to.have.length(2);
  });

  it("yields its names to the program, and is unknown to other programs", () => {
    expect(answers(load("calls(mine).", withCounting), "calls(X)")).to.deep.equal(["X = mine"]);
    expect(() => answers("", "calls(_)")).to.throw(PrologError, "Unknown procedure calls/1");
    expect(() => answers(load("", { extensions: [] }), "p => p")).to.throw(PrologError, "Unknown procedure");
  });
});

describe("the package's extensions", () => {
  const CHOICE = "size(small) & size(large). fine :- open => open.";

  it("are there in the explorer", () => {
    expect(explore(CHOICE, "@size(X), fine").answers.map(String)).to.deep.equal(["X = small"]);
  });

  it("are there in the laws", () => {
    const law = laws.find(({ name }) => name === "no-deadlock");
    const steps = [];
    const scribe = { resolved: (_, goal) => steps.push(goal.name), answered() {} };
    expect(law.check({ program: CHOICE, goal: "@size(X), fine" }, { scribe }).status).to.equal("holds");
    expect(steps).to.include.members(["size", "=>"]);
  });

  it("are there in DL Prolog", () => {
    const board = loadDl("", { prolog: [{ name: "sizes.pl", text: CHOICE }] });
    expect([...board.query("size(X), fine")].map(String)).to.deep.equal(["X = small"]);
  });

  it("are there in KELPS", () => {
    const program = loadKelps(`maxTime(3). actions buy(_). ${CHOICE} if size(X), fine then buy(X) from 1 to 2.`);
    expect([...program.run()].flatMap(({ actions }) => actions)).to.deep.equal(["buy(small)"]);
  });
});

describe("the deprecated option layer", () => {
  it("takes the place of the package's extensions", () => {
    const clauses = [{ head: "hello", body: "true", size: 0 }];
    const layer = { builtins: {}, clauses, expand: () => undefined, facet: () => "", unwrap: (goal) => goal };
    expect(answers(load("", { layer }), "hello, X = 1")).to.deep.equal(["X = 1"]);
    expect(answers(load("a & b.", { layer: undefined }), "X & _")).to.deep.equal(["X = a"]);
  });
});
