// Three servers, rival clients, and faults. Every history is checked against what the clients were told.
import { setTimeout as sleep } from "node:timers/promises";
import { jetstreamManager } from "@nats-io/jetstream";
import { connect as connectToNats } from "@nats-io/transport-node";
import { expect } from "chai";
import { connect } from "reprove/cluster";
import { FORMAT } from "../../dist/hosts/cluster/protocol.js";
import { encodeChange, encodeValues } from "../../dist/hosts/cluster/wire.js";
import { ECHO, LEDGER, countStored, expectFailure, step, subjects, until, upTo } from "./support/goals.js";
import { Testbed, kill } from "./support/nats.js";

const DEFINITION = { program: LEDGER.program, goal: LEDGER.goal, strategy: "informed" };

/** One goal, changed by several handles at once. `told[v - 1]` is the change that was acknowledged as version v. */
class History {
  told = [];
  sent = 0;

  constructor(handles) {
    this.handles = handles;
  }

  async advance(handle) {
    const n = ++this.sent;
    const { status, version } = await handle.change(step(n));
    expect(status).to.equal("accepted");
    expect(this.told[version - 1], `the other holder of version ${version}`).to.equal(undefined);
    this.told[version - 1] = n;
    if (n % 4 > 0) return;
    const before = [...this.told];
    const { Seen } = (await handle.read()).values;
    for (const [i, each] of before.entries()) if (each !== undefined) expect(Seen[i]).to.equal(each);
  }

  async check() {
    const { values, version } = await this.handles[0].read();
    expect({ version, seen: values.Seen }).to.deep.equal({ version: this.sent, seen: this.told });
  }
}

describe("a cluster of three servers", () => {
  let bed, servers, urls, nats, manager, workers;

  async function setUp(options) {
    servers = await bed.servers(3, "", "store", options);
    urls = servers.map(({ url }) => url);
    workers = await Promise.all(urls.map((url) => bed.worker([url])));
    nats = await bed.keep(connectToNats({ servers: urls, maxReconnectAttempts: -1, reconnectTimeWait: 250 }));
    manager = await jetstreamManager(nats, { checkAPI: false, timeout: 1000 });
  }

  const client = (url) => bed.keep(connect({ servers: url, timeout: 120_000 }));

  /** Waits for all the replicas to have caught up, so that the next fault is the only one. */
  async function leader() {
    for (; ; await sleep(200)) {
      const { cluster } = await manager.streams.info("reprove").catch(() => ({}));
      if (cluster?.leader && cluster.replicas?.filter(({ current }) => current).length === 2)
        return servers.find(({ name }) => name === cluster.leader);
    }
  }

  /** New workers know only what the log says. */
  async function replaceWorkers() {
    await Promise.all(workers.map(({ child }) => kill(child)));
    workers = [await bed.worker(urls)];
  }

  /** Runs `faults` under traffic from a client at each server. They can wait for every goal to advance. */
  async function underTraffic(faults) {
    const clients = await Promise.all(urls.map(client));
    const histories = await Promise.all(
      upTo(12).map(async (i) => new History(await Promise.all(clients.map((each) => each.open(`g${i}`, LEDGER))))),
    );
    let running = true;
    const traffic = Promise.all(
      histories.flatMap((history) =>
        history.handles.map(async (handle) => {
          for (; running; await sleep(100)) await history.advance(handle);
        }),
      ),
    );
    const progress = () => {
      const before = histories.map(({ told }) => told.length);
      return Promise.race([traffic, until(() => histories.every(({ told }, i) => told.length >= before[i] + 6))]);
    };
    try {
      await progress();
      await faults(progress);
      await progress();
    } finally {
      running = false;
    }
    await traffic;
    await replaceWorkers();
    await Promise.all(histories.map((history) => history.check()));
  }

  /** Has two workers take over one goal at once. */
  function race(request) {
    return Promise.all(
      [1, 2].map(async (n) => {
        const data = JSON.stringify({ format: FORMAT, takeOver: true, unanswered: false, ...request(n) });
        for (;;) {
          const reply = (await nats.request(subjects.worker(workers[n].id), data, { timeout: 30_000 })).json();
          if (!("retry" in reply)) return reply;
        }
      }),
    );
  }

  /** Crashes a follower, makes it the leader, and compares its count of messages with the former leader's. */
  async function expectReplicasAlike(cluster) {
    // Each of these writes a barrier, which has no id to keep a replica from storing it twice.
    for (const _ of upTo(5)) await cluster.list();
    const lastOnLeader = async () => (await manager.streams.info("reprove")).state.last_seq;
    const [first, last] = [await leader(), await lastOnLeader()];
    const follower = servers.find((each) => each !== first);
    await kill(follower.child);
    await follower.start();
    while ((await leader()) !== follower) {
      await nats.request("$JS.API.STREAM.LEADER.STEPDOWN.reprove", "", { timeout: 5000 }).catch(() => {});
      await sleep(500);
    }
    expect(await lastOnLeader()).to.equal(last);
  }

  beforeEach(() => {
    bed = new Testbed();
  });

  afterEach(() => bed.close());

  it("lets only one of two rival workers create a goal or follow an entry, and warns of an old server", async () => {
    await setUp();
    const isOld = /^2\.(\d|10)\./.test(nats.info.version);
    expect(/warning: nats-server .* older than 2\.11/.test(workers[0].printed())).to.equal(isOld);
    const cluster = await client(urls);
    const told = [];
    for (const name of upTo(150).map(String)) {
      const opened = await race((N) => ({ name, op: "open", definition: DEFINITION, inputs: encodeValues({ N }) }));
      expect(opened[0].answer.text).to.deep.equal(opened[1].answer.text);
      const replies = await race((n) => ({ name, op: "change", id: `${n}`, change: encodeChange(step(n)) }));
      told.push([name, replies.map(({ outcome }) => outcome.version)]);
    }
    await replaceWorkers();
    for (const [name, versions] of told) {
      const { Seen } = (await cluster.goal(name).read()).values;
      expect(versions.map((version) => Seen[version - 1])).to.deep.equal([1, 2]);
    }
  });

  it("leaves the replicas alike when one crashes just after rivals met", async () => {
    await setUp();
    const cluster = await client(urls);
    for (const name of upTo(40).map(String)) {
      await race((N) => ({ name, op: "open", definition: DEFINITION, inputs: encodeValues({ N }) }));
      await race((n) => ({ name, op: "change", id: `${n}`, change: encodeChange(step(n)) }));
    }
    await expectReplicasAlike(cluster);
  });

  it("leaves the replicas alike when one crashes just after the stream was full", async () => {
    await setUp();
    const cluster = await client(urls);
    const goal = await cluster.open("g", LEDGER);
    await manager.streams.update("reprove", { max_msgs: 30 });
    await replaceWorkers();
    expect(/warning: The stream reprove has a limit/.test(workers[0].printed())).to.equal(
      nats.info.version.startsWith("2.9."),
    );
    const fill = async () => {
      for (const n of upTo(30)) await goal.change(step(n));
    };
    await expectFailure(fill(), "full");
    await cluster.delete("g");
    await expectReplicasAlike(cluster);
  });

  it("keeps no claim for an entry that does not fit", async () => {
    await setUp();
    await manager.streams.update("reprove", { max_bytes: 40_000 });
    await replaceWorkers();
    const cluster = await client(urls);
    await expectFailure(cluster.open("g", { ...ECHO, inputs: { In: "x".repeat(50_000) } }), "full");
    expect(await countStored(manager, subjects.allEntries)).to.equal(0);
  });

  it("keeps every history while each server crashes in turn, after large entries were compacted", async () => {
    await setUp();
    const cluster = await client(urls);
    const [idle, large] = [await cluster.open("idle", LEDGER), await cluster.open("large", ECHO)];
    await idle.change(step(1));
    await large.change({ set: { In: "x".repeat(400_000) } });
    for (const n of upTo(80)) await large.change({ set: { In: n } });
    await cluster.open("deleted", ECHO);
    await cluster.delete("deleted");
    await underTraffic(async (progress) => {
      for (const server of servers) {
        await kill(server.child);
        await server.start();
        await progress();
        await leader();
        await cluster.open("deleted", ECHO);
        await cluster.delete("deleted");
      }
    });
    expect((await idle.read()).values.Seen).to.deep.equal([1]);
    expect((await large.read()).values.Out).to.equal(80);
    expect(await cluster.list()).to.have.members(["idle", "large", ...upTo(12).map((i) => `g${i}`)]);
  });

  it("keeps every history while a worker is paused, and then while the leader is cut off", async () => {
    await setUp({ partitionable: true });
    await underTraffic(async (progress) => {
      workers[0].child.kill("SIGSTOP");
      await progress();
      workers[0].child.kill("SIGCONT");
      await progress();

      // It keeps its worker and its client, and at first believes that it still leads.
      const isolated = await leader();
      isolated.isolate();
      await progress();
      const majority = await bed.keep(connectToNats({ servers: servers.find((each) => each !== isolated).url }));
      const { cluster } = await (await jetstreamManager(majority, { checkAPI: false })).streams.info("reprove");
      expect(cluster.leader).not.to.equal(isolated.name);
      isolated.rejoin();
      await leader();
    });
  });
});
