// Installs the locked dependencies unless they are there, so that every npm script works on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled([folder, { version, optional }]) {
  const manifest = `${folder}/package.json`;
  return folder === "" || optional || (existsSync(manifest) && readJson(manifest).version === version);
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  // An outer npm passes its flags down through the environment, so undo those that would misdirect this one.
  const here = "--prefix=. --global=false --dry-run=false --json=false";
  const command = `npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`;
  // Standard output belongs to the outer command: `npm pack` prints its file name there.
  process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
