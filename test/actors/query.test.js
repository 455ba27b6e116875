import { expect } from "chai";
import { LimitError, PrologError, load } from "reprove";
import { answers } from "../support/prolog.js";

describe("a query", () => {
  const program = load("nat(z). nat(s(N)) :- nat(N). loop :- loop.");

  it("is lazy", () => {
    const [first, second] = program.query("nat(N)");
    expect([first.text.N, second.text.N]).to.deep.equal(["z", "s(z)"]);
  });

  it("gives answers that read back as goals", () => {
    expect([...program.query("X = (a, b), Y = f(a, b)")].map(String)).to.deep.equal(["X = (a,b), Y = f(a,b)"]);
  });

  it("is async iterable", async () => {
    const found = [];
    for await (const { values } of program.query("X = 1 ; X = [a]")) found.push(values.X);
    expect(found).to.deep.equal([1, ["a"]]);
  });

  it("takes inputs as data, never as text", () => {
    expect([...program.query("X = Y", { inputs: { X: "a), loop, (b" } })][0].values.Y).to.equal("a), loop, (b");
    expect(() => program.query("X = Y", { inputs: { Z: 1 } })).to.throw(/no variable Z/);
  });

  it("ends at its limits", async () => {
    expect(() => [...program.query("loop", { maxSteps: 1000 })]).to.throw(LimitError, /1000 steps/);
    expect(() => [...program.query("loop", { timeout: 1 })]).to.throw(LimitError, /time/);
    const controller = new AbortController();
    setTimeout(() => controller.abort("enough"));
    const run = program.query("loop", { signal: controller.signal })[Symbol.asyncIterator]().next();
    expect(await run.catch((reason) => reason)).to.equal("enough");
  });

  it("reports an unknown procedure, from inside an actor too", () => {
    expect(() => [...program.query("@(nat(_), absent(1))")]).to.throw(PrologError, /absent\/1/);
  });

  it("obeys op/3", () => {
    expect(answers(":- op(200, xfy, ^^). t(a ^^ b ^^ c).", "t(_ ^^ X)")).to.deep.equal(["X = b^^c"]);
  });
});
