// What an operator meets: the stream's settings, old and damaged logs, costly requests, and managing goals.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { jetstreamManager } from "@nats-io/jetstream";
import { connect as connectToNats } from "@nats-io/transport-node";
import { expect } from "chai";
import { Compound } from "reprove";
import { connect, serve } from "reprove/cluster";
import { GoalLog } from "../../dist/hosts/cluster/goal-log.js";
import { FORMAT, LATEST_FORMAT } from "../../dist/hosts/cluster/protocol.js";
import { Stream } from "../../dist/hosts/cluster/stream.js";
import { encodeChange } from "../../dist/hosts/cluster/wire.js";
import { COMMAND } from "../support/command.js";
import { ECHO, LEDGER, countStored, expectFailure, step, subjects, until, upTo } from "./support/goals.js";
import { Testbed } from "./support/nats.js";

/** A stream as the first release left it, and then the requests of its client with the replies of its worker. */
const FORMAT_1 = JSON.parse(readFileSync(new URL("fixtures/cluster-format-1.json", import.meta.url), "utf8"));
const TRIPLE = { program: LEDGER.program, goal: "@history(Seen), @(N >= 0), @(Triple is 3 * N)" };

describe("the upkeep of a cluster", () => {
  let bed, url, cluster, nats, manager;
  const start = (options) => bed.keep(serve({ servers: url, replicas: 1, ...options }));
  const ask = async ({ id }, request) =>
    (
      await nats.request(subjects.worker(id), JSON.stringify({ takeOver: true, ...request }), { timeout: 20_000 })
    ).json();
  const lastEntry = (name) => manager.streams.getMessage("reprove", { last_by_subj: subjects.entries(name) });

  beforeEach(async () => {
    bed = new Testbed();
    [{ url }] = await bed.servers(1, "max_payload: 65536");
    cluster = await bed.keep(connect({ servers: url, pollInterval: 50 }));
    nats = await bed.keep(connectToNats({ servers: url }));
    manager = await jetstreamManager(nats);
  });

  afterEach(() => bed.close());

  describe("the stream", () => {
    it("is refused if it could drop or turn away what a goal needs", async () => {
      const unsafe = [
        { max_age: 3600e9 },
        { retention: "interest" },
        { retention: "workqueue" },
        { storage: "memory" },
        { max_msgs: 1000 },
        { max_bytes: 1e6 },
        { max_msgs_per_subject: 1000 },
        { max_msg_size: 1000 },
        { duplicate_window: 1e9 },
        { subjects: ["reprove.log.entries.*"] },
        { allow_rollup_hdrs: false },
        { deny_delete: true },
        { no_ack: true },
      ];
      for (const setting of unsafe) {
        await manager.streams.add({ ...FORMAT_1.stream, ...setting });
        await expectFailure(start(), "connection", new RegExp(Object.keys(setting)[0]));
        await manager.streams.delete("reprove");
      }
    });

    it("is refused with fewer replicas than were asked for, and warned of with fewer than the default", async () => {
      const warnings = [];
      const onTrouble = (message) => warnings.push(message);
      await start({ onTrouble });
      expect(warnings).to.deep.equal([]);
      await expectFailure(start({ replicas: 3 }), "connection", /num_replicas is 1/);
      await start({ replicas: undefined, onTrouble });
      expect(warnings.join()).to.match(/num_replicas 1/);
    });

    for (const limit of [{ max_bytes: 30_000 }, { max_msgs: 20 }])
      it(`says when it is full by ${Object.keys(limit)[0]}, loses nothing, and gains room by a deletion`, async () => {
        await start();
        await manager.streams.update("reprove", limit);
        const [kept, spare] = [await cluster.open("kept", LEDGER), await cluster.open("spare", LEDGER)];
        for (const n of upTo(5)) await spare.change(step(n));
        let n = 1;
        const fill = async () => {
          for (; n < 60; n++) await kept.change(step(n), { id: `c${n}` });
        };
        await expectFailure(fill(), "full", /is full/);
        await cluster.delete("spare");
        expect(await kept.change(step(n), { id: `c${n}` })).to.include({ version: n });
        expect((await kept.read()).values.Seen).to.deep.equal(upTo(n));
      });

    it("never comes so near its max_bytes that the server drops an old message", async () => {
      await start();
      const [oldest, busy] = [await cluster.open("oldest", ECHO), await cluster.open("busy", ECHO)];
      const bytes = async () => (await manager.streams.info("reprove")).state.bytes;
      const before = await bytes();
      await busy.change({ set: { In: 1 } });
      const after = await bytes();
      await manager.streams.update("reprove", { max_bytes: after + (after - before) - 40 });
      await expectFailure(busy.change({ set: { In: 2 } }), "full");
      await manager.streams.update("reprove", { max_bytes: -1 });
      expect((await oldest.read()).version).to.equal(0);
    });

    it("is full when its account is", async () => {
      const account =
        "accounts { A { jetstream { max_file: 20000 }, users: [{ user: a, password: a }] } }, no_auth_user: a";
      const [{ url: servers }] = await bed.servers(1, account, "limited");
      await start({ servers });
      const goal = await (await bed.keep(connect({ servers }))).open("g", ECHO);
      await expectFailure(goal.change({ set: { In: "x".repeat(30_000) } }), "full");
      expect((await goal.read()).version).to.equal(0);
    });

    it("is complained of if it is made unsafe later", async () => {
      const warnings = [];
      await start({ onTrouble: (message) => warnings.push(message) });
      await manager.streams.update("reprove", { max_age: 3600e9 });
      await until(() => /max_age/.test(warnings.join()));
    });

    it("keeps no parts of a large change that did not fit", async () => {
      await start();
      await manager.streams.update("reprove", { max_bytes: 50_000 });
      const goal = await cluster.open("g", ECHO);
      await expectFailure(goal.change({ set: { In: "x".repeat(60_000) } }), "full");
      expect(await countStored(manager, subjects.parts("g"))).to.equal(0);
    });

    it("stays small under large changes, with no purge", async () => {
      const purges = nats.subscribe("$JS.API.STREAM.PURGE.>");
      await start();
      const goal = await cluster.open("g", { program: "", goal: "@atom_length(A, N)", inputs: { A: "a" } });
      for (const n of upTo(200)) await goal.change({ set: { A: "x".repeat(n <= 100 ? 40_000 + n : n) } });
      await goal.read();
      expect(await countStored(manager, subjects.parts("g"))).to.be.at.most(2);
      expect(purges.getReceived()).to.equal(0);
    });
  });

  describe("a log", () => {
    async function restoreFormat1() {
      await manager.streams.add(FORMAT_1.stream);
      const bySeq = new Map(FORMAT_1.messages.map((message) => [message.seq, message]));
      for (const seq of upTo(FORMAT_1.messages.at(-1).seq)) {
        const { subject, data } = bySeq.get(seq) ?? { subject: subjects.barrier, data: "" };
        await nats.request(subject, data);
      }
    }

    /** Writes the last entry again, as a rival that passed the same comparison would have. */
    async function fork(name) {
      const { seq, data } = await lastEntry(name);
      await nats.request(subjects.entries(name), data);
      return seq;
    }

    it("of format 1 opens whole, and a client of that format gets the replies that it got then", async () => {
      await restoreFormat1();
      const worker = await start();
      expect(await cluster.list()).to.deep.equal(["clock", "ledger"]);
      for (const { request, reply } of FORMAT_1.exchanges) {
        const { worker: _, ...result } = await ask(worker, { ...request, takeOver: true });
        delete result.answer?.life;
        expect(result).to.deep.equal(reply);
      }
      // The first release refuses any other format than its own.
      expect((await lastEntry("ledger")).json().format).to.equal(2);
      await worker.stop();
      await start();
      expect((await cluster.goal("ledger").read()).text.Seen).to.equal("[22,44,66,a likes b,c likes d]");
    });

    it("of format 1 whose program read the clock is rescued by a replacement", async () => {
      await restoreFormat1();
      await start();
      await expectFailure(cluster.goal("clock").read(), "changed");
      await cluster.replace("clock", { program: ":- dynamic(born/1)." });
      expect((await cluster.goal("clock").read()).values).to.deep.equal({ X: 5, Y: 6 });
    });

    it("keeps what the directives did, so that a takeover runs none", async () => {
      const first = await start({ loadTimeout: 20_000 });
      const program = `
        :- dynamic(born/1). :- op(200, xfy, at).
        :- get_time(T), assertz(born(T)), nb_setval(then, T).
        :- between(1, 50000, _), fail ; true.`;
      const goal = await cluster.open("g", {
        program,
        goal: "@(born(T), nb_getval(then, G), Y = X at T)",
        inputs: { X: 1 },
      });
      const { T } = (await goal.read()).text;
      await first.stop();
      await start({ maxSteps: 5000 });
      await goal.change({ set: { X: 2 } });
      expect((await goal.read()).text).to.deep.equal({ T, G: T, X: "2", Y: `2 at ${T}` });
    });

    it("with a fork is reported until the stray entry is removed", async () => {
      await start();
      const goal = await cluster.open("g", LEDGER);
      await goal.change(step(1));
      const stray = await fork("g");
      await expectFailure(goal.read(), "damaged", new RegExp(`fork, for message ${stray} `));
      await manager.streams.deleteMessage("reprove", stray);
      expect((await goal.read()).values.Seen).to.deep.equal([1]);
    });

    it("with a snapshot that passes over an entry is reported", async () => {
      await start();
      const goal = await cluster.open("g", LEDGER);
      const { data } = await lastEntry("g");
      await goal.change(step(1));
      await nats.request(subjects.entries("g"), data);
      await expectFailure(goal.read(), "damaged", /fork/);
    });

    it("with a fork is not compacted by the worker that made it", async () => {
      await start();
      await cluster.open("g", LEDGER);
      // As an old server might, this stream lets a write pass that should have failed.
      const stream = await Stream.open(nats, subjects, 1);
      const log = new GoalLog(stream, "g", "rival");
      const { snapshot } = await log.read(await log.head());
      await log.append({});
      await cluster.goal("g").change(step(1));
      stream.append = (subject, data) => stream.add(subject, data);
      await log.append({});
      await expectFailure(log.replace(snapshot), "damaged", /fork/);
    });

    it("that has lost its last message is not taken for a goal that does not exist", async () => {
      await start();
      const goal = await cluster.open("g", LEDGER);
      await goal.change(step(1));
      await goal.read();
      await manager.streams.deleteMessage("reprove", (await lastEntry("g")).seq);
      // A later server finds the message before it.
      const outcome = await cluster.open("g", LEDGER).then(
        async () => (await goal.read()).text.Seen,
        (error) => error.reason,
      );
      expect(outcome).to.be.oneOf(["damaged", "[1]"]);
      await cluster.delete("g");
      expect(await countStored(manager, subjects.allEntries)).to.equal(1);
    });

    it("that is damaged can be deleted", async () => {
      await start();
      await (await cluster.open("forked", LEDGER)).change(step(1));
      await fork("forked");
      await nats.request(subjects.entries("garbled"), "{");
      for (const name of ["forked", "garbled"]) await cluster.delete(name);
      expect(await countStored(manager, subjects.allEntries)).to.equal(2);
    });
  });

  describe("a request that no limit stops", () => {
    const SUM = { program: "", goal: "@(Y is X)", inputs: { X: 1 } };
    const [FATAL, ENDLESS] = ["asinh", "atanh"].map((name) => ({ X: new Compound(name, [0.5]) }));
    const FAULT = fileURLToPath(new URL("support/faulty-math.cjs", import.meta.url));
    const startFaulty = () =>
      bed.worker([url], ["--replicas", "1"], { NODE_OPTIONS: `--require ${JSON.stringify(FAULT)}` });
    const isAlive = ({ child }) => child.signalCode === null;

    it("kills no second worker", async () => {
      const workers = await Promise.all(upTo(3).map(startFaulty));
      const client = await bed.keep(connect({ servers: url, attemptTimeout: 1000 }));
      const goal = await client.open("g", SUM);
      for (const _ of upTo(2)) await expectFailure(goal.change({ set: FATAL }, { id: "f" }), "limit", /crashed/);
      expect(workers.filter(isAlive)).to.have.length(2);
      await expectFailure(client.open("h", { ...SUM, inputs: FATAL }), "limit", /crashed/);
      expect(workers.filter(isAlive)).to.have.length(1);
      expect(await goal.change({ set: { X: 2 } })).to.include({ status: "accepted", version: 1 });
    });

    it("kills no second worker if it is a query", async () => {
      const workers = await Promise.all(upTo(2).map(startFaulty));
      const client = await bed.keep(connect({ servers: url, attemptTimeout: 1000 }));
      const goal = await client.open("g", SUM);
      await expectFailure(goal.query("Y is X", { inputs: FATAL }), "limit", /crashed/);
      expect(workers.filter(isAlive)).to.have.length(1);
      expect(await goal.query("Y is 1")).to.have.length(1);
    });

    it("hangs no worker when a client of format 1 retries it, and the next retry is not blamed", async () => {
      const worker = await startFaulty();
      await cluster.open("g", SUM);
      const retry = (id, set) =>
        ask(worker, { format: FORMAT, name: "g", op: "change", id, change: encodeChange({ set }) });
      expect((await retry("a", ENDLESS)).failure.reason).to.equal("limit");
      expect((await retry("b", { X: 2 })).outcome.version).to.equal(1);
    });
  });

  describe("an operator", () => {
    it("lists more names than one reply holds", async () => {
      await start();
      expect(await cluster.list()).to.deep.equal([]);
      const names = ["a.*", "\ud800", ...upTo(80).map((n) => `${n}`.padEnd(1000, "x"))];
      for (const name of names) await cluster.open(name, ECHO);
      expect(await cluster.list()).to.deep.equal(names.sort());
    });

    it("deletes a goal with its parts, and the name starts afresh for workers and subscribers", async () => {
      const stale = await start();
      const goal = await cluster.open("g", LEDGER);
      const heard = [];
      goal.subscribe(
        ({ values }) => heard.push(values.N),
        () => {},
      );
      await goal.change({ assert: [`seen(${"x".repeat(40_000)})`] });
      await goal.change({ retract: ["seen(_)"] });
      await goal.change(step(7), { id: "a" });
      await until(() => heard.at(-1) === 7);

      const other = await start();
      const { life } = await ask(other, { format: LATEST_FORMAT, name: "g", op: "identify" });
      const deletion = { format: LATEST_FORMAT, name: "g", op: "delete", life };
      await ask(other, deletion);
      expect(await countStored(manager, subjects.entriesAndParts("g"))).to.equal(1);
      const { seq: deletedAt } = await lastEntry("g");
      await expectFailure(cluster.delete("g"), "unknown-goal");

      await cluster.open("g", LEDGER);
      const first = await manager.streams.getMessage("reprove", { seq: 1, next_by_subj: subjects.entries("g") });
      expect(first.header.get("Nats-Msg-Id")).to.equal(`${subjects.entries("g")}:${deletedAt}`);
      await until(() => heard.at(-1) === 0);
      const change = { format: FORMAT, name: "g", op: "change", id: "a", change: encodeChange(step(7)) };
      expect((await ask(stale, change)).outcome.version).to.equal(1);
      await ask(other, deletion);
      expect((await goal.read()).values.Seen).to.deep.equal([7]);

      for (const _ of upTo(3)) {
        await cluster.delete("g");
        await expectFailure(goal.read(), "unknown-goal");
        await cluster.open("g", ECHO);
      }
    });

    it("applies no change, and creates no goal, whose answer could not be written", async () => {
      await start({ timeout: 200 });
      const shared = { program: "d(0, a) :- !. d(N, f(T, T)) :- M is N - 1, d(M, T).", goal: "@d(N, T)" };
      const goal = await cluster.open("g", { ...shared, inputs: { N: 1 } });
      for (const _ of upTo(2)) await expectFailure(goal.change({ set: { N: 40 } }, { id: "a" }), "limit");
      await expectFailure(cluster.open("h", { ...shared, inputs: { N: 40 } }), "limit");
      expect([(await goal.read()).values.N, await cluster.list()]).to.deep.equal([1, ["g"]]);
    });

    it("replaces a program, keeping the inputs, the facts and the ids", async () => {
      const first = await start();
      const goal = await cluster.open("g", LEDGER);
      const outcome = await goal.change(step(5), { id: "a" });
      await expectFailure(cluster.replace("g", { program: "p(." }), "program");
      await expectFailure(cluster.replace("g", { program: ":- dynamic(seen/1). history(_) :- fail." }), "no-answer");
      await expectFailure(cluster.replace("g", { program: "history([])." }), "changed", /seen\/1/);
      await expectFailure(cluster.replace("g", { ...TRIPLE, goal: "@history(Seen)" }), "changed", /input N/);
      await expectFailure(cluster.replace("g", { ...TRIPLE, strategy: "odd" }), "invalid");
      await expectFailure(cluster.replace("g", {}), "invalid");
      await expectFailure(cluster.replace("h", TRIPLE), "unknown-goal");
      expect(await goal.read()).to.deep.include({ version: 1, values: { Seen: [5], N: 5, Double: 10 } });

      const replaced = await cluster.replace("g", TRIPLE, { id: "r" });
      await first.stop();
      await start();
      expect(await cluster.replace("g", TRIPLE, { id: "r" })).to.deep.equal(replaced);
      expect(await goal.change(step(5), { id: "a" })).to.deep.equal(outcome);
      await goal.change(step(6));
      expect(await goal.read()).to.deep.include({ version: 3, values: { Seen: [5, 6], N: 6, Triple: 18 } });
      await expectFailure(cluster.open("g", LEDGER), "changed");
      await cluster.open("g", TRIPLE);
    });

    it("does all three from the command line", async () => {
      await bed.worker([url], ["--replicas", "1"]);
      const goals = (...args) => {
        const options = { encoding: "utf8", env: { NATS_URL: url }, timeout: 30_000 };
        const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, "goals", ...args], options);
        return `${status} ${stdout}${stderr}`;
      };
      for (const name of ["a.dl", "b\nc"]) await cluster.open(name, LEDGER);
      expect(goals("list")).to.equal('0 a.dl\n"b\\nc"\n');
      const file = bed.file("new.pl", ":- dynamic(seen/1). history(none).");
      expect(goals("replace", "a.dl", file)).to.match(/^0 .* version 1\n$/);
      expect((await cluster.goal("a.dl").read()).values.Seen).to.equal("none");
      expect(goals("replace", "a.dl", file, "-g", "@(N < 0)")).to.match(/^1 reprove: /);
      expect(goals("replace", "a.dl", bed.file("missing.pl"))).to.match(/^2 reprove: cannot read/);
      expect(goals("delete", "b\nc", "--json")).to.equal('0 {"status":"deleted","name":"b\\nc"}\n');
      expect(goals("delete", "b\nc")).to.match(/^2 reprove: There is no goal/);
      expect(goals("list", "--json")).to.equal('0 {"name":"a.dl"}\n');
    });
  });
});
