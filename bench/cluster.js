// Changes per second and failover times, on three NATS servers and two workers that it starts on loopback.
import { cpus, loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect as connectToNats } from "@nats-io/transport-node";
import { connect } from "reprove/cluster";
import { Testbed, kill } from "../test/system/support/nats.js";

const GOALS = 200;
const ROUNDS = 3;
const WINDOW = 2000;
const ORDER = {
  program: "line(Price, Qty, Total) :- Total is Price * Qty.",
  goal: "@line(4, Qty, Net), @(Gross is Net + Net // 5)",
  inputs: { Qty: 0 },
};

/** Each sender waits for one acknowledgement before it sends again. */
async function perSecond(senders) {
  const start = performance.now();
  let count = 0;
  await Promise.all(
    senders.map(async (send) => {
      for (; performance.now() - start < WINDOW; count++) await send();
    }),
  );
  return Math.round((count * 1000) / (performance.now() - start));
}

/** Under traffic: the time from a kill until the last goal has a change acknowledged that was sent after it. */
async function failover(senders, victim) {
  let killedAt = Infinity;
  const waiting = new Set(senders);
  const traffic = Promise.all(
    senders.map(async (send) => {
      for (let recovered; ;) {
        const sentAt = performance.now();
        await send();
        if (sentAt > killedAt && waiting.delete(send)) recovered = performance.now() - killedAt;
        if (waiting.size === 0) return recovered;
      }
    }),
  );
  await sleep(500);
  await kill(victim);
  killedAt = performance.now();
  return Math.round(Math.max(...(await traffic)));
}

const report = (label, figure) => console.log(`${label.padEnd(56)}${figure}`);
const spread = (figures) => {
  const sorted = figures.toSorted((a, b) => a - b);
  return `${sorted[sorted.length >> 1]} (${sorted[0]} to ${sorted.at(-1)})`;
};

const bed = new Testbed();
const connections = [];
try {
  const servers = await bed.servers(3);
  const urls = servers.map(({ url }) => url);
  const workers = await Promise.all([bed.worker(urls), bed.worker(urls)]);
  const [cluster, nats] = [await connect({ servers: urls }), await connectToNats({ servers: urls })];
  connections.push(cluster, nats);
  const [stream, { streams }] = [jetstream(nats), await jetstreamManager(nats)];
  console.log(`Node ${process.version}, nats-server ${nats.info.version}, ${cpus().length} × ${cpus()[0].model}`);
  report("load average before", loadavg()[0].toFixed(1));

  const goals = await Promise.all(Array.from({ length: GOALS }, (_, i) => cluster.open(`order ${i}`, ORDER)));
  const changers = goals.map((goal) => {
    let sent = 0;
    return async () => {
      const { version } = await goal.change({ set: { Qty: ++sent } });
      if (version !== sent) throw new Error(`Change ${sent} of ${goal.name} has version ${version}.`);
    };
  });
  await perSecond(changers);

  // The bare publishes have an entry's size, and the same compare-and-swap.
  const { data } = await streams.getMessage("reprove", { last_by_subj: "reprove.log.entries.*" });
  await streams.add({ name: "bare", subjects: ["bare.*"], num_replicas: 3 });
  const publishers = goals.map((_, i) => {
    let seq = 0;
    return async () => ({ seq } = await stream.publish(`bare.${i}`, data, { expect: { lastSubjectSequence: seq } }));
  });
  for (const count of [1, GOALS]) {
    const [changes, publishes] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      changes.push(await perSecond(changers.slice(0, count)));
      publishes.push(await perSecond(publishers.slice(0, count)));
    }
    report(`changes per second, ${count} at a time`, spread(changes));
    report(`bare publishes of ${data.length} bytes per second, ${count} at a time`, spread(publishes));
  }

  report("ms until every goal is served, after a worker's kill", await failover(changers, workers[0].child));
  const { leader } = (await streams.info("reprove")).cluster;
  const { child } = servers.find(({ name }) => name === leader);
  report("ms until every goal is served, after the leader's kill", await failover(changers, child));
} finally {
  await Promise.all(connections.map((connection) => connection.close()));
  await bed.close();
}
