import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { LimitError, loadKelps } from "reprove/kelps";
import { rejection } from "../../support/rejection.js";

const PROGRAM = `
  maxTime(3). fluents seen(_). events tick. actions say(_).
  :- table(doubled/1).
  doubled(D) :- heat(H), D is 2 * H.
  if tick, heat(H), doubled(D) then say(H - D).
  say(X) initiates seen(X) if heat(_).
  false say(H - _), heat(Now), Now < H.`;

describe("a KELPS program's sources", () => {
  it("are fetched once in each cycle, for tables too", () => {
    let fetches = 0;
    const execution = loadKelps(PROGRAM, { sources: { "heat/1": () => ++fetches } }).start();
    const said = ["tick", "tick", "tick", ""].flatMap((events) => execution.step(events).actions);
    expect([said, fetches]).to.deep.equal([["say(1-2)", "say(2-4)", "say(3-6)"], 4]);
  });
});

describe("waiting in a KELPS cycle", () => {
  const slowly = (value) => () => sleep(1, value);
  const never = () => new Promise(() => {});

  for (const [kind, options] of Object.entries({
    source: { sources: { "heat/1": slowly(5) } },
    "host predicate": { predicates: { "heat/1": slowly([5]) } },
  })) {
    const program = loadKelps(`${PROGRAM} observe tick to 2.`, options);

    it(`waits for a ${kind}, in the run and in the check`, async () => {
      const cycles = [];
      for await (const cycle of program.runAsync()) cycles.push(cycle);
      expect(cycles.at(-1).fluents).to.deep.equal(["seen(5-10)"]);
      expect(await program.checkAsync(cycles)).to.deep.equal({ model: true, reactive: true, faults: [] });
    });

    it(`names stepAsync when a ${kind} gives step a promise`, async () => {
      const execution = program.start();
      expect(() => execution.step()).to.throw(TypeError, /stepAsync/);
      expect((await execution.stepAsync()).time).to.equal(2);
    });
  }

  it("waits for each action in turn, and undoes the cycle if one rejects", async () => {
    const log = [];
    let isDown = true;
    const say = async (word) => {
      log.push(`+${word}`);
      await sleep(1);
      if (isDown) throw new Error("down");
      log.push(`-${word}`);
    };
    const text =
      "fluents said(_). actions say(_). say(X) initiates said(X). if true then say(a) from 1, say(b) from 1.";
    const execution = await loadKelps(text, {
      actions: { "say/1": say },
    }).startAsync();
    expect((await rejection(execution.stepAsync())).message).to.equal("down");
    expect([execution.time, execution.current.fluents, execution.goals.length]).to.deep.equal([1, [], 1]);
    isDown = false;
    expect((await execution.stepAsync()).fluents).to.deep.equal(["said(a)", "said(b)"]);
    expect(log.join(" ")).to.equal("+a +a -a +b -b");
  });

  it("runs overlapping steps in order, past one that fails", async () => {
    const values = [slowly(1), () => Promise.reject(new Error("down")), slowly(3)];
    const execution = loadKelps(PROGRAM, { sources: { "heat/1": () => values.shift()() } }).start();
    const steps = ["tick", "tick", ""].map((events) => execution.stepAsync(events));
    expect(() => execution.step()).to.throw(/under way/);
    const outcomes = await Promise.allSettled(steps);
    expect(outcomes.map(({ value, reason }) => value?.time ?? reason.name)).to.deep.equal([2, "SourceError", 3]);
    expect(execution.step().time).to.equal(4);
  });

  it("is cut short by the time limit or a signal, and leaves the state as it was", async () => {
    let heat = never;
    const execution = loadKelps(PROGRAM, { sources: { "heat/1": () => heat() } }).start();
    expect(await rejection(execution.stepAsync("tick", { timeout: 5 }))).to.be.instanceOf(LimitError);
    const controller = new AbortController();
    const step = execution.stepAsync("tick", { signal: controller.signal });
    await sleep(1);
    controller.abort(new Error("enough"));
    expect((await rejection(step)).message).to.equal("enough");
    heat = () => 7;
    expect([execution.step("tick").time, execution.step().actions]).to.deep.equal([2, ["say(7-14)"]]);
  });

  it("lets the event loop turn in a long computation", async () => {
    const execution = loadKelps("events tick. actions a. spin :- spin. if tick, spin then a.").start();
    const error = await rejection(execution.stepAsync("tick", { signal: AbortSignal.timeout(20) }));
    expect(error.name).to.equal("TimeoutError");
  });
});
