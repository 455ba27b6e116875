// What the files in systems/ share. Each exports some of `plain(text)`, `cells(size)`, `chain(size)` and
// `collection({ name, size })`. These give `{ batch, bytes, openMs, close }`, where `batch(count)` does the work `count`
// times, checks it, and gives the milliseconds.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** A prime, so that successive changes fall far apart and reach every cell. */
export const STRIDE = 6151;

export class Missing extends Error {}

/** The system cannot express this work. The message stands in place of its figure. */
export class Unsupported extends Error {}

export function check(isRight) {
  if (!isRight) throw new Error("wrong answer");
}

export async function importPeer(name) {
  let path;
  try {
    path = createRequire(new URL("peers/package.json", import.meta.url)).resolve(name);
  } catch (cause) {
    throw new Missing(`${name} is not installed`, { cause });
  }
  return import(pathToFileURL(path).href);
}

/** A `batch` for a system that runs the goal `runs(Count)` and says whether it succeeded. */
export const timedRuns = (succeeds) => async (count) => {
  const start = performance.now();
  check(await succeeds(`runs(${count})`));
  return performance.now() - start;
};

/** A `batch` for `change(x)`, which gets a new value each time and says whether the result was right. */
export function timedChanges(change) {
  let x = 0;
  return (count) => {
    const start = performance.now();
    for (let done = 0; done < count; done++) check(change(++x));
    return performance.now() - start;
  };
}

/** What `make` gives, and the bytes of heap that stay in use for it. */
export function weigh(make) {
  const used = () => {
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const made = make();
  return [made, used() - before];
}

/** Takes a system through a scenario of collections.js, and checks its result after opening and after every change. */
export function timedCollection({ first, steps }, { load, open, change, result }) {
  const [openMs, bytes] = weigh(() => {
    load();
    const start = performance.now();
    open();
    check(result() === first);
    return performance.now() - start;
  });
  const batch = timedChanges((x) => {
    const step = steps[(x - 1) % steps.length];
    change(step);
    return result() === step.result;
  });
  return { batch, bytes, openMs };
}

export const range = (size) => Array.from({ length: size }, (_, index) => index);
