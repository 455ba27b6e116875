#!/usr/bin/env node
// The package's `bin` after a full build: it runs the one file that scripts/bundle.js makes of main.ts, from V8's
// code cache. It is CommonJS because Node's ES module loader alone takes a large share of the start-up time.
import fs = require("node:fs");
import vm = require("node:vm");

const BUNDLE = `${__dirname}/bundle.js`;

/** V8 refuses the cache of another version, but of the source it checks only the length. So both carry a digest. */
function cacheOf(source: string): Buffer | undefined {
  try {
    const cache = fs.readFileSync(`${BUNDLE}.cache`);
    const start = cache.indexOf("\n") + 1;
    if (start === 0 || !source.startsWith(cache.toString("latin1", 0, start))) return undefined;
    return undamaged(cache.subarray(start));
  } catch {
    // Without the cache the command only starts more slowly.
    return undefined;
  }
}

/**
 * V8 would run damaged bytecode, so the file holds the data twice. Comparing the copies takes less time than merely
 * loading one of Node's modules that compute checksums.
 */
function undamaged(copies: Buffer): Buffer | undefined {
  const data = copies.subarray(0, copies.length >> 1);
  return data.length > 0 && data.equals(copies.subarray(data.length)) ? data : undefined;
}

const source = fs.readFileSync(BUNDLE, "latin1");
const script = new vm.Script(source, { filename: BUNDLE, cachedData: cacheOf(source) });
(script.runInThisContext() as (load: typeof require, folder: string) => void)(require, __dirname);
