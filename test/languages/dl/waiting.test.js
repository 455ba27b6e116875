import { expect } from "chai";
import { LimitError } from "reprove";
import { load, loadAsync } from "reprove/dl";

const failure = (promise) =>
  promise.then(
    () => expect.fail("it succeeded"),
    (error) => error,
  );
const never = () => new Promise(() => {});

async function all(answers) {
  const found = [];
  for await (const answer of answers) found.push(String(answer));
  return found;
}

describe("DL's sources", () => {
  it("have one value in a transaction and its goal, and another in the next or in a query", () => {
    let count = 0;
    const board = load("tick(N) | count(C) => seen(N, C).", { sources: { "count/1": () => ++count } });
    const { added, answer } = board.change({ assert: ["tick(1)", "tick(2)"] }, { goal: "count(C)" });
    expect([added.slice(2), answer.values.C]).to.deep.equal([["seen(1,1)", "seen(2,1)"], 1]);
    expect(board.change("assert(tick(3))").added).to.deep.equal(["tick(3)", "seen(3,2)"]);
    expect([...board.query("count(A), count(B)")].map(String)).to.deep.equal(["A = 3, B = 3"]);
  });

  for (const axioms of ["", ":- table hot/0."])
    it(`wake a match that failed on an old value ${axioms}`, () => {
      let [heat, fetches] = [10, 0];
      const board = load(
        `${axioms} hot <= heat(H), H > 30. room(1). room(2). room(R) | hot => alarm(R). veto => false.`,
        {
          sources: { "heat/1": () => (fetches++, heat) },
        },
      );
      expect(board.change({}).added).to.deep.equal([]);
      heat = 40;
      expect(board.change("assert(veto)").status).to.equal("refused");
      expect(board.change({}).added).to.deep.equal(["alarm(1)", "alarm(2)"]);
      board.change({});
      expect(fetches).to.equal(4);
    });

  it("leave a match alone while its value stands, and are not fetched for one that is gone", () => {
    let [tries, isDown] = [0, false];
    const board = load("a. a | try, heat(20) => b.", {
      predicates: { "try/0": () => ++tries > 0 },
      sources: { "heat/1": () => (isDown ? expect.fail("down") : 10) },
    });
    board.change({});
    expect(tries).to.equal(1);
    isDown = true;
    expect(() => board.change({})).to.throw("down");
    expect(board.change("retract(a)").removed).to.deep.equal(["a"]);
  });
});

describe("DL's asynchronous forms", () => {
  const RULES = `a(X) | twice(X, Y) => [assert(half(X)); (Z := next(Y) or next(Y, 0)?; Z := 0)] b(Z).
    consuming rules c(X) | twice(X, Y) => <next(Y, Z)?> d(Z).`;
  const open = (text, next = async (x) => [x, x + 1]) =>
    loadAsync(text, { sources: { "twice/2": async (x) => 2 * x }, predicates: { "next/2": next } });

  it("wait in conditions, tests, assignments and goals", async () => {
    const board = await open(`a(1). ${RULES}`);
    expect(board.facts()).to.deep.equal(["a(1)", "b(3)", "half(1)"]);
    const { added, answer } = await board.changeAsync("assert(c(2))", { goal: "twice(4, X)" });
    expect([added, answer.values.X]).to.deep.equal([["d(5)"], 8]);
    expect(await all(board.queryAsync("(b(X) ; d(X)), next(X, Y)"))).to.deep.equal(["X = 3, Y = 4", "X = 5, Y = 6"]);
  });

  it("are named by the synchronous ones", async () => {
    expect(() => load("| s(X) => a(X).", { sources: { "s/1": async () => 1 } })).to.throw(TypeError, "loadAsync");
    const board = await open(RULES);
    expect(() => board.change("assert(a(1))")).to.throw(TypeError, "changeAsync");
    expect(() => [...board.query("twice(1, X)")]).to.throw(TypeError, "queryAsync");
    expect(board.facts()).to.deep.equal([]);
  });

  it("undo a transaction whose wait is cut short, or fails", async () => {
    let next = never;
    const board = await open(RULES, (x) => next(x));
    expect(await failure(board.changeAsync("assert(a(1))", { timeout: 20 }))).to.be.instanceOf(LimitError);
    const controller = new AbortController();
    next = () => (setTimeout(() => controller.abort("enough")), never());
    expect(await failure(board.changeAsync("assert(a(1))", { signal: controller.signal }))).to.equal("enough");
    next = () => Promise.reject(new Error("broken"));
    expect((await failure(board.changeAsync("assert(a(1))"))).message).to.include("broken");
    expect(board.facts()).to.deep.equal([]);
    next = async (x) => [x, 7];
    expect((await board.changeAsync("assert(a(1))")).added).to.deep.equal(["a(1)", "half(1)", "b(7)"]);
  });

  it("take turns, and a signal takes one out of the queue", async () => {
    let openGate;
    const gate = new Promise((resolve) => (openGate = resolve));
    const board = await open(RULES, (x) => gate.then(() => [x, x + 1]));
    const controller = new AbortController();
    const first = board.changeAsync("assert(c(1))");
    const dropped = failure(board.changeAsync("assert(c(2))", { signal: controller.signal }));
    const faulty = failure(board.changeAsync("assert(unknown)"));
    const last = board.changeAsync("assert(c(3))");
    const seen = all(board.queryAsync("d(X)"));
    controller.abort("enough");
    expect(await dropped).to.equal("enough");
    openGate();
    expect([(await first).added, (await last).added]).to.deep.equal([["d(3)"], ["d(7)"]]);
    expect(await faulty).to.be.instanceOf(RangeError);
    expect(await seen).to.deep.equal(["X = 3", "X = 7"]);
  });

  it("hear a signal inside an endless condition or action", async () => {
    for (const rule of ["a | loop => b.", "a => [while true do skip od] b."]) {
      const board = load(`loop <= loop. ${rule}`, { maxSteps: Infinity });
      const controller = new AbortController();
      setTimeout(() => controller.abort("enough"));
      expect(await failure(board.changeAsync("assert(a)", { signal: controller.signal }))).to.equal("enough");
    }
  });
});
