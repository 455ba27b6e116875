import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import fc from "fast-check";
import { Compound, PrologError, SourceError, load, term, withSignal } from "reprove";
import { keepFresh } from "reprove/node";
import { manualSource, nextReport } from "../../support/manual-source.js";
import { MemoryStore } from "../../support/records.js";
import { rejection } from "../../support/rejection.js";

const TEXT = `
  :- dynamic(item/1).
  quote(Item, Quote) :- source_status(price(Item, P), S), ( S == ready -> Quote = P ; Quote = S ).
  each([], []).
  each([I|Is], [Q|Qs]) :- @quote(I, Q), each(Is, Qs).`;
const failed = (message) => new Compound("failed", [message]);

function shop(goal = "@quote(I, Q)", options = { inputs: { I: "tea" } }) {
  const { source, ...manual } = manualSource();
  const program = load(TEXT, { sources: { "price/2": source } });
  return { ...manual, program, live: program.open(goal, { retry: false, ...options }) };
}

/** Ends a fetch, and waits until the goal has taken it. */
function answer(live, fetch, value) {
  if (value instanceof Error) fetch.reject(value);
  else fetch.resolve(value);
  return live.whenFetched();
}

describe("source_status/2", () => {
  it("is pending, and then ready by a change of the goal's own", async () => {
    const { live, last } = shop();
    expect(live.get("Q")).to.equal("pending");
    last("tea").resolve(4);
    const report = await nextReport(live);
    expect([live.get("Q"), report.changed, report.reasons[0].cause]).to.deep.equal([4, ["Q"], "source"]);
  });

  it("keeps the user's edit when the source is down, and recovers by a retry", async () => {
    const { live, last, fetches } = shop(undefined, { inputs: { I: "tea" }, retry: { first: 1 } });
    expect(live.change({ set: { I: "jam" } }).status).to.equal("accepted");
    await answer(live, last("jam"), new Error("503"));
    expect(live.getSnapshot().values).to.deep.equal({ I: "jam", Q: failed("503") });
    expect(live.stale.map(({ call }) => call)).to.deep.equal(["price(jam,_)"]);
    while (fetches.length < 3) await sleep(1);
    last("jam").resolve(5);
    await nextReport(live);
    expect([live.get("Q"), live.stale]).to.deep.equal([5, []]);
  });

  it("takes at once what a source gives or throws at once, and fails on undefined", async () => {
    const price = (item) => (item === "oil" ? expect.fail("none") : { tea: 4 }[item]);
    const program = load(TEXT, { sources: { "price/2": price } });
    const live = program.open("each([tea, oil], Qs), \\+ quote(jam, _)", { retry: false });
    expect(live.get("Qs")).to.deep.equal([4, failed("none")]);
    await live.whenFetched();
    expect(live.stale).to.have.length(1);
  });

  it("has no more fetches of one source under way than the bound", async () => {
    let [running, most] = [0, 0];
    const price = async (n) => ((most = Math.max(most, ++running)), await nextTurn(), running--, n);
    const program = load(TEXT, { sources: { "price/2": price } });
    const Is = Array.from({ length: 200 }, (_, i) => i);
    for (const maxFetches of [undefined, 3]) {
      most = 0;
      const live = program.open("each(Is, Qs)", { inputs: { Is }, maxFetches });
      await live.whenFetched();
      await live.refresh();
      expect([live.get("Qs"), most]).to.deep.equal([Is, maxFetches ?? 32]);
    }
    expect(() => program.open("true", { maxFetches: 0 })).to.throw(RangeError, "maxFetches");
  });

  it("never begins a waiting fetch that nobody needs any more", async () => {
    const { live, fetches } = shop("each(Is, _)", { inputs: { Is: [1, 2, 3] }, maxFetches: 1 });
    live.change({ set: { Is: [3] } });
    await nextTurn();
    expect(fetches.map(({ key, signal }) => [key, signal.aborted])).to.deep.equal([
      [1, true],
      [3, false],
    ]);
  });

  it("shares its fetch with a plain call, which waits", async () => {
    const { live, fetches } = shop("@quote(tea, Q), @(On == yes -> price(tea, P) ; P = 0)", { inputs: { On: "no" } });
    const changing = live.changeAsync({ set: { On: "yes" } });
    await nextTurn();
    await Promise.all([answer(live, fetches[0], 4), changing]);
    expect([live.get("Q"), live.get("P"), fetches.length]).to.deep.equal([4, 4, 1]);
  });

  it("is pending again when a change refreshes a failure, and stays ready when it refreshes a value", async () => {
    const { live, last } = shop();
    await answer(live, last("tea"), new Error("down"));
    live.change({ refresh: ["price(_, _)"] });
    expect(live.get("Q")).to.equal("pending");
    await answer(live, last("tea"), 4);
    live.change({ refresh: ["price(_, _)"] });
    await answer(live, last("tea"), new Error("down"));
    expect([live.get("Q"), live.stale.length]).to.deep.equal([4, 1]);
  });

  it("lets a value that the goal refuses hold back no other, and shows it as a failure", async () => {
    const goal = "each([a, b, c], Qs), @(\\+ memberchk(0, Qs))";
    const { live, fetches } = shop(goal, {});
    fetches.forEach(({ resolve }, i) => resolve([1, 0, 3][i]));
    await live.whenFetched();
    const [a, b, c] = live.get("Qs");
    expect([a, b.name, c, live.stale.length]).to.deep.equal([1, "failed", 3, 1]);
    expect(b.args[0]).to.include("refused");
  });

  it("reports what the program throws on a value", async () => {
    const errors = [];
    const goal = "@quote(tea, Q), @(Q == ten -> _ is Q + 1 ; true)";
    const { live, last } = shop(goal, { onError: (error) => errors.push(error) });
    await answer(live, last("tea"), "ten");
    expect([errors.length, errors[0] instanceof PrologError, live.get("Q").name]).to.deep.equal([1, true, "failed"]);
  });

  it("works in views and aggregates, and lends its statuses to the goal's queries", async () => {
    const facts = Array.from({ length: 12 }, (_, i) => term`item(${i})`);
    const goal = "aggregate_all(sum(_P), (item(_I), source_status(price(_I, _P), ready)), Sum)";
    const { live, fetches } = shop(goal, { facts });
    const view = live.view("item(I), quote(I, pending)");
    expect([live.get("Sum"), view.size, fetches.length]).to.deep.equal([0, 12, 12]);
    for (const { key, resolve } of fetches) resolve(key);
    await live.whenFetched();
    expect([live.get("Sum"), view.size, live.first("quote(7, Q)").values.Q]).to.deep.equal([66, 0, 7]);
  });

  it("asks a slow source nothing for a trial", () => {
    const { live, fetches } = shop();
    expect(live.allowed("I", ["jam", "oil"])).to.deep.equal(["jam", "oil"]);
    expect([live.preview({ set: { I: "jam" } }).answer.values.Q, fetches.length]).to.deep.equal(["pending", 1]);
  });

  it("has a trial see what a source answers at once, and leave no fetch behind", () => {
    const { source, fetches } = manualSource();
    const price = (item) => ({ oil: 0 })[item] ?? source(item);
    const live = load(TEXT, { sources: { "price/2": price } }).open("@quote(I, Q), @(Q \\== 0)", {
      inputs: { I: "tea" },
    });
    expect(live.allowed("I", ["jam", "oil"])).to.deep.equal(["jam"]);
    live.preview({ refresh: ["price(_, _)"] });
    expect(fetches.map(({ signal }) => signal.aborted)).to.deep.equal([false, true, true]);
  });

  it("is not turned into a plain call by a trial", async () => {
    const { live, last } = shop("@quote(tea, Q), @(On == yes -> price(tea, _) ; true)", { inputs: { On: "no" } });
    await answer(live, last("tea"), 4);
    live.preview({ set: { On: "yes" } });
    expect(live.change({ refresh: ["price(_, _)"] }).status).to.equal("accepted");
  });

  it("resumes in the middle of a trial", async () => {
    const { live, last } = shop("@quote(tea, Q), @(On == yes -> price(jam, _) ; true)", {
      inputs: { On: "no" },
      paused: true,
    });
    const previewing = live.previewAsync({ set: { On: "yes" } });
    await nextTurn();
    live.resume();
    last("jam").resolve(1);
    await Promise.all([previewing, answer(live, last("tea"), 4)]);
    expect(live.get("Q")).to.equal(4);
  });

  it("retries and polls each call by itself, so one that hangs holds up no other", async () => {
    let [rounds, price] = [0, undefined];
    const source = async (item) => {
      if (item === "a" && rounds++ > 0) await new Promise(() => {});
      return price ?? Promise.reject(new Error("down"));
    };
    const live = load(TEXT, { sources: { "price/2": source } }).open("each([a, b], [_, B])", {
      retry: { first: 1, longest: 2 },
    });
    while (rounds < 2) await sleep(1);
    for (price = 5; live.get("B") !== 5;) await sleep(1);
    const stop = keepFresh(live, { every: 1, watchFiles: false });
    for (price = 6; live.get("B") !== 6;) await sleep(1);
    stop();
    live.close();
    expect(rounds).to.equal(2);
  });

  it("keeps a call stale through a restore, although it has a value", async () => {
    const { live, last } = shop();
    await answer(live, last("tea"), 4);
    live.change({ refresh: ["price(_, _)"] });
    await answer(live, last("tea"), new Error("down"));
    live.restore(live.save());
    expect([live.get("Q"), live.stale.length]).to.deep.equal([4, 1]);
  });

  it("fetches nothing while the goal is paused", async () => {
    const { live, fetches } = shop(undefined, { inputs: { I: "tea" }, paused: true });
    live.change({ set: { I: "jam" } });
    expect(fetches).to.deep.equal([]);
    for (const method of ["resume", "pause", "resume"]) live[method]();
    expect(fetches.map(({ key, signal }) => `${key} ${signal.aborted}`)).to.deep.equal(["jam true", "jam false"]);
    await answer(live, fetches[1], 5);
    expect(live.get("Q")).to.equal(5);
  });

  it("aborts a retry when the goal is paused, and retries again when it resumes", async () => {
    const { live, fetches } = shop(undefined, { inputs: { I: "tea" }, retry: { first: 1 } });
    await answer(live, fetches[0], new Error("down"));
    while (fetches.length < 2) await sleep(1);
    live.pause();
    await sleep(10);
    expect([fetches.length, fetches[1].signal.aborted]).to.deep.equal([2, true]);
    live.resume();
    while (fetches.length < 3) await sleep(1);
    live.close();
  });

  it("is as stale and as slow after a restore as before it", async () => {
    const { live, fetches } = shop();
    await answer(live, fetches[0], new Error("down"));
    const { stale } = live;
    live.restore(live.save());
    await answer(live, fetches[1], 4);
    live.restore(live.save());
    expect([live.allowed("I", ["jam"]), fetches.length]).to.deep.equal([["jam"], 2]);
    live.change({ set: { I: "oil" } });
    await answer(live, fetches[2], new Error("down"));
    live.restore(live.save());
    expect(live.stale).to.deep.equal(JSON.parse(JSON.stringify(stale).replaceAll("tea", "oil")));
  });

  it("leaves a goal that was opened synchronously free, however long its own change takes", async () => {
    const { live, last } = shop("@quote(tea, Q), @(Q == pending ; \\+ (between(1, 3000000, N), N < 0))", {});
    last("tea").resolve(4);
    for (; live.get("Q") === "pending"; await nextTurn()) expect(live.phase).to.equal("settled");
  });

  it("comes back from a store with its values, and fetches again what it lacked", async () => {
    const { program, fetches, last } = shop("true", {});
    const store = new MemoryStore();
    const first = await store.open(program, "each([a, b, c], Qs)", { retry: false });
    last("a").resolve(1);
    last("b").reject(new Error("down"));
    await nextReport(first);
    first.close();
    fetches.length = 0;
    const second = await store.open(program, "each([a, b, c], Qs)", { retry: false });
    expect(second.get("Qs")).to.deep.equal([1, failed("down"), "pending"]);
    for (const { key, resolve } of fetches) resolve(key);
    await second.whenFetched();
    expect((await store.open(program, "each([a, b, c], Qs)")).get("Qs")).to.deep.equal([1, "b", "c"]);
  });

  it("says what is wrong with its call, and yields to a program's own", () => {
    const { program } = shop("true", {});
    expect(() => program.holds("source_status(item(_), _)")).to.throw(PrologError, "item/1");
    expect(() => program.holds("source_status(price(_, _), _)")).to.throw(PrologError, "Instantiation");
    expect(load("source_status(a, b).").holds("source_status(a, b)")).to.equal(true);
  });

  it("ends with the newest value of each call, in whatever order fetches end", async () => {
    const action = fc.record({ kind: fc.nat(7), n: fc.nat(20), items: fc.subarray(["a", "b", "c", "d"]) });
    const property = fc.asyncProperty(fc.array(action, { maxLength: 25 }), async (actions) => {
      const errors = [];
      const options = { inputs: { Is: ["a"] }, maxFetches: 2, onError: (error) => errors.push(error) };
      const { live, fetches } = shop("each(Is, Qs)", options);
      const saved = live.save();
      const polls = [];
      const open = () => fetches.filter(({ isEnded, signal }) => !isEnded && !signal.aborted);
      const end = (fetch) => fetch && ((fetch.isEnded = true), fetch.resolve(fetches.indexOf(fetch)));
      for (const { kind, n, items } of actions) {
        if (kind === 0) live.change({ set: { Is: items } });
        else if (kind === 1) live.change({ refresh: items.map((item) => term`price(${item}, _)`) });
        else if (kind === 2) polls.push(live.refresh());
        else if (kind === 3) await sleep(1);
        else if (kind === 4 && n < 5) live.restore(saved);
        else end(open()[n % open().length]);
        await nextTurn();
        expect(open().length).to.be.at.most(2);
      }
      for (; open().length > 0; await nextTurn()) end(open().at(-1));
      await Promise.all([live.whenFetched(), ...polls]);
      const newest = (item) => fetches.findLastIndex(({ key, isEnded }) => key === item && isEnded);
      expect([live.get("Qs"), errors]).to.deep.equal([live.get("Is").map(newest), []]);
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 100) });
  });
});

describe("a source's signal", () => {
  const ENDINGS = {
    "nobody reads the call any more": (live) => live.change({ set: { I: "jam" } }),
    "the goal is closed": (live) => live.close(),
    "the goal's own signal fires": (_, controller) => controller.abort(),
  };
  for (const [when, end] of Object.entries(ENDINGS))
    it(`fires when ${when}`, () => {
      const controller = new AbortController();
      const { live, fetches } = shop(undefined, { inputs: { I: "tea" }, signal: controller.signal });
      expect(fetches[0].signal.aborted).to.equal(false);
      end(live, controller);
      expect(fetches[0].signal.aborted).to.equal(true);
    });

  it("fires when the change that wanted it is refused, or the query is over", () => {
    const { live, last, program } = shop("@quote(I, _), @(I \\== oil)");
    live.change({ set: { I: "oil" } });
    expect(program.first("quote(jam, Q)").values.Q).to.equal("pending");
    expect(["tea", "oil", "jam"].map((key) => last(key).signal.aborted)).to.deep.equal([false, true, true]);
  });

  it("fires when the proof that waits for it runs out of time", async () => {
    const { program, last } = shop("true", {});
    await rejection(program.openAsync("price(tea, _)", { timeout: 5 }));
    await rejection(program.firstAsync("price(jam, _)", { timeout: 5 }));
    expect([last("tea").signal.aborted, last("jam").signal.aborted]).to.deep.equal([true, true]);
  });

  it("reaches a source through a wrapper, and no other source gets a further argument", () => {
    const inner = withSignal((signal, item) => [signal instanceof AbortSignal, item]);
    const sources = { "a/2": (...args) => inner(...args), "b/2": (...args) => args.length };
    expect(load("", { sources }).first("a(x, A), b(x, B)").values).to.deep.equal({ A: [true, "x"], B: 1 });
  });
});

describe("a poll", () => {
  async function polled(retry = false) {
    const { program, fetches } = shop("true", {});
    const opening = program.openAsync("@price(I, P), @(Y is X * P)", { inputs: { I: "tea", X: 1 }, retry });
    fetches[0].resolve(2);
    return { live: await opening, fetches };
  }

  it("holds up no change", async () => {
    const { live, fetches } = await polled();
    const poll = live.refresh();
    await nextTurn();
    expect(live.change({ set: { X: 5 } }).status).to.equal("accepted");
    fetches[1].resolve(3);
    expect([(await poll).changed, live.get("Y")]).to.deep.equal([["P", "Y"], 15]);
  });

  it("is overtaken by a later one", async () => {
    const { live, fetches } = await polled();
    const polls = [live.refresh(), live.refresh()];
    await nextTurn();
    fetches[2].resolve(9);
    for (const poll of polls) await poll;
    fetches[1].resolve(3);
    await nextTurn();
    expect([live.get("P"), fetches[1].signal.aborted]).to.deep.equal([9, true]);
  });

  it("does not wait for a call that a change has dropped", async () => {
    const { live, fetches } = await polled();
    const poll = live.refresh();
    await nextTurn();
    const changing = live.changeAsync({ set: { I: "jam" } });
    await nextTurn();
    fetches[2].resolve(7);
    await changing;
    expect([(await poll).changed, fetches[1].signal.aborted]).to.deep.equal([[], true]);
  });

  it("is aborted by a pause, if it is the goal's own retry", async () => {
    const { live, fetches } = await polled({ first: 1 });
    const poll = live.refresh();
    await nextTurn();
    fetches[1].reject(new Error("down"));
    for (await poll; fetches.length < 3;) await sleep(1);
    live.pause();
    await sleep(10);
    expect([fetches.length, fetches[2].signal.aborted]).to.deep.equal([3, true]);
  });

  it("ends when the goal is closed", async () => {
    const { live, fetches } = await polled();
    const poll = rejection(live.refresh());
    await nextTurn();
    live.close();
    expect([(await poll).message, fetches[1].signal.aborted]).to.deep.equal(["The live goal is closed.", true]);
  });

  it("is not what a change's own refresh is, which fails with its source", async () => {
    const { live, fetches } = await polled();
    const changing = rejection(live.changeAsync({ refresh: ["price(_, _)"] }));
    await nextTurn();
    fetches[1].reject(new Error("down"));
    expect(await changing).to.be.instanceOf(SourceError);
  });
});
