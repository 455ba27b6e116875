import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { Compound, LimitError, PrologError, SourceError, Unbound, lifecycleChart, load } from "reprove";
import { createMachine } from "xstate";
import { open, room } from "../../support/live.js";
import { MemoryStore } from "../../support/records.js";
import { rejection } from "../../support/rejection.js";

const DIFFERENT = "@member(A, [1, 2, 3]), @member(B, [1, 2, 3]), @(A \\== B)";
const WORK =
  "work(N) :- integer(N), !, down(N). work(spin) :- work(spin). down(0) :- !. down(N) :- M is N - 1, down(M).";
const askAll = (live, name, value) => [
  live.preview({ set: { [name]: value } }).status,
  live.allowed(name, [value]),
  live.explain({ set: { [name]: value } })?.inputs,
];

describe("preview", () => {
  it("gives the report and the answer of the change, and keeps them through later changes", () => {
    const { live } = room();
    const before = live.getSnapshot();
    const preview = live.preview({ set: { W: 5 } });
    expect(live.getSnapshot()).to.equal(before);
    live.change({ set: { Name: "den", D: 1 } });
    live.change({ set: { Name: "hall", D: 4 } });
    const { answer, ...report } = preview;
    expect(report).to.deep.equal({ ...live.change({ set: { W: 5 } }) });
    expect(answer.values).to.deep.equal({ W: 5, D: 4, A: 20, T: 2, Name: "hall", Sign: "HALL" });
  });

  it("gives a refusal without an answer, and throws what the change would", () => {
    const { live } = room();
    expect(live.preview({ set: { W: 0 } })).to.deep.equal(live.change({ set: { W: 0 } }));
    expect(() => live.preview({ set: { W: "wide" } })).to.throw(PrologError);
    expect(() => live.preview({ set: { Nobody: 1 } })).to.throw(RangeError);
  });

  it("shows an unbound variable under the name that it has and will have", () => {
    const { live, accept } = open("box(_, f(_)).", "@(N > 0, box(N, B))", { N: 1 });
    const { B } = live.getSnapshot().text;
    for (const N of [2, 3, 4]) {
      live.preview({ set: { N: 9 } });
      const { changed, answer } = live.preview({ set: { N } });
      expect([changed, answer.text.B]).to.deep.equal([["N"], B]);
      expect(accept({ set: { N } }).changed).to.deep.equal(["N"]);
    }
  });

  it("takes back facts, rules and tables, and tells no view", () => {
    const { live } = open(
      ":- dynamic e/2. :- table r/2. e(a, b). r(X, Y) :- e(X, Y). r(X, Z) :- r(X, Y), e(Y, Z).",
      "@aggregate_all(count, r(a, _), N)",
    );
    const view = live.view("r(a, To)");
    const heard = [];
    view.subscribe(({ added }) => heard.push(...added.map(({ To }) => To)));
    const [rows, facts, change] = [
      view.rows,
      live.facts(),
      { assert: ["e(b, c)"], rules: { back: "e(c, a) :- 1 < 2." } },
    ];
    expect(live.preview(change).answer.values.N).to.equal(3);
    expect(view.rows).to.equal(rows);
    expect([live.facts(), live.rules, heard]).to.deep.equal([facts, {}, []]);
    live.change(change);
    expect(heard).to.have.members(["a", "c"]);
  });
});

describe("allowed", () => {
  it("gives the caller's own candidates, in their order", () => {
    const { live } = open("", "@member(P, [[1], f(a), [2]]), @(P \\== Not)", { Not: [2] });
    const candidates = [new Compound("f", ["a"]), [2], [3], [1]];
    expect(live.allowed("P", candidates)).to.have.ordered.members([candidates[0], candidates[3]]);
    expect(live.allowed("P", [])).to.deep.equal([]);
  });

  it("lets other choices move, but not other inputs", () => {
    const { live, accept } = open("", DIFFERENT);
    expect(live.allowed("B", [1, 2, 3, 4])).to.deep.equal([1, 2, 3]);
    accept({ set: { A: 1, B: 2 } });
    expect(live.allowed("B", [1, 2, 3, 4])).to.deep.equal([2, 3]);
  });

  it("leaves out a candidate that makes the program throw", () => {
    expect(open("", "@(Y is 6 // X)", { X: 1 }).live.allowed("X", [0, 2, "a", 3])).to.deep.equal([2, 3]);
  });

  it("checks its arguments before it proves anything", () => {
    const proved = [];
    const live = load("", { predicates: { "see/1": (x) => proved.push(x) > 0 } }).open("@see(X)", { inputs: { X: 0 } });
    expect(() => live.allowed("Y", [])).to.throw(RangeError);
    expect(() => live.allowed("X", "ab")).to.throw(TypeError, "must be an array");
    expect(() => live.allowed("X", [1, new Unbound("V")])).to.throw(TypeError, "Cannot set X");
    expect(proved).to.deep.equal([0]);
  });

  it("gives each candidate the whole of maxSteps, and throws if one passes it", () => {
    const { live } = open(WORK, "@work(N)", { N: 0 }, { maxSteps: 2000 });
    expect(live.allowed("N", Array(30).fill(300))).to.have.length(30);
    expect(() => live.allowed("N", [1, 5000])).to.throw(LimitError);
    expect(live.allowed("N", [1, 5000], { maxSteps: 100_000 })).to.deep.equal([1, 5000]);
  });

  it("has one time limit for all the candidates", () => {
    const { now } = Date;
    let time = 0;
    const { live } = open("", "@(N > 0, slow)", { N: 1 }, { predicates: { "slow/0": () => (time += 40) > 0 } });
    try {
      Date.now = () => time;
      expect(live.allowed("N", [2, 3], { timeout: 100 })).to.deep.equal([2, 3]);
      expect(() => live.allowed("N", [2, 3, 4, 5], { timeout: 100 })).to.throw(LimitError, "time limit");
    } finally {
      Date.now = now;
    }
  });
});

describe("explain", () => {
  it("is undefined for a change that would be accepted, and throws what the change would", () => {
    expect(room().live.explain({ set: { W: 1 } })).to.equal(undefined);
    expect(() => room().live.explain({ set: { W: "wide" } })).to.throw(PrologError);
  });

  it("leaves out an input that the refusal names, and fits the rest to what remains", () => {
    const { live, refuse } = open(
      ":- dynamic fits/2, sold/1. fits(1, 1). fits(2, 2). fits(2, 3). sold(1). sold(2).",
      "@member(A, [1, 2]), @member(B, [1, 2, 3]), @fits(A, B), @sold(B)",
      { A: 1 },
    );
    expect(refuse({ set: { B: 3 } }).refusal.inputs).to.deep.equal(["A", "B"]);
    const conflict = live.explain({ set: { B: 3 } });
    expect(conflict.inputs).to.deep.equal(["B"]);
    expect(conflict).to.deep.equal(refuse({ unset: ["A"], set: { B: 3 } }).refusal);
  });

  it("names no input if the facts are enough", () => {
    const { live } = open(":- dynamic n/1. n(1). n(2).", "@n(X)", { X: 1 });
    expect(live.explain({ retract: ["n(1)"] }).inputs).to.deep.equal(["X"]);
    const { inputs, facts, message } = live.explain({ retract: ["n(_)"] });
    expect([inputs, facts.at(-1)]).to.deep.equal([[], "n(_)"]);
    expect(message).to.equal(`n(X) fails; it depends on ${facts.join(", ")}`);
  });

  it("counts an input as needed if the program throws without it, and names hidden ones", () => {
    const { live } = open("", "@member(C, [1, 2]), @(_Most >= N)", { C: 1, _Most: 5, N: 1 });
    expect(live.explain({ set: { N: 6 } }).inputs).to.deep.equal(["_Most", "N"]);
  });

  it("leaves out an input that the program cannot do without, unless the failure depends on it", () => {
    for (const rows of [2, 12]) {
      const ids = Array.from({ length: rows }, (_, i) => i);
      const inputs = { ...Object.fromEntries(ids.map((i) => [`Q${i}`, 1])), Max: 5 };
      const live = load("").open(`${ids.map((i) => `@(T${i} is Q${i} * 2)`).join()}, @(T0 < Max)`, { inputs });
      expect(live.explain({ set: { Q0: 9 } }).inputs).to.deep.equal(["Q0", "Max"]);
    }
  });

  it("puts the conflict so far on the error, if a limit stops it", () => {
    const live = load("").open("@between(1, inf, A), @(A >= B)", { inputs: { A: 1, B: 1 } });
    const explain = () => live.explain({ set: { B: 1e9 } }, { maxSteps: 2000 });
    expect(explain).to.throw(LimitError).that.has.nested.deep.property("cause.inputs", ["A", "B"]);
  });

  it("drops an input of an impure goal that was needed only while another was set", () => {
    const { live } = open("", "@(C == no, (nonvar(A) ; var(B)) -> fail ; true)", { A: 1, B: 1, C: "yes" });
    expect(live.explain({ set: { C: "no" } }).inputs).to.deep.equal(["C"]);
  });

  it("finds the inputs that the paper's strategy does not blame", () => {
    const goal = "@member(A-B, [1-1, 2-2]), @member(C, [1, 2])";
    const { live } = open("", goal, { A: 1, C: 2 }, { strategy: "paper" });
    expect(askAll(live, "B", 2)).to.deep.equal(["refused", [], ["A", "B"]]);
    expect(askAll(live, "B", 1)).to.deep.equal(["accepted", [1], undefined]);
  });

  it("does not make the inputs that have no part in the conflict compete for their values", () => {
    // Together the As would take the values that the Bs need, and no search could sort that out in time.
    const [as, bs] = ["A", "B"].map((letter) => Array.from({ length: 10 }, (_, i) => `${letter}${i}`));
    const names = [...as, ...bs];
    const goal = names.flatMap((name, i) => [
      `@between(1, ${i < 10 ? 20 : 10}, ${name})`,
      ...names.slice(0, i).map((other) => `@(${name} \\== ${other})`),
    ]);
    const { live } = open("", goal.join(", "), Object.fromEntries([...bs, ...as].map((name, i) => [name, i + 1])));
    const before = live.getSnapshot();
    expect(live.explain({ set: { B9: 9 } }, { maxSteps: 100_000 }).inputs).to.deep.equal(["B8", "B9"]);
    expect(live.preview({}).answer).to.equal(before);
  });

  it("proves the failing actor only a few times, however many other inputs there are", () => {
    const names = Array.from({ length: 50 }, (_, i) => `X${i}`);
    const goal = ["@(ran(first), N > 0)", ...names.map((name) => `@member(${name}, [1, 2])`)].join(", ");
    let trials = 0;
    const inputs = Object.fromEntries([...names, "N"].map((name) => [name, 1]));
    const { live } = open("", goal, inputs, { predicates: { "ran/1": () => ++trials > 0 } });
    expect(live.explain({ set: { N: 0 } }).inputs).to.deep.equal(["N"]);
    expect(trials).to.be.below(10);
  });
});

describe("a trial", () => {
  it("is heard by a trace, but by no subscriber, inspector or action of the lifecycle", () => {
    const [heard, steps] = [[], []];
    const config = structuredClone(lifecycleChart.config);
    config.states.neutral.entry = () => heard.push("action");
    const options = { lifecycle: createMachine(config), inspect: () => heard.push("inspector") };
    const { live } = open("", DIFFERENT, { A: 1 }, { ...options, onStep: (event) => steps.push(event) });
    live.subscribe(() => heard.push("subscriber"));
    heard.length = steps.length = 0;
    askAll(live, "B", 1);
    askAll(live, "B", 3);
    expect(heard).to.deep.equal([]);
    expect(steps).not.to.deep.equal([]);
    live.change({ set: { B: 3 } });
    expect(heard).to.include.members(["action", "inspector", "subscriber"]);
  });

  it("fetches once for a whole call, and keeps neither the values nor the failures", () => {
    let [rate, fetches] = [2, 0];
    const source = () => (fetches++, rate ?? JSON.parse("{"));
    const stale = [];
    const live = load("", { sources: { "rate/2": source } }).open(
      "@member(C, [usd, gbp]), @member(N, [1, 2]), @rate(C, R), @(R * N < 9)",
      { inputs: { C: "usd", N: 2 }, onStale: (list) => stale.push(list), retry: false },
    );
    const change = { refresh: ["rate(_, _)"] };
    rate = 3;
    expect(live.preview(change).answer.values.R).to.equal(3);
    [rate, fetches] = [5, 0];
    expect(live.explain(change)).to.deep.include({ inputs: ["N"] });
    expect(fetches).to.equal(2);
    rate = undefined;
    expect(() => live.preview(change)).to.throw(SourceError);
    expect(() => live.allowed("C", ["gbp"])).to.throw(SourceError);
    expect([live.stale, stale, live.sourceCalls().length]).to.deep.equal([[], [], 1]);
    rate = 3;
    expect(live.change(change).changed).to.deep.equal(["R"]);
  });

  it("writes nothing to a store, and so need not wait for one", async () => {
    const [store, program] = [new MemoryStore(), load(":- dynamic n/1.")];
    const live = await store.open(program, `${DIFFERENT}, @findall(_N, n(_N), L)`, { inputs: { A: 1 } });
    const { lastBatch } = store;
    expect(askAll(live, "B", 1)).to.deep.equal(["refused", [], ["A", "B"]]);
    expect((await live.previewAsync({ assert: ["n(1)"] })).answer.values.L).to.deep.equal([1]);
    expect(store.lastBatch).to.equal(lastBatch);
    await live.changeAsync({ assert: ["n(2)"] });
    const restored = await store.open(program, `${DIFFERENT}, @findall(_N, n(_N), L)`);
    expect(restored.preview({ set: { B: 3 } }).answer.values).to.deep.equal({ A: 1, B: 3, L: [2] });
  });

  it("answers a subscriber at once, and before the changes that it has queued", async () => {
    const { live } = open("", DIFFERENT, { A: 1 });
    const seen = [];
    live.subscribe(() => {
      if (live.get("A") === 2) live.change({ set: { A: 3 } });
      seen.push(live.allowed("B", [1, 2, 3]).join(""));
    });
    expect(live.change({ set: { A: 2 } }).proved).to.include("member(2,[1,2,3])");
    await live.changeAsync({ set: { A: 1 } });
    expect(seen).to.deep.equal(["13", "12", "23"]);
  });

  it("throws inside a proof, where a change is queued as usual", () => {
    let inside = () => true;
    const { live } = open("", "@(N > 0, inside)", { N: 1 }, { predicates: { "inside/0": () => inside() } });
    inside = () => live.allowed("N", [1]).length > 0;
    expect(() => live.change({ set: { N: 2 } })).to.throw("allowed() cannot answer");
    expect(() => live.preview({ set: { N: 2 } })).to.throw("Use allowedAsync");
    inside = () => ((inside = () => true), live.change({ set: { N: 7 } }).status === "queued");
    expect(live.preview({ set: { N: 2 } }).answer.values.N).to.equal(2);
    expect(live.get("N")).to.equal(7);
  });

  it("takes its turn if it is asynchronous, and waits for promises", async () => {
    const predicates = { "differ/2": async (a, b) => a !== b };
    const live = await load("", { predicates }).openAsync("@member(A, [1, 2]), @member(B, [1, 2]), @differ(A, B)");
    const [, allowed, conflict, , preview] = await Promise.all([
      live.changeAsync({ set: { A: 2 } }),
      live.allowedAsync("B", [1, 2]),
      live.explainAsync({ set: { B: 2 } }),
      live.changeAsync({ set: { A: 1 } }),
      live.previewAsync({ set: { B: 2 } }),
    ]);
    expect([allowed, conflict.inputs, preview.status]).to.deep.equal([[1], ["A", "B"], "accepted"]);
    expect(() => live.allowed("A", [2])).to.throw(TypeError, "Async");
  });

  it("lets the event loop turn between short trials, and ends at an abort or a close", async () => {
    const { live } = open(WORK, "@work(N)", { N: 0 });
    const stop = new AbortController();
    setTimeout(() => stop.abort(new URIError("Stop.")));
    const many = Array(200_000).fill(1);
    expect(await rejection(live.allowedAsync("N", many, { signal: stop.signal }))).to.be.instanceOf(URIError);
    const asked = [live.previewAsync({ set: { N: "spin" } }), live.explainAsync({})].map(rejection);
    setTimeout(() => live.close());
    for (const error of await Promise.all(asked)) expect(error.message).to.equal("The live goal is closed.");
    expect(() => live.allowed("N", [1])).to.throw("closed");
  });

  it("leaves none of its states in memory, even while its preview is kept", async () => {
    setFlagsFromString("--expose-gc");
    const boards = [];
    const onTransition = ({ state }) => boards.push(new WeakRef(state.board));
    const { live } = open("", DIFFERENT, {}, { onTransition });
    boards.length = 0;
    const preview = live.preview({ set: { B: 1 } });
    const alive = () => boards.filter((board) => board.deref() !== undefined).length;
    // The optimizing compiler may hold one for a moment.
    for (let round = 0; round < 20 && alive() > 0; round++) {
      await new Promise((resolve) => setTimeout(resolve, 10 * round));
      runInNewContext("gc")();
    }
    expect(boards).not.to.deep.equal([]);
    expect([alive(), live.closed]).to.deep.equal([0, false]);
    expect(preview.answer.values).to.deep.equal({ A: 2, B: 1 });
  });
});
