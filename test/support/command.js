import { spawn, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const MAIN = fileURLToPath(new URL("../../dist/hosts/cli/main.js", import.meta.url));

/** Only a guard against a hang: mocha's own timeout cannot interrupt a synchronous call. */
const PATIENCE = 100_000;

/** Runs the built command to its end. */
export function reprove(args, cwd = ROOT) {
  const options = { cwd, encoding: "utf8", maxBuffer: 1 << 28, timeout: PATIENCE };
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], options);
  return { status, stdout, stderr };
}

/** Starts the built command, for a test that reads its output while it runs. */
export function startReprove(args, cwd = ROOT) {
  return spawn(process.execPath, [MAIN, ...args], { cwd, timeout: PATIENCE });
}

export function jsonLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
