#!/usr/bin/env node
// The package's `bin` after a full build: it runs the scripts that scripts/bundle.js makes of main.ts, from V8's
// code cache. It is CommonJS because Node's ES module loader alone takes a large share of the start-up time.
import fs = require("node:fs");
import vm = require("node:vm");

/** The first is all that `run` needs. Each other is loaded when something is first taken from it. */
const PARTS = ["bundle.js", "bundle-libraries.js", "bundle-commands.js"];

/** They are all opened now: the scripts of another build do not fit, and an upgrade may come while the command runs. */
const files = PARTS.map((name) => fs.openSync(`${__dirname}/${name}`, "r"));

type Offer = (number: number) => unknown;
type Part = (load: typeof require, folder: string, take: typeof fromPart, offer: (offer: Offer) => void) => void;

const offers: Offer[] = [];

/** Memory that is new to the process costs more than reading into it does, so the files share this. */
let scratch = Buffer.allocUnsafeSlow(2 ** 20);
const CHUNK_BYTES = 2 ** 16;

/** What it gives lasts until the next call. */
function read(file: number, position: number, length: number): Buffer {
  if (scratch.length < length) scratch = Buffer.allocUnsafeSlow(length);
  return scratch.subarray(0, fs.readSync(file, scratch, 0, length, position));
}

/** V8 refuses the cache of another version, but of the source it checks only the length. So both carry a digest. */
function cacheOf(filename: string, source: string): Buffer | undefined {
  const digest = source.slice(0, source.indexOf("\n") + 1);
  let file: number | undefined;
  try {
    file = fs.openSync(`${filename}.cache`, "r");
    if (read(file, 0, digest.length).toString("latin1") !== digest) return undefined;
    return undamaged(file, digest.length, fs.fstatSync(file).size);
  } catch {
    // Without the cache the command only starts more slowly.
    return undefined;
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

/**
 * V8 would run damaged bytecode, so the file holds the data twice. Comparing the copies takes less time than merely
 * loading one of Node's modules that compute checksums.
 */
function undamaged(file: number, start: number, end: number): Buffer | undefined {
  const data = read(file, start, (end - start) >> 1);
  if (data.length === 0 || start + 2 * data.length !== end) return undefined;
  const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  for (let at = 0; at < data.length; at += CHUNK_BYTES) {
    const length = fs.readSync(file, chunk, 0, CHUNK_BYTES, start + data.length + at);
    if (chunk.compare(data, at, Math.min(at + CHUNK_BYTES, data.length), 0, length) !== 0) return undefined;
  }
  return data;
}

function runPart(part: number): void {
  const filename = `${__dirname}/${PARTS[part]}`;
  const source = read(files[part], 0, fs.fstatSync(files[part]).size).toString("latin1");
  const script = new vm.Script(source, { filename, cachedData: cacheOf(filename, source) });
  (script.runInThisContext() as Part)(require, __dirname, fromPart, (offer) => (offers[part] = offer));
}

function fromPart(part: number, number: number): unknown {
  if (offers[part] === undefined) runPart(part);
  return offers[part](number);
}

runPart(0);
