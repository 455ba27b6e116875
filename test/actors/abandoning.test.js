import { expect } from "chai";
import { setTimeout as sleep } from "node:timers/promises";
import { LimitError, load } from "reprove";
import { WAYS } from "../support/prolog.js";

/** `row/1` is a generator, and `open/1` gives the number of those that have begun and not ended. */
function withRows(text, options) {
  const count = { open: 0 };
  const predicates = {
    *"row/1"() {
      count.open++;
      try {
        yield* [[1], [2], [3]];
      } finally {
        count.open--;
      }
    },
    async *"slow_row/1"() {
      count.open++;
      try {
        yield* [[1], [2], [3]];
      } finally {
        count.open--;
      }
    },
    "open/1": () => [count.open],
  };
  return { count, program: load(text, { predicates, ...options }) };
}

describe("a host's generator", () => {
  for (const [way, [loading, asking]] of Object.entries(WAYS))
    for (const [body, open] of [
      ["row(_)", 1],
      ["row(_), !", 0],
      ["row(_), once(row(_))", 1],
      ["(row(_) -> true)", 0],
      ["\\+ \\+ row(_)", 0],
      ["catch((row(_), throw(up)), up, true)", 0],
      ["row(_), catch(catch((row(_), row(_), throw(up)), other, true), up, true)", 1],
      ["row(_), @true, !", 0],
      ["catch((row(_), @throw(up)), up, true)", 0],
    ])
      it(`is ${open === 0 ? "closed" : "open"} straight after ${body}, ${way}`, () => {
        const { program, count } = withRows(`p(N) :- ${body}, open(N).`, loading);
        const [answer] = program.query("p(N)", asking);
        expect([answer.values.N, count.open]).to.deep.equal([open, 0]);
      });

  it("is closed by an uncaught error, and by a limit", () => {
    const { program, count } = withRows("");
    expect(() => [...program.query("@row(_), throw(up)")]).to.throw("up");
    expect(() => [...program.query("row(_), repeat, fail", { maxSteps: 500 })]).to.throw(LimitError);
    expect(count.open).to.equal(0);
  });

  it("is closed by a break out of for await", async () => {
    const { program, count } = withRows("");
    for await (const _ of program.query("slow_row(_)")) break;
    await sleep(0);
    expect(count.open).to.equal(0);
  });

  it("is closed when a live goal commits, and when it is closed in mid-change", async () => {
    const { program, count } = withRows("wait(N) :- N < 3 -> true ; repeat, fail.");
    const live = program.open("@(row(R), R >= N), @wait(N)", { inputs: { N: 1 } });
    live.change({ set: { N: 2 } });
    expect([live.get("R"), count.open]).to.deep.equal([2, 0]);
    const endless = live.changeAsync({ set: { N: 3 } }).catch(({ message }) => message);
    while (count.open === 0) await sleep(1);
    live.close();
    expect([await endless, count.open]).to.deep.equal(["The live goal is closed.", 0]);
  });

  it("that throws as it closes is a warning", () => {
    const warnings = [];
    const rows = { next: () => ({ value: [1] }), return: () => expect.fail("stuck") };
    const program = load("", { predicates: { "row/1": () => rows }, errorOutput: (text) => warnings.push(text) });
    expect([...program.query("row(R), !")]).to.have.length(1);
    expect(warnings.join("")).to.include("stuck");
  });
});

describe("after an abort", () => {
  for (const [who, goal] of [
    ["a host predicate", "stop"],
    ["the output function", "write(stop)"],
    ["the input function", "get_char(_)"],
    ["a source", "fetched(_)"],
  ])
    it(`by ${who}, no effect starts`, () => {
      const stop = new AbortController();
      const effects = [];
      const abort = () => (stop.abort(new Error("aborted")), "x");
      const program = load(`:- dynamic(done/0). p :- ${goal}, assertz(done), effect, write(late).`, {
        predicates: { "stop/0": () => abort() === "x", "effect/0": () => effects.push("effect") > 0 },
        sources: { "fetched/1": abort },
        output: (text) => (text === "stop" ? abort() : effects.push(text)),
        input: abort,
      });
      expect(() => [...program.query("p", { signal: stop.signal })]).to.throw("aborted");
      expect([effects, [...program.query("done")]]).to.deep.equal([[], []]);
    });

  it("the changes that wait their turn are rejected at once, and never run", async () => {
    let release;
    const seen = [];
    const gate = (x) => (seen.push(x), x !== 2 || new Promise((resolve) => (release = resolve)));
    const live = await load("", { predicates: { "gate/1": gate } }).openAsync("@gate(X)", { inputs: { X: 1 } });
    const stop = new AbortController();
    const first = live.changeAsync({ set: { X: 2 } });
    const waiting = Array.from({ length: 20 }, () => live.changeAsync({ set: { X: 3 } }, { signal: stop.signal }));
    const last = live.changeAsync({ set: { X: 4 } });
    stop.abort("no longer wanted");
    expect(new Set((await Promise.allSettled(waiting)).map(({ reason }) => reason))).to.have.keys("no longer wanted");
    release(true);
    await Promise.all([first, last]);
    expect(seen).to.deep.equal([1, 2, 4]);
  });
});

describe("runs that overlap", () => {
  const first = async (query) => (await query[Symbol.asyncIterator]().next()).value;
  function printing() {
    const printed = [];
    const text = "tag(W, Ms, A) :- with_output_to(atom(A), (write(W), pause(Ms), write(W))).";
    const predicates = {
      "pause/1": (ms) => sleep(ms, true),
      "nested/0": () => (expect(() => [...program.query("repeat, fail", { maxSteps: 9 })]).to.throw(LimitError), true),
    };
    const streams = { output: (piece) => printed.push(piece), errorOutput: (piece) => printed.push(`!${piece}`) };
    const program = load(text, { predicates, ...streams });
    return { program, printed };
  }

  it("keep their own captures and current output", async () => {
    const { program, printed } = printing();
    const goals = ["tag(x, 2, A)", "tag(y, 8, A)", "write(a), pause(4), write(b)"];
    const answers = await Promise.all(
      [...goals, "set_output(user_error), pause(1), write(c), set_output(user_output)"].map((goal) =>
        first(program.query(goal)),
      ),
    );
    expect([answers[0].values.A, answers[1].values.A, printed.toSorted((a, b) => a.localeCompare(b))]).to.deep.equal([
      "xx",
      "yy",
      ["!c", "a", "b"],
    ]);
  });

  it("do not end each other's captures by failing", () => {
    const [answer] = printing().program.query("with_output_to(atom(A), (write(x), nested, write(y)))");
    expect(answer.values.A).to.equal("xy");
  });

  it("leave nothing behind when one times out in a capture, and a lasting choice when one ends", async () => {
    const { program, printed } = printing();
    expect(await first(program.query("tag(x, 500, _)", { timeout: 5 })).catch(({ name }) => name)).to.equal(
      "LimitError",
    );
    for (const goal of ["write(a), set_output(user_error)", "write(b)"]) await first(program.query(goal));
    expect(printed).to.deep.equal(["a", "!b"]);
  });
});

describe("a host's mistake", () => {
  it("in an input function that gives no text is an error", () => {
    for (const piece of [null, 7, Promise.resolve("a")])
      expect(() => [...load("", { input: () => piece }).query("read(_)")]).to.throw(TypeError, "must return a string");
  });

  it("in a subscriber's promise goes to onError", async () => {
    const errors = [];
    const live = load("").open("@(A > 0)", { inputs: { A: 1 }, onError: (error) => errors.push(error.message) });
    live.subscribe(() => Promise.reject(new Error("late")));
    live.change({ set: { A: 2 } });
    await sleep(0);
    expect(errors).to.deep.equal(["late"]);
  });
});
