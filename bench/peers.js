import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const FOLDER = new URL("peers/", import.meta.url);

function manifest(path) {
  const url = new URL(`${path}/package.json`, FOLDER);
  return existsSync(url) ? JSON.parse(readFileSync(url, "utf8")) : undefined;
}

const wanted = Object.entries(manifest(".").dependencies);
const installedVersion = (name) => manifest(`node_modules/${name}`)?.version;

/** If this fails, the run goes on, and its report names the peers that are missing. */
export function installPeers() {
  if (wanted.every(([name, version]) => installedVersion(name) === version)) return;
  const command = "npm ci --prefix=. --ignore-scripts --no-audit --no-fund";
  spawnSync(command, { cwd: FOLDER, shell: true, stdio: ["ignore", 2, 2] });
}

const named = (name, version) => `${name} ${version ?? "(missing)"}`;

export function swiplVersion() {
  return named(
    "swipl",
    /version (\S+)/.exec(spawnSync("swipl", ["--version"], { encoding: "utf8" }).stdout ?? "")?.[1],
  );
}

export function peerVersions() {
  return [swiplVersion(), ...wanted.map(([name]) => named(name, installedVersion(name)))];
}
