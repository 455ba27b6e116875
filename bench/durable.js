// node bench/durable.js [FOLDER]
//
// Durable changes per second beside a bare synced batch, and the time to reopen. FOLDER chooses the disk.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { ClassicLevel } from "classic-level";
import { load } from "reprove";
import { openDurable } from "reprove/node";

const PROGRAM = "cells([], []). cells([X|Xs], [Y|Ys]) :- @(Y is X * 2), cells(Xs, Ys).";
const [ROUNDS, CHANGES, REOPENINGS] = [7, 200, 5];

const scratch = mkdtempSync(join(process.argv[2] ?? tmpdir(), "reprove-bench-"));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
let counter = 0;

/** One actor reads the input, and the others stand by. */
function open(name, actors) {
  const goal = `@(Y is X + 1), numlist(3, ${actors}, _Xs), cells(_Xs, _Ys)`;
  return openDurable(load(PROGRAM), goal, { store: join(scratch, name), inputs: { X: 0 } });
}

async function change(live) {
  await live.changeAsync({ set: { X: ++counter } });
  if (live.get("Y") !== counter + 1) throw new Error("The answer is wrong.");
}

async function milliseconds(count, job) {
  const start = performance.now();
  for (let i = 0; i < count; i++) await job();
  return performance.now() - start;
}

/** The rivals take turns, so that a slow spell of the disk falls on all of them. */
async function rates() {
  const level = new ClassicLevel(join(scratch, "bare"));
  const puts = () => ["a", "b", "c", "d"].map((key) => ({ type: "put", key, value: String(++counter).padEnd(80) }));
  const goals = [await open("small", 10), await open("large", 1000)];
  const jobs = [
    { name: "bare synced batch of 4 puts", job: () => level.batch(puts(), { sync: true }) },
    ...goals.map((live) => ({ name: `durable change, ${live.size} actors`, job: () => change(live) })),
  ];
  const times = jobs.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [i, { job }] of jobs.entries()) times[i].push(await milliseconds(CHANGES, job));
  for (const [i, { name }] of jobs.entries())
    console.log(`${name}: ${Math.round((1000 * CHANGES) / median(times[i]))}/s`);
  await Promise.all([level.close(), ...goals.map((live) => live.closeAsync())]);
}

/** Only the first opening replays the log, so each is of a fresh copy. */
async function reopening(actors, history) {
  const name = `${actors}-${history}`;
  let live = await open(name, actors);
  await milliseconds(history, () => change(live));
  await live.closeAsync();
  const times = [];
  for (let i = 0; i < REOPENINGS; i++) {
    cpSync(join(scratch, name), join(scratch, `${name}-${i}`), { recursive: true });
    times.push(await milliseconds(1, async () => (live = await open(`${name}-${i}`, actors))));
    if (live.get("X") !== counter) throw new Error("A change was lost.");
    await live.closeAsync();
  }
  console.log(`reopening ${live.size} actors after ${history} changes: ${median(times).toFixed(1)} ms`);
}

try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  await rates();
  for (const history of [10, 1000, 20_000]) await reopening(10, history);
  await reopening(1000, 10);
} finally {
  rmSync(scratch, { recursive: true });
}
