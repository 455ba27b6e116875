import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove";
import { openRecorded } from "../../../dist/hosts/durable/open.js";
import { MemoryStore } from "../../support/records.js";
import { rejection } from "../../support/rejection.js";

const GRAPH = `
  :- dynamic edge/2, open/1.
  :- table path/2, far(_, _, min), wins/1.
  :- table shut/1 as dynamic.
  edge(1, 2). edge(2, 3).
  path(X, Y) :- path(X, Z), edge(Z, Y).
  path(X, Y) :- edge(X, Y).
  far(X, Y, 1) :- edge(X, Y).
  far(X, Y, N) :- far(X, Z, M), edge(Z, Y), N is M + 1.
  wins(X) :- edge(X, Y), \\+ wins(Y).
  game(X, R) :- catch((wins(X) -> R = won ; R = lost), error(circular_negation(_), _), R = drawn).
`;
const GRAPH_GOAL = `@findall(Y, path(From, Y), Ys), @(far(1, 3, Far) -> true ; Far = none), @game(From, Game),
  @aggregate_all(count, edge(_, _), Edges), @aggregate_all(max(A), edge(A, _), Top), @findall(O, open(O), Open),
  @(shut(2) -> Shut = yes ; Shut = no), @(\\+ path(4, 4))`;

describe("a stored goal with tables", () => {
  const node = fc.integer({ min: 1, max: 4 });
  const edge = fc.tuple(node, node).map(([a, b]) => `edge(${a}, ${b})`);
  const rules = fc.constantFrom(
    null,
    "open(X) :- path(1, X). open(2).",
    "shut(X) :- open(X), \\+ edge(X, _).",
    "open(X) :- edge(X, _), !. open(0).",
  );
  const change = fc.oneof(
    fc.record({ assert: fc.array(edge, { maxLength: 2 }), retract: fc.array(edge, { maxLength: 3 }) }),
    node.map((From) => ({ set: { From } })),
    fc.constantFrom({ retract: ["open(2)"] }, { assert: ["open(9)"] }),
    fc.tuple(fc.constantFrom("a", "b"), rules).map(([name, text]) => ({ rules: { [name]: text } })),
  );

  async function outcome(live, each) {
    const { status, changed, reasons } = await live.changeAsync(each);
    const why = reasons.map(({ message }) => message.replace(/\b_[A-Z]?\d+\b/g, "_"));
    return { status, changed, why, values: live.names.map((name) => live.get(name)), rules: live.rules };
  }

  it("answers, and gives reasons, as one that never stopped", async () => {
    const [program, options] = [load(GRAPH), { inputs: { From: 1 } }];
    const seen = new Set();
    const agrees = async (changes) => {
      const [steady, store] = [program.open(GRAPH_GOAL, options), new MemoryStore()];
      (await store.open(program, GRAPH_GOAL, options)).close();
      for (const each of changes) {
        const wanted = await outcome(steady, each);
        expect(await outcome(await store.open(program, GRAPH_GOAL), each)).to.deep.equal(wanted);
        seen.add(wanted.status).add(steady.get("Game")).add(steady.get("Shut"));
      }
    };
    const changes = fc.array(change, { minLength: 8, maxLength: 12 });
    await fc.assert(fc.asyncProperty(changes, agrees), { seed: 15, numRuns: 8 });
    expect([...seen]).to.include.members(["accepted", "refused", "won", "lost", "drawn"]);
  });

  it("rebuilds them under the limits of the opening, and then repairs them", async () => {
    const program = load(":- dynamic n/1. :- forall(between(1, 3000, N), assertz(n(N))).");
    const [store, goal] = [new MemoryStore(), "@aggregate_all(sum(_N), (n(_N), _N >= 0), Sum)"];
    await store.open(program, goal);
    expect(await rejection(store.open(program, goal, { maxSteps: 500 }))).to.include({ limit: "steps" });
    const live = await store.open(program, goal);
    expect((await live.changeAsync({ assert: ["n(0)"] }, { maxSteps: 500 })).proved).to.deep.equal([]);
    await live.changeAsync({ retract: ["n(3000)"] }, { maxSteps: 500 });
    expect(live.get("Sum")).to.equal((2999 * 3000) / 2);
  });

  it("is of another program once a declaration differs", async () => {
    const declarations = ["", ":- table p/1.", ":- table p(min).", ":- table p(max).", ":- table p/1 as dynamic."];
    for (const first of declarations) {
      const store = new MemoryStore();
      await store.open(load(`${first} p(2). p(1).`), "p(X)");
      for (const second of declarations.filter((each) => each !== first))
        expect(await rejection(store.open(load(`${second} p(2). p(1).`), "p(X)"))).to.include({ reason: "changed" });
    }
  });

  describe("that read sources", () => {
    const TEXT = `
      :- dynamic item/1. :- table dear/1, loops/0.
      item(tea). item(jam).
      dear(I) :- item(I), price(I, P), P > 5.
      loops :- price(tea, 9), \\+ loops.`;
    let prices, fetched, store;
    const sources = { "price/2": (item) => (fetched.push(item), prices[item]) };
    const start = (goal = "@findall(I, dear(I), Dear)") => store.open(load(TEXT, { sources }), goal);
    beforeEach(() => ([prices, fetched, store] = [{ tea: 9, jam: 1, ham: 7 }, [], new MemoryStore()]));

    it("fetches nothing on opening, and has the values of the last refresh", async () => {
      const first = await start();
      prices.jam = 2;
      expect((await first.refresh()).proved).to.deep.equal([]);
      expect(JSON.parse(store.records.get('source/"price(jam,_)"')).terms).to.include(2);
      [prices, fetched] = [{ tea: 1, jam: 8 }, []];
      const second = await start();
      expect([second.get("Dear"), fetched]).to.deep.equal([["tea"], []]);
      await second.refresh();
      expect(second.get("Dear")).to.deep.equal(["jam"]);
    });

    it("stores a value that a view fetched first", async () => {
      const first = await start();
      first.view("price(ham, P)");
      await first.changeAsync({ assert: ["item(ham)"] });
      fetched = [];
      expect([(await start()).get("Dear"), fetched]).to.deep.equal([["ham", "tea"], []]);
    });

    for (const restarts of [false, true])
      it(`drops the values that are no longer read${restarts ? ", across a restart" : ""}`, async () => {
        let live = await start();
        expect(store.count("source")).to.equal(2);
        await live.changeAsync({ retract: ["item(_)"] });
        if (restarts) live = await start();
        prices.jam = 8;
        await live.changeAsync({ assert: ["item(jam)"] });
        expect([store.count("source"), (await start()).get("Dear")]).to.deep.equal([1, ["jam"]]);
      });

    for (const [what, edit] of Object.entries({
      refresh: { refresh: ["price(_, _)"] },
      fact: { assert: ["item(ham)"] },
    }))
      it(`looks again after a ${what} only if that touches a circle which an actor caught`, async () => {
        const goal = "@catch((loops -> R = yes ; R = no), _, R = circle)";
        await (await start(goal)).changeAsync({});
        [prices.tea, fetched] = [1, []];
        const live = await start(goal);
        expect([live.get("R"), fetched]).to.deep.equal(["circle", []]);
        expect((await live.changeAsync(edit)).proved).to.have.length(what === "refresh" ? 1 : 0);
        expect(live.get("R")).to.equal(what === "refresh" ? "no" : "circle");
      });
  });
});

describe("stored sets of rules", () => {
  const [TEXT, GOAL] = [":- dynamic p/1. p(X) :- X = own.", "@findall(X, p(X), Xs)"];
  const SETS = { z: "p(X) :- X = z. p(gone). p(kept).", a: 'p(X) :- X = "a".', empty: "" };
  let store;
  const adopting = (text) => store.open(load(text), GOAL, { adopt: true });

  beforeEach(async () => {
    const live = await (store = new MemoryStore()).open(load(TEXT), GOAL);
    await live.changeAsync({ rules: { z: SETS.z } });
    await live.changeAsync({ assert: ["p(between)"], retract: ["p(gone)"] });
    await live.changeAsync({ rules: { a: SETS.a, empty: "" } });
  });

  for (const [how, texts] of Object.entries({ reopening: [], "two adoptions": [`${TEXT} q.`, `${TEXT} r.`] }))
    it(`keep their order, and can be replaced and removed, after ${how}`, async () => {
      for (const text of texts) await adopting(text);
      const start = () => store.open(load(texts.at(-1) ?? TEXT), GOAL);
      const live = await start();
      expect(live.rules).to.deep.equal(SETS);
      expect([...live.query("p(X)")].map(({ text }) => text.X).join()).to.equal("own,z,kept,between,[97]");
      await live.changeAsync({ rules: { z: "p(new).", a: null, empty: null } });
      const again = await start();
      expect([again.text("Xs"), again.rules]).to.deep.equal(["[own,between,new]", { z: "p(new)." }]);
      await again.changeAsync({ rules: { z: null } });
      expect([again.text("Xs"), store.count("rules"), store.count("fact")]).to.deep.equal(["[own,between]", 0, 2]);
    });

  it("have their effects in an aggregate that is proved after a restart", async () => {
    let written = "";
    const program = load(":- dynamic p/1.", { output: (text) => (written += text) });
    const [kept, goal] = [new MemoryStore(), "@(N > 0, findall(_X, p(_X), Xs))"];
    await (await kept.open(program, goal, { inputs: { N: 1 } })).changeAsync({ rules: { loud: "p(1) :- write(p)." } });
    const live = await kept.open(program, goal);
    for (const N of [2, 3]) await live.changeAsync({ set: { N } });
    expect(written).to.equal("ppp");
  });

  it("are read as the adopting program reads text", async () => {
    const live = await adopting(`:- set_prolog_flag(double_quotes, atom). ${TEXT}`);
    expect(live.text("Xs")).to.equal("[own,z,kept,between,a]");
    await live.changeAsync({ rules: { z: null } });
    expect(live.text("Xs")).to.equal("[own,between,a]");
  });

  it("stop an adoption that cannot take them", async () => {
    const before = new Map(store.records);
    const error = await rejection(adopting("p(static)."));
    expect(error.reason).to.equal("changed");
    expect(error.message).to.match(/rules "a" do not fit.*\n.*p\/1 is not dynamic/);
    expect(store.records).to.deep.equal(before);
  });
});

describe("a view of a stored goal", () => {
  for (const fails of [false, true])
    it(`shows only what is stored, if it is opened during a write that ${fails ? "fails" : "succeeds"}`, async () => {
      let duringWrite = () => {};
      const write = async () => duringWrite();
      const live = await openRecorded(load(GRAPH), "@findall(Y, path(1, Y), Ys)", { records: [], write });
      const views = [live.view("path(1, Y)")];
      const heard = [];
      let later = Promise.resolve();
      duringWrite = () => {
        views.push(live.view("path(1, Y)"));
        later = live.viewAsync("path(1, Y)");
        heard.push(views.map(({ size }) => size));
        for (const view of views) view.subscribe(({ added }) => heard.push(added));
        if (fails) throw new Error("The disk is full.");
      };
      const changing = live.changeAsync({ assert: ["edge(3, 4)"] });
      await (fails ? rejection(changing) : changing);
      views.push(await later);
      expect(views.map(({ size }) => size)).to.deep.equal(fails ? [2, 2, 2] : [3, 3, 3]);
      expect(heard).to.deep.equal(fails ? [[2, 2]] : [[2, 2], [{ Y: 4 }], [{ Y: 4 }]]);
    });
});
