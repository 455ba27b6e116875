import { expect } from "chai";
import { load } from "reprove/dl";

describe("DLRL's scheduler", () => {
  function race(more = "") {
    const costs = { x: 5, y: 2 };
    let time = 0;
    const predicates = { "work/1": (name) => ((time += costs[name]), true) };
    const text = `consuming rules x: job => [work(x)?] done. y: job => [work(y)?] done. ${more}`;
    const board = load(text, { predicates, clock: () => time });
    return { board, costs, run: (jobs) => board.change({ assert: Array(jobs).fill("job") }).fired.join("") };
  }

  it("tries each rule, then keeps to the one of least average time", () => {
    const { board, costs, run } = race();
    expect(run(4)).to.equal("xyyy");
    costs.y = 10;
    expect(run(4)).to.equal("yyxx");
    expect(board.statistics).to.deep.equal({ x: { fired: 3, average: 5 }, y: { fired: 5, average: 5.2 } });
  });

  it("shows its statistics to events and to conditions", () => {
    const { board, run } = race("rules average(R, T) | T > 4 => slow(R). | fired(y, 2) => twice.");
    run(2);
    expect(board.facts()).to.deep.equal(["done", "done", "slow(x)"]);
    run(1);
    expect(board.facts()).to.include("twice");
  });

  it("drops a rule together with the one whose statistics it awaits", () => {
    const board = load("x: a => b. y: | fired(x, N), N > 0 => c.");
    expect(board.change("remove(x), remove(y), assert(a)").fired).to.deep.equal([]);
  });

  it("lets rules be replaced, added and removed", () => {
    const { board, run } = race();
    run(3);
    board.change({ rules: "x: job => quick." });
    expect(run(2)).to.equal("xx");
    expect(board.change("consuming rules z: done, done, done => three").added).to.deep.equal(["three"]);
    board.change({ remove: ["x"] });
    expect(run(1)).to.equal("y");
    expect(board.facts()).to.deep.equal(["done", "quick", "quick", "three"]);
    expect([...board.query("fired(x, _)")]).to.deep.equal([]);
    expect(() => board.change("remove(x)")).to.throw(RangeError);
  });
});
