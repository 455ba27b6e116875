// node bench/kelps.js
//
// Cycles a second on a counter, alone and among fluents that nothing touches, here and in lps.js.
import { createRequire } from "node:module";
import { loadKelps } from "reprove/kelps";
import { installPeers } from "./peers.js";

const WARM_UP_MS = 500;
const BATCH_MS = 400;
const BATCHES = 3;

const idleFluents = (count) => Array.from({ length: count }, (_, i) => `, idle(${i})`).join("");

function reprove(idle) {
  const execution = loadKelps(`
    fluents count(_), idle(_).
    actions tick.
    initially count(0)${idleFluents(idle)}.
    if count(_) at T then tick from T to _.
    tick updates Old to New in count(Old) if New is Old + 1.`).start();
  return { step: () => void execution.step(), fluents: () => execution.current.fluents };
}

/** It is stepped by hand, so its timer between cycles plays no part. */
async function lpsJs(idle) {
  const lps = createRequire(new URL("peers/", import.meta.url))("lps");
  const engine = await lps.loadString(`
    maxTime(100000000).
    fluents([count(_), idle(_)]).
    actions([tick]).
    initially([count(0)${idleFluents(idle)}]).
    count(X) at T -> tick from T to _.
    updates(tick, count(X), count(Y)) <- Y = X + 1.`);
  return { step: () => engine.step(), fluents: () => engine.getActiveFluents() };
}

async function cyclesPerSecond({ step, fluents }) {
  let total = 0;
  const batch = async (ms) => {
    const start = performance.now();
    let cycles = 0;
    for (; performance.now() - start < ms; cycles++) {
      const pending = step();
      if (pending !== undefined) await pending;
    }
    total += cycles;
    return (cycles * 1000) / (performance.now() - start);
  };
  await batch(WARM_UP_MS);
  const rates = [];
  while (rates.length < BATCHES) rates.push(await batch(BATCH_MS));
  // The two differ in how many cycles pass before the first tick shows.
  const count = Number(/count\((\d+)\)/.exec(fluents().join())?.[1]);
  if (!(total - count <= 2)) throw new Error(`The counter is at ${count} after ${total} cycles.`);
  return rates.sort((a, b) => a - b)[BATCHES >> 1];
}

installPeers();
console.log("| Idle fluents | reprove | lps.js | Ratio |\n|--:|--:|--:|--:|");
const shown = (number) => Math.round(number).toLocaleString("en");
for (const idle of [0, 1000, 100_000]) {
  const ours = await cyclesPerSecond(reprove(idle));
  const theirs = idle <= 1000 ? await cyclesPerSecond(await lpsJs(idle)) : undefined;
  const cells = [idle, ours, theirs, theirs && ours / theirs].map((cell) => (cell === undefined ? "" : shown(cell)));
  console.log(`| ${cells.join(" | ")} |`);
}
