import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { PrologError, SourceError, load, parseChange } from "reprove";
import { rejection } from "../support/rejection.js";

const PROGRAM = "cost(C, N, X) :- tick(C), rate(C, R), R > 0, X is N * R.";
const GOAL = "@cost(A, N, X), @cost(gbp, 10, Y)";

/** A rate that is an Error is down. */
function bank(wrap = async (value) => value) {
  const rates = { usd: 2, gbp: 3, yen: 5 };
  const [fetches, ticks] = [[], []];
  const rate = (currency) => {
    fetches.push(currency);
    if (rates[currency] instanceof Error) throw rates[currency];
    return wrap(rates[currency]);
  };
  const program = load(PROGRAM, {
    sources: { "rate/2": rate },
    predicates: { "tick/1": (tag) => ticks.push(tag) > 0 },
  });
  const open = async (options) => {
    const live = await program.openAsync(GOAL, { inputs: { A: "usd", N: 1 }, retry: false, ...options });
    fetches.length = ticks.length = 0;
    return live;
  };
  return { rates, fetches, ticks, program, open };
}

describe("a source", () => {
  it("is fetched once for each distinct call of a query, and fails on undefined", () => {
    const { program, fetches } = bank((value) => value);
    expect([...program.query("rate(usd, A), rate(usd, B), \\+ rate(eur, _)")][0].values).to.deep.equal({ A: 2, B: 2 });
    expect(fetches).to.deep.equal(["usd", "eur"]);
    expect(() => [...program.query("rate(_, _)")]).to.throw(PrologError, "Instantiation");
  });

  it("that is down ends a query, past any catch/3", () => {
    const { program, rates } = bank();
    rates.usd = new Error("no route");
    expect(() => [...program.query("catch(rate(usd, _), _, true)")]).to.throw(
      SourceError,
      "rate(usd,_) failed: no route",
    );
  });

  it("is fetched again only when it is refreshed, or after nobody read it", async () => {
    const { open, fetches } = bank();
    const live = await open();
    for (const set of [{ N: 2 }, { A: "gbp" }, { A: "usd" }]) await live.changeAsync({ set });
    expect(fetches).to.deep.equal(["usd"]);
  });

  it("re-proves the readers of a new value, and nobody for the same one", async () => {
    const { open, rates, ticks, program } = bank();
    const live = await open();
    rates.gbp = 4;
    const report = await live.changeAsync(parseChange("refresh(rate(_, _))", program.syntax));
    expect([ticks, live.get("Y")]).to.deep.equal([["gbp"], 40]);
    expect(report.reasons[0]).to.include({ cause: "source", read: "rate(gbp,_)" });
  });

  it("has all the fetches of one refresh under way at once", async () => {
    let [waiting, most] = [0, 0];
    const { open } = bank(async (value) => {
      most = Math.max(most, ++waiting);
      await sleep(1);
      waiting--;
      return value;
    });
    await (await open()).refresh();
    expect(most).to.equal(2);
  });

  it("that is down leaves the answer, marked stale, until a retry gets through", async () => {
    const { open, rates } = bank();
    const heard = [];
    const live = await open({
      retry: { first: 1, longest: 4 },
      onStale: (stale) => heard.push(stale.map(({ call }) => call)),
    });
    rates.usd = new Error("down");
    expect(await rejection(live.changeAsync({ refresh: ["rate(usd, _)"], set: { N: 7 } }))).to.be.instanceOf(
      SourceError,
    );
    expect([live.get("N"), live.get("X")]).to.deep.equal([1, 2]);
    await sleep(10);
    rates.usd = 9;
    while (live.stale.length > 0) await sleep(2);
    expect([live.get("X"), heard]).to.deep.equal([9, [["rate(usd,_)"], []]]);
  });

  it("that is down does not hold back the others in a poll", async () => {
    const { open, rates } = bank();
    const live = await open();
    Object.assign(rates, { usd: new Error("down"), gbp: 4 });
    expect((await live.refresh()).changed).to.deep.equal(["Y"]);
    expect(live.stale).to.have.length(1);
    await live.changeAsync({ set: { A: "yen" } });
    expect(live.stale).to.deep.equal([]);
  });

  it("keeps its old value if the new one is refused", async () => {
    const { open, rates } = bank();
    const live = await open();
    rates.usd = 0;
    expect((await live.refresh()).refusal.sources).to.deep.equal(["rate(usd,_)"]);
    expect(live.stale[0].message).to.contain("refused");
    await live.changeAsync({ set: { N: 5 } });
    expect(live.get("X")).to.equal(10);
  });

  it("cannot hold up a change that is aborted, nor alter it later", async () => {
    let release;
    const { open, rates } = bank((value) =>
      value === 8 ? new Promise((resolve) => (release = () => resolve(value))) : value,
    );
    const live = await open();
    rates.usd = 8;
    expect((await rejection(live.refresh(undefined, { signal: AbortSignal.timeout(5), timeout: 5000 }))).name).to.equal(
      "TimeoutError",
    );
    release();
    await live.changeAsync({ set: { N: 3 } });
    expect(live.get("X")).to.equal(6);
  });

  it("says so when a call cannot wait for it, or is no source", async () => {
    const live = await bank().open();
    expect(() => live.change({ refresh: ["rate(usd, _)"] })).to.throw(TypeError, "changeAsync");
    expect(() => live.change({ refresh: ["cost(a, b, _)"] })).to.throw(RangeError, "no call of a source");
  });
});
