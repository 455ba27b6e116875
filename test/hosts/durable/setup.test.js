import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { load } from "reprove";
import { imageOf, programFrom } from "../../../dist/hosts/durable/image.js";
import { ROOT } from "../../support/command.js";
import { MemoryStore } from "../../support/records.js";

const reasonOf = (opening) =>
  opening.then(
    () => "opened",
    ({ reason, message }) => reason ?? message,
  );

describe("a stored goal whose program has directives", () => {
  for (const [before, after, goal, wanted] of [
    [":- nb_setval(v, 1).", ":- nb_setval(v, 1.0).", "nb_getval(v, X)", "1.0"],
    [":- nb_setval(v, 1).", ":- initialization(nb_setval(v, 2)).", "X = unread", "unread"],
    ["", ":- nb_setval(v, 2).", "catch(nb_getval(v, X), _, X = none)", "2"],
    ["", ":- set_prolog_flag(unknown, fail).", "catch((p -> true ; X = no), _, X = error)", "no"],
    [":- set_prolog_flag(debug, on).", "", "current_prolog_flag(debug, X)", "off"],
    [":- op(200, xfx, to).", ":- op(300, xfx, to).", "current_op(X, _, to)", "300"],
    ["", ":- op(0, yfx, mod).", "findall(P, current_op(P, _, mod), X)", "[]"],
    ["p.", ":- dynamic(p/0). p.", "(predicate_property(p, dynamic) -> X = yes ; X = no)", "yes"],
  ])
    it(`notices that "${before}" has become "${after}"`, async () => {
      const store = new MemoryStore();
      await store.open(load(before), goal);
      expect(await reasonOf(store.open(load(after), goal))).to.equal("changed");
      expect((await store.open(load(after), goal, { adopt: true })).text("X")).to.equal(wanted);
      expect(await reasonOf(store.open(load(after), goal))).to.equal("opened");
    });

  it("takes no notice of their order, their layout or their output", async () => {
    const store = new MemoryStore();
    const directives = [":- nb_setval(a, f(_A)).", ":- nb_setval(b, 2).", ":- op(9, fy, p).", ":- op(9, fy, q)."];
    await store.open(load(directives.join(" ")), "nb_getval(a, _)");
    const text = `${directives.toReversed().join("\n").replace("_A", "_B")} :- write(hello).`;
    expect(await reasonOf(store.open(load(text, { output() {} }), "nb_getval(a, _)"))).to.equal("opened");
  });

  it("opens although one reads the clock, and is proved anew if the proof has looked at that value", async () => {
    let now = 0;
    const text = ":- clock(T), nb_setval(start, T). p(no, 0). p(yes, T) :- nb_getval(start, T).";
    const program = () => load(text, { predicates: { "clock/1": () => [++now] } });
    const store = new MemoryStore();
    const start = (loaded, options) => store.open(loaded, "@p(Ask, T)", { inputs: { Ask: "no" }, ...options });
    await start(program());
    const second = program();
    await (await start(second)).changeAsync({ set: { Ask: "yes" } });
    expect((await start(programFrom(imageOf(second)))).get("T")).to.equal(2);
    expect((await start(program())).getSnapshot().values).to.deep.equal({ Ask: "yes", T: 3 });
  });

  it("is proved anew if its proof read two values of one global variable", async () => {
    const store = new MemoryStore();
    const program = load(":- nb_setval(k, 1). p(I, X) :- nb_getval(k, K), X is I * K.");
    const set = (k) => [...program.query(`nb_setval(k, ${k})`)];
    const live = await store.open(program, "@p(I, X)", { inputs: { I: 1 } });
    set(5);
    await live.changeAsync({ set: { I: 2 } });
    set(1);
    expect((await store.open(program, "@p(I, X)")).get("X")).to.equal(2);
  });
});

describe("records of version 1, under the paper's strategy", () => {
  const fixture = (name) => readFileSync(join(ROOT, "test/fixtures", name), "utf8");
  const goal = "@open_ended(Items, Open), @(length(Items, Total), write(billed)), @(extras(Count) -> true ; Count = 0)";

  it("open whole, and are rewritten by the first change", async () => {
    const store = new MemoryStore(Object.entries(JSON.parse(fixture("records-v1-paper.json"))));
    let bills = 0;
    const start = () =>
      store.open(load(fixture("store-v1-lists.pl"), { output: () => bills++ }), goal, { strategy: "paper" });
    const live = await start();
    expect([live.get("Total"), live.get("Count"), store.lastBatch.size]).to.deep.equal([15, 30, 0]);
    await live.changeAsync({ assert: ["extra([])"] });
    expect([JSON.parse(store.records.get("meta")).version, store.count("actor")]).to.deep.equal([2, live.size]);
    const again = await start();
    expect([again.getSnapshot().text, again.facts().length, bills]).to.deep.equal([live.getSnapshot().text, 2, 0]);
    await again.changeAsync({ set: { Items: [1, 2] } });
    expect(again.get("Total")).to.equal(2);
  });

  it("are refused if a predicate has become dynamic", async () => {
    const store = new MemoryStore(Object.entries(JSON.parse(fixture("records-v1-paper.json"))));
    const program = load(`:- dynamic(sum/2). ${fixture("store-v1-lists.pl")}`);
    expect(await reasonOf(store.open(program, goal, { strategy: "paper" }))).to.equal("changed");
  });
});

describe("a goal of version 1 whose program has settings", () => {
  it("opens under adopt although a source is down, and is proved anew once it is up", async () => {
    let rate = null;
    const sources = { "rate/1": () => rate ?? expect.fail("down") };
    const program = () => load(":- op(700, xfx, costs).", { sources });
    const store = new MemoryStore(
      Object.entries(JSON.parse(readFileSync(join(ROOT, "test/fixtures/records-v1-source.json"), "utf8"))),
    );
    const rateOnOpening = async () => (await store.open(program(), "@rate(X)", { adopt: true })).get("X");
    expect(await rateOnOpening()).to.equal(2);
    rate = 3;
    expect(await rateOnOpening()).to.equal(3);
  });
});
