import { expect } from "chai";
import { Unbound, load } from "reprove";
import { open, room } from "../../support/live.js";
import { rejection } from "../../support/rejection.js";

describe("a live goal", () => {
  describe("waits for the host", () => {
    /** `quote/2` doubles a number on a later turn of the event loop, and never answers for 0. */
    async function quotes() {
      const quote = (n) => new Promise((resolve) => n !== 0 && setImmediate(resolve, [n, 2 * n]));
      const program = load("spin :- spin.", { predicates: { "quote/2": quote } });
      return program.openAsync("@quote(N, Q), @( N < 0 -> spin ; N < 100 ), @atom(Tag)", {
        inputs: { N: 1, Tag: "a" },
      });
    }

    it("does not spend its time limit on a long turn that it has given to others", async () => {
      const { now } = Date;
      let skipped = 0;
      const skip = (milliseconds) => (skipped += milliseconds) > 0;
      const program = load("work(0). work(1) :- tick, between(1, 5000, N), N >= 5000.", {
        predicates: { "tick/0": () => (setTimeout(() => skip(3_600_000)), skip(20)) },
      });
      const live = program.open("@work(X)", { inputs: { X: 0 }, timeout: 600_000 });
      Date.now = () => now() + skipped;
      try {
        expect((await live.changeAsync({ set: { X: 1 } })).status).to.equal("accepted");
      } finally {
        Date.now = now;
      }
      expect(skipped).to.equal(3_600_020);
    });

    it("and shows the last answer meanwhile", async () => {
      const live = await quotes();
      const pending = live.changeAsync({ set: { N: 4 } });
      await Promise.resolve();
      expect(live.get("Q")).to.equal(2);
      expect((await pending).changed).to.deep.equal(["N", "Q"]);
      expect(live.get("Q")).to.equal(8);
    });

    it("only in the asynchronous forms", async () => {
      const live = await quotes();
      expect(() => live.change({ set: { N: 4 } })).to.throw(/changeAsync/);
      expect(live.get("N")).to.equal(1);
      expect(() => open("", "@later", {}, { predicates: { "later/0": async () => true } })).to.throw(/openAsync/);
    });

    it("and runs changes in the order asked, whatever becomes of each", async () => {
      const live = await quotes();
      const heard = [];
      live.subscribe(() => heard.push(`${live.text("Q")}${live.text("Tag")}`));
      const pending = [2, 500, new Unbound("V"), 3].map((N) => live.changeAsync({ set: { N } }));
      expect(live.change({ set: { Tag: "b" } }).status).to.equal("queued");
      const results = await Promise.allSettled([...pending, live.changeAsync({ set: { N: 4 } })]);
      const outcomes = results.map(({ value, reason }) => value?.status ?? reason.name);
      expect(outcomes).to.deep.equal(["accepted", "refused", "TypeError", "accepted", "accepted"]);
      expect(heard).to.deep.equal(["4a", "6a", "6b", "8b"]);
    });

    for (const [doing, N] of Object.entries({ waits: 0, computes: -1 })) {
      it(`and can be aborted while it ${doing}`, async () => {
        const live = await quotes();
        const controller = new AbortController();
        const aborted = rejection(live.changeAsync({ set: { N } }, { signal: controller.signal }));
        const next = live.changeAsync({ set: { Tag: "b" } });
        setTimeout(() => controller.abort(), 20);
        expect(await aborted).to.equal(controller.signal.reason);
        await next;
        expect(live.getSnapshot().values).to.deep.equal({ N: 1, Q: 2, Tag: "b" });
      });

      it(`and can be closed while it ${doing}`, async () => {
        const live = await quotes();
        const pending = [N, 2].map((value) => rejection(live.changeAsync({ set: { N: value } })));
        setTimeout(() => live.close(), 20);
        for (const error of await Promise.all(pending)) expect(error.message).to.match(/closed/);
      });
    }
  });

  it("takes no change once closed, and keeps its last answer", async () => {
    const { live } = room();
    live.close();
    live.close();
    expect([live.closed, live.get("A")]).to.deep.equal([true, 12]);
    expect(() => live.change({ set: { W: 1 } })).to.throw(/closed/);
    expect((await rejection(live.changeAsync({ set: { W: 1 } }))).message).to.match(/closed/);
  });
});
