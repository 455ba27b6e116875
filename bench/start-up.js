import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { check } from "./workload.js";

const ROOT = new URL("..", import.meta.url);

function wallTime(args, expected) {
  // A variable such as NODE_EXTRA_CA_CERTS slows bare Node too, which would flatter the ratio.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: ROOT, env, encoding: "utf8", timeout: 30_000 });
  const elapsed = performance.now() - start;
  check(status === 0 && stdout === expected);
  return elapsed;
}

/** The median milliseconds of the whole process, for the command and for bare Node, started in turn. */
export function startUp(runs) {
  const { bin } = JSON.parse(readFileSync(new URL("package.json", ROOT), "utf8"));
  const pairs = Array.from({ length: runs }, () => ({
    command: wallTime([bin.reprove, "run", "examples/first.pl", "-g", "@p(X), X := 2"], "X = 2\n"),
    node: wallTime(["-e", "0"], ""),
  }));
  const median = (key) => pairs.map((pair) => pair[key]).sort((a, b) => a - b)[runs >> 1];
  return { command: median("command"), node: median("node") };
}
