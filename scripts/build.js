// Compiles into a staging folder, then makes dist/ equal to it one file at a time. Whatever is running
// from dist/ never meets a missing or half-written file, and the output of a deleted source does not linger.
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundleCommand } from "./bundle.js";
import { buildSite } from "./ui-site.js";

const COMPILER = "node_modules/typescript/bin/tsc";
const COMMAND = "dist/hosts/cli/start.cjs";

function filesUnder(folder) {
  return readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
}

function publish(staging) {
  const fresh = new Set(filesUnder(staging));
  for (const path of fresh) {
    const target = join("dist", path);
    mkdirSync(dirname(target), { recursive: true });
    renameSync(join(staging, path), target);
  }
  for (const path of filesUnder("dist")) if (!fresh.has(path)) rmSync(join("dist", path), { force: true });
  chmodSync(COMMAND, 0o755);
}

const staging = mkdtempSync(".build-");
try {
  const { status } = spawnSync(process.execPath, [COMPILER, "--outDir", staging], { stdio: "inherit" });
  if (status === 0) {
    await buildSite(staging);
    await bundleCommand(staging);
    publish(staging);
  } else process.exitCode = 1;
} finally {
  rmSync(staging, { recursive: true });
}
