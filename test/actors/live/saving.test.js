import { readFileSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect } from "chai";
import { LimitError, StoreError, load } from "reprove";
import { certify, recordProofs } from "reprove/proofs";
import { manualSource, nextReport } from "../../support/manual-source.js";
import { MemoryStore } from "../../support/records.js";

const TEXT = ":- dynamic(f/1). :- dynamic(rule/1). pick(Need, Size) :- @member(Size, [10, 20, 30]), @(Size >= Need).";
const GOAL = "pick(Need, Size), @findall([_X], f(_X), Xs), @(Free = g(_))";
const throughJson = (data) => JSON.parse(JSON.stringify(data));
const open = (options) => load(TEXT).open(GOAL, { inputs: { Need: 5 }, facts: ["f(1)"], ...options });

function faultOf(work) {
  try {
    work();
  } catch (error) {
    return error instanceof StoreError ? error.reason : error;
  }
  return "none";
}

describe("a saved goal", () => {
  for (const strategy of ["informed", "paper"])
    it(`comes back to that very answer, which need not be the first (${strategy})`, () => {
      const program = load(TEXT);
      const live = program.open("@member(Size, [10, 20, 30])", { strategy });
      live.change({ set: { Size: 30 } });
      if (strategy === "paper") live.change({ unset: ["Size"] });
      const copy = program.open("@member(Size, [10, 20, 30])", { strategy, saved: throughJson(live.save()) });
      expect([copy.get("Size"), copy.inputs]).to.deep.equal([30, live.inputs]);
      expect(copy.change({ set: { Size: 20 } }).status).to.equal("accepted");
    });

  it("is restored as one change, to subscribers and views, with unchanged values the same objects", () => {
    const live = open();
    const [saved, view, heard] = [live.save(), live.view("f(X)"), []];
    live.change({ set: { Need: 25 }, assert: ["f(2)"], rules: { mine: "rule(X) :- f(X)." } });
    const [{ Xs, Free }, [row]] = [live.getSnapshot().values, view.rows];
    live.subscribe(({ changed }) => heard.push(changed, view.size));
    view.subscribe(({ removed }) => heard.push(removed));
    expect(live.restore(saved)).to.deep.include({ status: "accepted", retracted: ["f(2)"], asserted: [] });
    expect(heard).to.deep.equal([["Need", "Size", "Xs"], 1, [{ X: 2 }]]);
    expect([live.get("Xs")[0] === Xs[0], live.get("Free") === Free, view.rows[0] === row]).to.eql([true, true, true]);
    expect(live.rules).to.deep.equal({});
    live.change({ assert: ["f(3)"] });
    expect(view.size).to.equal(2);
  });

  it("takes the changes and the trials that have waited behind it", async () => {
    const live = open();
    const saved = live.save();
    live.change({ set: { Need: 15 } });
    const [, allowed, preview, refusal, report] = await Promise.all([
      live.restoreAsync(saved),
      live.allowedAsync("Need", [25, 35]),
      live.previewAsync({ set: { Need: 25 } }),
      live.explainAsync({ set: { Need: 35 } }),
      live.changeAsync({ set: { Need: 15 } }),
    ]);
    expect([allowed, preview.answer.values.Size, refusal.inputs]).to.deep.equal([[25], 30, ["Need"]]);
    expect([report.changed, live.get("Size"), live.inputs]).to.deep.equal([["Need", "Size"], 20, { Need: 15 }]);
  });

  it("keeps its snapshot if nothing differs", () => {
    const live = open();
    const snapshot = live.getSnapshot();
    expect(live.restore(live.save()).changed).to.deep.equal([]);
    expect(live.getSnapshot()).to.equal(snapshot);
  });

  it("proves nothing and fetches nothing again, not even for its views", async () => {
    const calls = [];
    const program = load("", {
      predicates: { "log/0": () => calls.push("log") > 0 },
      sources: { "rate/2": async (key) => calls.push(key) },
    });
    const live = await program.openAsync("@log, @rate(a, R)");
    const view = await live.viewAsync("rate(b, R)");
    const saved = live.save();
    await live.refresh();
    calls.length = 0;
    live.restore(saved);
    expect([live.get("R"), view.rows, calls]).to.deep.equal([2, [{ R: 3 }], []]);
  });

  it("is the committed goal, even in the middle of a change", async () => {
    let [rate, release] = [1, undefined];
    const gate = (n) => n === 1 || new Promise((resolve) => (release = resolve));
    const program = load(":- dynamic(f/1).", { predicates: { "gate/1": gate }, sources: { "rate/1": () => rate } });
    const live = program.open("@rate(R), @findall(_X, f(_X), Xs), @gate(N)", { inputs: { N: 1 } });
    const before = live.save();
    rate = 2;
    const changing = live.changeAsync({ set: { N: 2 }, assert: ["f(1)"], refresh: ["rate(_)"], rules: { a: "f(2)." } });
    await nextTurn();
    expect(live.save()).to.deep.equal(before);
    expect(live.restore(before).status).to.equal("queued");
    release(true);
    expect([(await changing).status, live.getSnapshot().values]).to.deep.equal(["accepted", { R: 1, Xs: [], N: 1 }]);
  });

  it("fetches again what was pending, and aborts what the goal was fetching", async () => {
    const { source, fetches } = manualSource();
    const program = load("", { sources: { "price/2": source } });
    const live = program.open("@source_status(price(I, P), _)", { inputs: { I: "tea" } });
    const saved = live.save();
    live.change({ set: { I: "jam" } });
    live.restore(saved);
    expect(fetches.map(({ key, signal }) => `${key} ${signal.aborted}`)).to.eql(["tea true", "jam true", "tea false"]);
    fetches[2].resolve(4);
    expect((await nextReport(live)).changed).to.deep.equal(["P"]);
  });

  it("is proved anew if a global variable that it read has another value", () => {
    const program = load(":- nb_setval(k, 1).");
    const saved = program.open("@nb_getval(k, V)").save();
    program.holds("nb_setval(k, 2)");
    expect(program.open("@nb_getval(k, V)", { saved }).get("V")).to.equal(2);
  });

  it("opens from data that version 2 of the format wrote", () => {
    const { text, goal, saved } = JSON.parse(readFileSync(new URL("../../fixtures/saved-v2.json", import.meta.url)));
    const live = load(text, { sources: { "price/2": () => 9 } }).open(goal, { saved, paused: true });
    expect(live.getSnapshot().text).to.deep.equal({
      Size: "30",
      Need: "5",
      Xs: "[2.0,b,7]",
      P: "4",
      S: "failed(down)",
    });
    expect(live.change({ rules: { more: null } }).changed).to.deep.equal(["Xs"]);
  });

  it("still names the line of a dynamic rule that throws", () => {
    const live = load(":- dynamic(p/2).\np(a, X) :- X > 1.", { name: "p.pl" }).open();
    live.change({ rules: { mine: "\n\np(b, X) :- X > 2." } });
    live.restore(live.save());
    expect(() => live.holds("p(a, ten)")).to.throw("p.pl:2");
    expect(() => live.holds("p(b, ten)")).to.throw("mine:3");
  });

  it("can fill a new store", async () => {
    const [store, saved] = [new MemoryStore(), open({ inputs: { Need: 15 } }).save()];
    await store.open(load(TEXT), GOAL, { saved });
    expect((await store.open(load(TEXT), GOAL)).get("Size")).to.equal(20);
  });

  it("leaves the goal as it was if a view reaches a limit on it", () => {
    const live = load(":- dynamic(f/1).").open("@findall(_X, f(_X), Xs)", { facts: ["f(1000000)"] });
    const saved = live.save();
    live.change({ replace: [["f(_)", "f(2)"]] });
    const view = live.view("f(_N), between(1, _N, I)");
    expect(faultOf(() => live.restore(saved, { maxSteps: 1000 }))).to.be.instanceOf(LimitError);
    live.change({ assert: ["f(3)"] });
    expect([live.get("Xs"), view.size]).to.deep.equal([[2, 3], 3]);
  });

  it("shows its actors to an inspector in place of the old ones", () => {
    const actors = new Set();
    const live = open({ inspect: ({ actorRef }) => actors.add(actorRef) });
    const running = () => [...actors].filter((actor) => actor.getSnapshot().status === "active").length;
    const before = running();
    live.restore(live.save());
    expect(running()).to.equal(before);
    live.close();
    expect(running()).to.equal(0);
  });

  it("is refused if it is damaged, and nothing is lost", () => {
    const live = open();
    const saved = live.save();
    const withRecords = (records) => ({ ...saved, records });
    const damaged = [null, 5, [], {}, JSON.stringify(saved), { ...saved, version: "2" }, withRecords(null)];
    for (const [key, text] of Object.entries(saved.records))
      for (const other of [undefined, 7, "null", text.slice(1), text.replace(/\d/, (digit) => (+digit + 5) % 10)])
        if (key !== "meta" || !other?.includes?.('"version":7'))
          damaged.push(withRecords({ ...saved.records, [key]: other }));
    live.change({ set: { Need: 15 } });
    for (const data of damaged.map(throughJson)) {
      expect(
        faultOf(() => live.restore(data)),
        JSON.stringify(data),
      ).to.equal("damaged");
      expect(faultOf(() => open({ saved: data }))).to.equal("damaged");
    }
    expect(faultOf(() => live.restore({ ...saved, version: 99 }))).to.equal("version");
    expect(live.get("Size")).to.equal(20);
  });

  it("is refused by another program or goal, unless that adopts it", () => {
    const [saved, other] = [open().save(), load(TEXT.replace("10", "11"))];
    expect(faultOf(() => other.open(GOAL, { saved }))).to.equal("changed");
    expect(faultOf(() => load(TEXT).open().restore(saved))).to.equal("changed");
    expect(other.open(GOAL, { saved, adopt: true }).getSnapshot().values).to.deep.include({ Size: 11, Xs: [[1]] });
  });
});

describe("the certificate of a restored goal", () => {
  it("is refused with the reason", () => {
    const live = open(recordProofs());
    live.restore(live.save());
    expect(() => certify(live)).to.throw(TypeError, "restored");
  });
});
