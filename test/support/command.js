import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** The file that users run as `reprove`. */
export const COMMAND = join(ROOT, MANIFEST.bin.reprove);

/** Only a guard against a hang: mocha's own timeout cannot interrupt a synchronous call. */
const PATIENCE = 100_000;

/** Runs the built command to its end. */
export function reprove(args, cwd = ROOT, input = "") {
  const options = { cwd, input, encoding: "utf8", maxBuffer: 1 << 28, timeout: PATIENCE };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
  return { status, stdout, stderr };
}

/** Starts the built command, for a test that reads its output while it runs. */
export function startReprove(args, cwd = ROOT) {
  return spawn(process.execPath, [COMMAND, ...args], { cwd, timeout: PATIENCE });
}

export function jsonLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
