import { spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect } from "chai";
import { ClassicLevel } from "classic-level";
import fc from "fast-check";
import { NoAnswerError, load } from "reprove";
import { StoreError, openDurable } from "reprove/node";
import { ROOT, jsonLines, reprove, startReprove } from "../../support/command.js";

const PROGRAM = ":- dynamic(seen/1). double(X, Y) :- Y is 2 * X. all(L) :- findall(N, seen(N), L).";
const GOAL = "@double(X, Y), @all(L)";
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
const step = (n) => ({ set: { X: n }, assert: [`seen(${n})`] });

let scratch, store;
const open = (options, text = PROGRAM, goal = GOAL) =>
  openDurable(load(text), goal, { store, inputs: { X: 0 }, ...options });

async function fill(count) {
  const live = await open();
  for (const n of upTo(count)) await live.changeAsync(step(n));
  await live.closeAsync();
}

/** Opens the store, and checks that it holds the first steps, whole. Returns how many. */
async function stepsStored() {
  const live = await open();
  await live.closeAsync();
  const count = live.get("X");
  expect([live.get("Y"), live.get("L")]).to.deep.equal([2 * count, upTo(count)]);
  return count;
}

function contents() {
  const paths = fs.readdirSync(store, { recursive: true }).filter((path) => !path.startsWith("reprove-lock"));
  const files = paths.filter((path) => fs.statSync(join(store, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, fs.readFileSync(join(store, path), "latin1")]));
}

/** A refused open leaves every byte as it was. */
async function expectRefusal(reason, message, opening = open) {
  const before = contents();
  const error = await opening().then(
    (live) => live.closeAsync(),
    (thrown) => thrown,
  );
  expect(error).to.be.instanceOf(StoreError);
  expect(error.message).to.match(message);
  expect(error.reason).to.equal(reason);
  expect(contents()).to.deep.equal(before);
}

/** Runs a module that has `open` and `step`, in another process. */
function inChild(code, limit = "true") {
  const module = `import { load } from "reprove"; import { openDurable } from "reprove/node";
    const [text, goal, store] = process.argv.slice(1), step = ${step.toString()};
    const open = () => openDurable(load(text), goal, { store, inputs: { X: 0 } }); ${code}`;
  const command = [process.execPath, "--input-type=module", "-e", module, PROGRAM, GOAL, store];
  // A coverage record would not fit within the limit on file size.
  const env = { ...process.env, NODE_V8_COVERAGE: "" };
  const options = { cwd: ROOT, env, encoding: "utf8", timeout: 60_000 };
  const { stdout, stderr } = spawnSync("sh", ["-c", `${limit} && exec "$@"`, "sh", ...command], options);
  expect(stderr).to.equal("");
  return jsonLines(stdout);
}

const recordsFile = (pattern) => {
  const name = fs.readdirSync(join(store, "records")).find((each) => pattern.test(each));
  return join(store, "records", name);
};

function flip(path, fraction) {
  const bytes = fs.readFileSync(path);
  bytes[Math.floor(fraction * (bytes.length - 1))] ^= 0x55;
  fs.writeFileSync(path, bytes);
}

describe("a durable goal", () => {
  beforeEach(() => {
    scratch = fs.mkdtempSync(join(tmpdir(), "reprove-store-"));
    store = join(scratch, "a/store");
  });
  afterEach(() => fs.rmSync(scratch, { recursive: true }));

  it("loses no acknowledged change when watch is killed at random moments", async () => {
    fs.writeFileSync(join(scratch, "program.pl"), PROGRAM);
    const args = ["watch", "program.pl", "-g", GOAL, "--set", "X := 0", "--store", store, "--json"];
    const moments = fc.sample(fc.noBias(fc.tuple(fc.nat(25), fc.nat(8))), { seed: 7, numRuns: 6 });
    let stored = 0;
    for (const [lines, delay] of moments) {
      const child = startReprove(args, scratch);
      const ended = once(child, "close");
      child.stdin.write(upTo(100).reduce((all, i) => `${all}X := ${stored + i}, assert(seen(${stored + i}))\n`, ""));
      const heard = [];
      for await (const line of createInterface({ input: child.stdout }))
        if (heard.push(JSON.parse(line)) === lines + 1) setTimeout(() => child.kill("SIGKILL"), delay);
      expect(await ended).to.deep.equal([null, "SIGKILL"]);
      const [opened, ...changes] = heard;
      expect(opened.answer.X).to.equal(String(stored));
      expect(changes.map(({ changed }) => Number(changed.X) - stored)).to.deep.equal(upTo(changes.length));
      const acknowledged = stored + changes.length;
      // A copy is checked, so that it is the next watch that recovers from the crash.
      const original = store;
      fs.cpSync(original, (store = join(scratch, `copy${acknowledged}-${lines}-${delay}`)), { recursive: true });
      stored = await stepsStored();
      store = original;
      expect(stored).to.be.at.least(acknowledged);
    }
    expect(stored).to.be.above(moments.length);
  });

  it("comes back with an answer that is not the first, with no fetch and no effect", async () => {
    const text = "c(1). c(2). c(3). show(R) :- note(R).";
    const goal = "@c(C), @(C >= Least), @rate(usd, R), @show(R)";
    const calls = [];
    const options = {
      sources: { "rate/2": () => calls.push("fetch") },
      predicates: { "note/1": () => !!calls.push("note") },
    };
    const start = () => openDurable(load(text, options), goal, { store, inputs: { Least: 1 } });
    const first = await start();
    await first.changeAsync({ set: { Least: 3 } });
    await first.changeAsync({ set: { Least: 0 } });
    expect([first.restored, first.get("C")]).to.deep.equal([false, 3]);
    expect(calls.splice(0)).to.include.members(["fetch", "note"]);
    first.close();

    const second = await start();
    expect([second.restored, second.getSnapshot().text, calls]).to.deep.equal([true, first.getSnapshot().text, []]);
    await second.closeAsync();
  });

  it("stores no refused change, and keeps text that is not well-formed", async () => {
    const start = () => open({}, "", "@(X \\== bad)");
    const live = await start();
    await live.changeAsync({ set: { X: "\ud800é\0" } });
    expect((await live.changeAsync({ set: { X: "bad" } })).status).to.equal("refused");
    await live.closeAsync();
    const again = await start();
    await again.closeAsync();
    expect(again.get("X")).to.equal("\ud800é\0");
  });

  it("keeps just the changes that were acknowledged when it is closed among them", async () => {
    const live = await open();
    const changes = upTo(5).map((n) => live.changeAsync(step(n)));
    const settled = Promise.allSettled(changes);
    await changes[1];
    await new Promise(setImmediate);
    await live.closeAsync();
    expect(await stepsStored()).to.equal((await settled).filter(({ status }) => status === "fulfilled").length);
  });

  it("starts afresh after a first open that had no answer", async () => {
    expect(await open({}, "", "X = 1").catch((error) => error)).to.be.instanceOf(NoAnswerError);
    expect(await stepsStored()).to.equal(0);
  });

  it("refuses a second goal and a second process, and carries on", async () => {
    const live = await open();
    const error = await open().catch((thrown) => thrown);
    expect(error).to.include({ reason: "locked" });
    const [other] = inChild("await open().catch((e) => console.log(JSON.stringify([e.reason, e.message])));");
    expect(other).to.deep.equal(["locked", `The store ${store} is in use by another process.`]);
    await live.changeAsync(step(1));
    await live.closeAsync();
    expect(await stepsStored()).to.equal(1);
  });

  it("keeps its lock when its own process copies it, and each copy opens", async () => {
    const live = await open();
    const original = store;
    for (const n of upTo(8)) {
      // Enough to set off compactions.
      await live.changeAsync({ ...step(n), assert: [`seen(${n})`, `seen(${"x".repeat(300_000)}${n})`] });
      fs.cpSync(original, (store = join(scratch, `copy${n}`)), { recursive: true });
      const copy = await open();
      await copy.closeAsync();
      expect(copy.get("X")).to.equal(n);
    }
    store = original;
    if (process.platform === "linux")
      expect(inChild("await open().catch((e) => console.log(JSON.stringify(e.reason)));")).to.deep.equal(["locked"]);
    await live.closeAsync();
  });

  it("is refused while only the lock on its file is held, as by an older release", async () => {
    await fill(1);
    const level = new ClassicLevel(join(store, "reprove-lock"));
    await level.open();
    expect(inChild("await open().catch((e) => console.log(JSON.stringify(e.reason)));")).to.deep.equal(["locked"]);
    await level.close();
  });

  it("is backed up whole among its changes", async () => {
    const live = await open();
    const changes = upTo(12).map((n) => live.changeAsync(step(n)));
    await changes[3];
    await live.backup(join(scratch, "b/among"));
    await Promise.all(changes);
    await Promise.all([live.backup(join(scratch, "b/last")), live.closeAsync()]);
    expect([await stepsStored(), fs.readdirSync(join(scratch, "b"))]).to.deep.equal([12, ["among", "last"]]);
    store = join(scratch, "b/among");
    expect(await stepsStored()).to.be.at.least(4);
    store = join(scratch, "b/last");
    expect(await stepsStored()).to.equal(12);
  });

  it("is not backed up over other data, into itself or once closed, and carries on", async () => {
    const live = await open();
    const refusal = (folder) => live.backup(folder).catch(({ message }) => message);
    fs.writeFileSync(join(scratch, "file"), "mine");
    expect(await refusal(scratch)).to.match(/it is not empty/);
    expect(await refusal(join(scratch, "file"))).to.match(/not a directory/);
    expect(await refusal(join(store, "inner"))).to.match(/within the store/);
    expect(await refusal()).to.match(/takes the path/);
    await live.changeAsync(step(1));
    await live.closeAsync();
    expect(await refusal(join(scratch, "late"))).to.match(/closed/);
    expect([await stepsStored(), fs.readdirSync(scratch)]).to.deep.equal([1, ["a", "file"]]);
  });

  it("is backed up through a link, but not into itself, and a private folder stays private", async () => {
    const live = await open();
    const [inner, outer, folder] = ["inner", "outer", "private"].map((name) => join(scratch, name));
    fs.mkdirSync(folder, { mode: 0o700 });
    fs.symlinkSync(store, inner);
    fs.symlinkSync(folder, outer);
    expect(await live.backup(join(inner, "records/b")).catch(({ message }) => message)).to.match(/within the store/);
    await live.backup(outer);
    await live.closeAsync();
    expect([fs.statSync(folder).mode & 0o777, fs.readdirSync(folder).includes("records")]).to.deep.equal([0o700, true]);
  });

  it("is backed up by a line to watch, which outlives a backup that fails", async () => {
    fs.writeFileSync(join(scratch, "program.pl"), PROGRAM);
    const args = ["watch", "program.pl", "-g", GOAL, "--set", "X := 0", "--store", store, "--json"];
    const lines = ["X := 1, assert(seen(1))", 'backup("copy").', "backup(copy)", "backup(X)", "X := 2"];
    const [, ...outcomes] = jsonLines(reprove(args, scratch, lines.join("\n")).stdout);
    expect(outcomes.map(({ status }) => status)).to.deep.equal(["accepted", "backed-up", "error", "error", "accepted"]);
    store = join(scratch, "copy");
    expect(await stepsStored()).to.equal(1);
  });

  it("gives back the room of a proof that has shrunk", async () => {
    const bytes = () => Object.values(contents()).join("").length;
    const live = await open({ inputs: { X: upTo(40_000) } }, "", "@(X = [_|_])");
    const large = bytes();
    await live.changeAsync({ set: { X: [1] } });
    await live.closeAsync();
    expect(bytes()).to.be.below(large / 10);
  });

  it("stops at a full disk, with every acknowledged change kept", async () => {
    const code = `const live = await open();
      for (let n = 1, failures = 0; failures < 2; n++)
        await live.changeAsync(step(n)).catch((e) => console.log(JSON.stringify([e.reason, e.message, live.get("X"), failures++])));`;
    const [first, second] = inChild(code, "ulimit -f 32");
    expect([first[0], second[0], second[2]]).to.deep.equal(["unwritable", "unwritable", first[2]]);
    expect(first[1]).to.match(/cannot be written: .*too large/);
    expect(first[2]).to.be.above(0);
    const [refusal] = inChild("await open().catch((e) => console.log(JSON.stringify(e.reason)));", "ulimit -f 1");
    expect(refusal).to.equal("unwritable");
    expect(await stepsStored()).to.equal(first[2]);
  });

  for (const [name, damage] of Object.entries({
    "the start of the log is damaged": () => flip(recordsFile(/\.log$/), 0),
    "the middle of the log is damaged": () => flip(recordsFile(/\.log$/), 0.5),
    "the last change is damaged": () => flip(recordsFile(/\.log$/), 1),
    "the log is cut short": () => fs.truncateSync(recordsFile(/\.log$/), 100),
    "the log is missing": () => fs.rmSync(recordsFile(/\.log$/)),
    "a table is damaged": () => flip(recordsFile(/\.ldb$/), 1),
    "a table is missing": () => fs.rmSync(recordsFile(/\.ldb$/)),
    "the manifest is damaged": () => flip(recordsFile(/^MANIFEST/), 0.5),
    "the manifest is missing": () => fs.rmSync(recordsFile(/^MANIFEST/)),
    "CURRENT is damaged": () => flip(recordsFile(/^CURRENT/), 0.5),
    "CURRENT is missing": () => fs.rmSync(recordsFile(/^CURRENT/)),
    "the records are missing": () => fs.rmSync(join(store, "records"), { recursive: true }),
    "the tally is damaged": () => flip(join(store, "reprove-store"), 0.9),
    "the tally is missing": () => fs.rmSync(join(store, "reprove-store")),
  }))
    it(`is refused, and left as it is, when ${name}`, async () => {
      await fill(0);
      await fill(5);
      damage();
      await expectRefusal("damaged", /is damaged: /);
    });

  it("is refused when a record was altered or has an unknown version", async () => {
    const edit = async (key, change) => {
      const level = new ClassicLevel(join(store, "records"));
      await level.put(key, change(await level.get(key)));
      await level.close();
    };
    await fill(3);
    await edit('input/"X"', (text) => text.replace("3", "4"));
    await expectRefusal("damaged", /checksum/);
    await edit("meta", (text) => JSON.stringify({ ...JSON.parse(text), version: 99 }));
    await expectRefusal("version", /version 99/);
    fs.writeFileSync(join(store, "reprove-store"), "reprove store 98\n");
    await expectRefusal("version", /version 98/);
  });

  it("is refused wherever a block of a table is damaged, which could abort LevelDB", async () => {
    await fill(2);
    await stepsStored();
    const table = recordsFile(/\.ldb$/);
    for (const i of upTo(12)) {
      flip(table, i / 14);
      await expectRefusal("damaged", /\.ldb fails its checksum/);
      flip(table, i / 14);
    }
    expect(await stepsStored()).to.equal(2);
  });

  it("opens although its lock is damaged, and a crash left half a table", async () => {
    await fill(2);
    fs.writeFileSync(join(store, "records/000099.ldb"), "half");
    fs.writeFileSync(join(store, "reprove-lock/CURRENT"), "nonsense");
    expect(await stepsStored()).to.equal(2);
  });

  it("writes nothing into a folder that holds something else", async () => {
    fs.mkdirSync(store, { recursive: true });
    fs.writeFileSync(join(store, "000001.log"), "mine");
    await expectRefusal("damaged", /is not a store: it holds "000001.log"/);
    await expectRefusal("unwritable", /it is a file/, () => open({ store: join(store, "000001.log") }));
    expect(fs.readdirSync(store)).to.deep.equal(["000001.log"]);
  });

  it("refuses a changed program, and adopts it on request with its inputs and facts", async () => {
    await fill(3);
    const tripling = PROGRAM.replace("2 * X", "3 * X");
    await expectRefusal("changed", /program has changed/, () => open({}, tripling));
    await expectRefusal("changed", /goal has changed/, () => open({}, PROGRAM, "@double(X, Y)"));
    const before = contents();
    const failure = await open({ adopt: true }, PROGRAM.replace("Y is", "X > 9, Y is")).catch((error) => error);
    expect(failure).to.be.instanceOf(NoAnswerError);
    expect(contents()).to.deep.equal(before);

    for (const adopt of [true, false]) {
      const live = await open({ adopt }, tripling);
      await live.closeAsync();
      expect(live.getSnapshot().text).to.deep.equal({ X: "3", Y: "9", L: "[1,2,3]" });
    }
    await expectRefusal("changed", /program has changed/);
  });

  it("opens a store of format version 1, whole", async () => {
    fs.cpSync(join(ROOT, "test/fixtures/store-v1"), store, { recursive: true });
    const happened = [];
    const program = load(fs.readFileSync(join(ROOT, "test/fixtures/store-v1.pl"), "utf8"), {
      sources: { "rate/2": () => (happened.push("fetch"), 4) },
      output: (text) => happened.push(text),
    });
    const goal = "@order(Currency, Amount, Cost, Fees), @colour(Colour), @(Colour \\== Banned)";
    const live = await openDurable(program, goal, { store });
    expect(live.getSnapshot().text).to.deep.equal({
      Currency: "'é u'",
      Amount: "20",
      Cost: "30.0",
      Fees: "[post-2.5,big-123456789012345678901234567890]",
      Colour: "green",
      Banned: "blue",
    });
    expect([live.restored, live.size, live.facts().length, happened]).to.deep.equal([true, 8, 2, []]);
    await live.changeAsync({ set: { Amount: 10 }, retract: ["fee(big, _)"] });
    expect([live.text("Cost"), live.text("Fees")]).to.deep.equal(["15.0", "[post-2.5]"]);
    expect(happened).not.to.include("fetch");
    await live.refresh();
    expect(live.text("Cost")).to.equal("40");
    await live.closeAsync();
  });

  describe("of format version 1, with shared lists and a global variable", () => {
    const text = fs.readFileSync(join(ROOT, "test/fixtures/store-v1-lists.pl"), "utf8");
    const goal = "@bill(Items, Total), @(extras(Count) -> true ; Count = 0)";
    const raised = text.replace("vat, 20", "vat, 25");
    /** The total, the count, and whether the bill was proved. */
    async function outcome(program, options, change = {}) {
      let billed = false;
      const live = await openDurable(load(program, { output: () => (billed = true) }), goal, { store, ...options });
      await live.changeAsync(change);
      await live.closeAsync();
      return [live.get("Total"), live.get("Count"), billed];
    }
    beforeEach(() => fs.cpSync(join(ROOT, "test/fixtures/store-v1-lists"), store, { recursive: true }));

    it("is upgraded whole, and notices a changed directive from then on", async () => {
      expect(await outcome(text)).to.deep.equal([485, 30, false]);
      await expectRefusal("changed", /global variable/, () => open({ inputs: {} }, raised, goal));
      expect(await outcome(text)).to.deep.equal([485, 30, false]);
      expect(await outcome(text, {}, { set: { Items: [1] }, retract: ["extra(_)"] })).to.deep.equal([21, 0, true]);
    });

    for (const isUpgraded of [false, true])
      it(`is proved anew, once, on adoption${isUpgraded ? " after its upgrade" : ""}`, async () => {
        if (isUpgraded) await outcome(raised);
        expect(await outcome(raised, { adopt: true })).to.deep.equal([490, 30, true]);
        expect(await outcome(raised, { adopt: true })).to.deep.equal([490, 30, false]);
      });

    it("is still whole if its upgrade is torn", async () => {
      const tally = fs.readFileSync(join(store, "reprove-store"));
      await (await open({ inputs: {} }, text, goal)).closeAsync();
      const log = recordsFile(/\.log$/);
      expect(fs.readFileSync(log, "latin1")).to.include('"version":2');
      fs.truncateSync(log, fs.statSync(log).size >> 1);
      fs.writeFileSync(join(store, "reprove-store"), tally);
      expect(await outcome(text)).to.deep.equal([485, 30, false]);
    });
  });
});
