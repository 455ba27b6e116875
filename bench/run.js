// npm run bench -- [--quick] [--larger] [--collections] [--constraints]
//
// Measures the product beside its peers, and writes the results into docs/. Exits with 1 if a run failed.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { chart } from "./chart.js";
import { WORKLOADS } from "./collections.js";
import { installPeers, peerVersions, swiplVersion } from "./peers.js";
import { collectionsMarkdown, constraintsMarkdown, largerMarkdown, markdown, rounded } from "./report.js";
import { gzippedLibrary } from "./size.js";
import { startUp } from "./start-up.js";

const FULL = { warmUpMs: 700, batchMs: 150, batches: 3, many: 100_000, starts: 21 };
const QUICK = { warmUpMs: 100, batchMs: 20, batches: 1, many: 5000, starts: 3 };
const PATIENCE_MS = 60_000;
const TABLING = "swipl -O, incremental tabling";

const PROLOGS = {
  reprove: { module: "reprove", options: { occursCheck: true } },
  "reprove, no occurs check": { module: "reprove", options: { occursCheck: false } },
  swipl: { module: "swipl", options: { optimise: false } },
  "swipl -O": { module: "swipl", options: { optimise: true } },
  "swipl-wasm": { module: "swipl-wasm" },
  Trealla: { module: "trealla" },
  "Tau Prolog": { module: "tau-prolog" },
};

const NATIVE_RIVALS = {
  reprove: PROLOGS.reprove,
  "reprove, no occurs check": PROLOGS["reprove, no occurs check"],
  "swipl -O": PROLOGS["swipl -O"],
};

const INCREMENTAL = {
  reprove: { module: "reprove" },
  [TABLING]: { module: "swipl", options: { optimise: true } },
  "alien-signals": { module: "alien-signals" },
};

const COLLECTIONS = {
  reprove: INCREMENTAL.reprove,
  [TABLING]: INCREMENTAL[TABLING],
  "TanStack DB": { module: "tanstack-db" },
};

const SOLVERS = {
  reprove: { module: "reprove", options: { occursCheck: true, hasLibraries: true } },
  swipl: PROLOGS.swipl,
  "swipl -O": PROLOGS["swipl -O"],
};

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const read = (name) => readFileSync(path(name), "utf8");

const args = process.argv.slice(2);
if (args.some((arg) => !["--quick", "--larger", "--collections", "--constraints"].includes(arg))) {
  console.error("Usage: npm run bench -- [--quick] [--larger] [--collections] [--constraints]");
  process.exit(2);
}
const isQuick = args.includes("--quick");
const isWhole = args.every((arg) => arg === "--quick");
const effort = isQuick ? QUICK : FULL;
/** A larger program, a change to a collection or a solver runs through far more code, so V8 takes longer to optimize it. */
const patient = { ...effort, warmUpMs: 4 * effort.warmUpMs };

function measure(job) {
  const command = ["--expose-gc", path("measure.js"), JSON.stringify(job)];
  const options = { encoding: "utf8", timeout: PATIENCE_MS, stdio: ["ignore", "pipe", "inherit"] };
  const { status, signal, error, stdout } = spawnSync(process.execPath, command, options);
  const result =
    status === 0
      ? JSON.parse(stdout.split("\n").at(-1))
      : { failed: `the process ended with ${error?.code ?? signal ?? status}` };
  if (result.failed) process.exitCode = 1;
  return result;
}

function row(title, systems, shape, argument, timing = effort) {
  console.error(`Measuring: ${title}`);
  const jobs = Object.entries(systems).map(([name, system]) => [name, { ...system, shape, argument, effort: timing }]);
  return { title, argument, results: Object.fromEntries(jobs.map(([name, job]) => [name, measure(job)])) };
}

function setting(versions = peerVersions()) {
  const typed = args.length === 0 ? "`npm run bench`" : `\`npm run bench -- ${args.join(" ")}\``;
  const command = isQuick ? `${typed}, which is too brief to trust,` : typed;
  const machine = `${cpus()[0]?.model.trim()} (${availableParallelism()} cores, ${process.platform})`;
  return `Measured by ${command} on ${machine}, with Node ${process.versions.node}, ${versions.join(", ")}.`;
}

const plainRow = (file) => row(basename(file, ".pl"), PROLOGS, "plain", read(`programs/${file}`) + read("runs.pl"));
const cellsRow = (size) => row(`One change among ${rounded(size)}`, INCREMENTAL, "cells", size);

function largerRows() {
  const timed = (file) =>
    row(basename(file, ".pl"), NATIVE_RIVALS, "plain", read(`larger/${file}`) + read("runs.pl"), patient);
  const rows = readdirSync(path("larger")).map(timed);
  const isTabled = ({ title }) => title.startsWith("tabled-");
  return { untabled: rows.filter((each) => !isTabled(each)), tabled: rows.filter(isTabled) };
}

function collectionRows([name, { title }]) {
  const at = (size) => row(`${title}, ${rounded(size)} facts`, COLLECTIONS, "collection", { name, size }, patient);
  return { title, small: at(1000), large: at(effort.many) };
}

function constraintRows() {
  const text = (name) => read(`constraints/${name}.pl`) + read("runs.pl");
  const solving = (title, program) => row(title, SOLVERS, "plain", program, patient);
  const loop = text("known-integers");
  return {
    puzzles: [
      solving("Sudoku", text("sudoku")),
      solving("30 queens", text("30-queens")),
      solving("SEND + MORE", text("send-more")),
    ],
    constrained: solving("A loop on known integers", loop),
    evaluated: solving("The same with `is`", loop.replaceAll("#=", "is").replaceAll("#>", ">")),
  };
}

const folder = isQuick ? mkdtempSync(join(tmpdir(), "reprove-bench-")) : path("../docs");
const style = { ...(await resolveConfig(path("../docs/performance.md"))), parser: "markdown", proseWrap: "always" };
let page = read("../docs/performance.md");

/** Prints a report, and puts it between the page's markers of that name. */
async function publish(name, text) {
  const report = await format(text, style);
  console.log(report);
  const place = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- end of ${name} -->)`);
  if (!place.test(page)) throw new Error(`docs/performance.md has lost the markers around its ${name}.`);
  page = page.replace(place, () => `\n\n${report}\n`);
  writeFileSync(join(folder, "performance.md"), page);
}

if (isWhole || args.includes("--collections")) installPeers();
if (isWhole) {
  const results = {
    setting: setting(),
    plain: { baseline: "swipl -O", rows: readdirSync(path("programs")).map(plainRow) },
    changes: {
      baseline: TABLING,
      rows: [cellsRow(1000), cellsRow(effort.many), row("A chain of 1,000", INCREMENTAL, "chain", 1000)],
    },
    startUp: startUp(effort.starts),
    size: await gzippedLibrary(),
  };
  await publish("results", markdown(results));
  writeFileSync(join(folder, "performance.svg"), chart(results));
}
if (isWhole || args.includes("--larger")) {
  const results = { setting: setting([swiplVersion()]), baseline: "swipl -O", ...largerRows() };
  await publish("larger", largerMarkdown(results));
}
if (isWhole || args.includes("--collections")) {
  const workloads = Object.entries(WORKLOADS).map(collectionRows);
  await publish("collections", collectionsMarkdown({ setting: setting(), baseline: TABLING, workloads }));
}
if (isWhole || args.includes("--constraints")) {
  const results = { setting: setting([swiplVersion()]), baseline: "swipl", ...constraintRows() };
  await publish("constraints", constraintsMarkdown(results));
}
console.error(`Wrote the results to ${join(folder, "performance.md")}`);
