// Plants each fault in a copy of the built package, and runs the default check on it. See docs/mutation.md.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { transformSync } from "esbuild";
import { ROOT, planted, readFaults } from "./faults.js";

const PATIENCE = 90_000;
const CHECK = "scripts/mutate/check.js";
const tsconfigRaw = readFileSync(new URL("tsconfig.json", ROOT), "utf8");

function copyPackage(copy) {
  for (const path of ["package.json", "dist", CHECK])
    cpSync(new URL(path, ROOT), join(copy, path), { recursive: true });
  symlinkSync(fileURLToPath(new URL("node_modules", ROOT)), join(copy, "node_modules"), "junction");
}

function check(copy, seed) {
  const options = { cwd: copy, timeout: PATIENCE, encoding: "utf8" };
  const { stdout, stderr, error } = spawnSync(process.execPath, ["--max-old-space-size=1024", CHECK, seed], options);
  if (stdout) return JSON.parse(stdout);
  return error ? { status: "hung", detail: "" } : { status: "crashed", detail: /.*Error.*/i.exec(stderr)?.[0] ?? "" };
}

function checkWith(copy, { file, code }, seed) {
  const path = join(copy, "dist", file.replace(/\.ts$/, ".js"));
  const sound = readFileSync(path);
  writeFileSync(path, code);
  const outcome = check(copy, seed);
  writeFileSync(path, sound);
  return outcome;
}

/** Only a violation counts as a catch. Returns whether every survivor has a recorded reason. */
function summarize(results) {
  const survivors = results.filter(({ status }) => status !== "violated");
  const harmless = survivors.filter(({ survives }) => survives === "harmless").length;
  const [caught, harmful] = [results.length - survivors.length, results.length - harmless];
  if (survivors.length > 0) console.log("\nSurvivors");
  for (const { title, survives = "unexplained", reason = "no reason is recorded" } of survivors)
    console.log(`${title}\n  ${survives}: ${reason}`);
  console.log(`\nPlanted ${results.length} faults, of which ${harmless} are harmless.`);
  console.log(`Caught ${caught} of the other ${harmful} (${Math.floor((100 * caught) / (harmful || 1))}%).`);
  return survivors.every(({ survives }) => survives !== undefined);
}

const { values, positionals } = parseArgs({
  options: { seed: { type: "string", default: "1" } },
  allowPositionals: true,
});
const faults = readFaults()
  .filter(({ title }) => positionals.length === 0 || positionals.some((words) => title.includes(words)))
  .map((fault) => ({ ...fault, code: transformSync(planted(fault), { loader: "ts", tsconfigRaw }).code }));
if (faults.length === 0) throw new Error(`No fault has "${positionals.join('" or "')}" in its title.`);

const copy = mkdtempSync(join(tmpdir(), "reprove-mutate-"));
try {
  copyPackage(copy);
  const { status, detail } = check(copy, values.seed);
  if (status !== "holds") throw new Error(`With no fault planted, the check ends as ${status}. ${detail}`);
  const results = faults.map((fault) => {
    const outcome = checkWith(copy, fault, values.seed);
    console.log(`${outcome.status.padEnd(13)}${fault.title}${outcome.detail && ` (${outcome.detail})`}`);
    return { ...fault, ...outcome };
  });
  if (!summarize(results)) process.exitCode = 1;
} finally {
  rmSync(copy, { recursive: true });
}
