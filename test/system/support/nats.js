// NATS servers and workers as child processes, on free loopback ports, with their files in a temporary folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND } from "../../support/command.js";

const HOST = "127.0.0.1";

async function freePorts(count) {
  const listeners = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(listeners.map((listener) => once(listener, "listening")));
  const ports = listeners.map((listener) => listener.address().port);
  await Promise.all(listeners.map((listener) => once(listener.close(), "close")));
  return ports;
}

export async function kill(child, signal = "SIGKILL") {
  if (child.exitCode !== null || child.signalCode !== null || child.pid === undefined) return;
  child.kill(signal);
  await once(child, "exit");
}

export class Testbed {
  folder = mkdtempSync(join(tmpdir(), "reprove-cluster-"));
  #children = [];
  #killAll = () => this.#children.forEach((child) => child.kill("SIGKILL"));

  constructor() {
    process.on("exit", this.#killAll);
  }

  file(name, text) {
    const path = join(this.folder, name);
    if (text !== undefined) writeFileSync(path, text);
    return path;
  }

  /** One server, or a cluster of several. `extra` is more of their configuration. */
  async servers(count, extra = "", folder = "store") {
    const ports = await freePorts(count * 2);
    const routePorts = ports.splice(count);
    const routes = routePorts.map((port) => `"nats://${HOST}:${port}"`).join(", ");
    return Promise.all(
      ports.map(async (port, i) => {
        const name = `n${i}`;
        const config = [
          `server_name: ${name}`,
          `listen: "${HOST}:${port}"`,
          `jetstream { store_dir: ${JSON.stringify(join(this.file(folder), name))} }`,
          count > 1 ? `cluster { name: test, listen: "${HOST}:${routePorts[i]}", routes: [${routes}] }` : "",
          extra,
        ];
        // Debian puts the server in a folder that is not on every user's path.
        const env = { PATH: `${process.env.PATH}:/usr/sbin` };
        const path = this.file(`${name}.conf`, config.join("\n"));
        const { child } = await this.#start("nats-server", ["-c", path], env, /Server is ready/);
        return { name, child, url: `nats://${HOST}:${port}` };
      }),
    );
  }

  /** `reprove serve`. If it ends without serving, this rejects with its status and what it printed. */
  async worker(urls, flags = [], env = {}) {
    const args = [COMMAND, "serve", "--json", ...urls.flatMap((url) => ["--server", url]), ...flags];
    const { child, match } = await this.#start(process.execPath, args, env, /"worker":"([\w-]+)"/);
    return { child, id: match[1] };
  }

  async close() {
    await Promise.all(this.#children.map((child) => kill(child)));
    process.off("exit", this.#killAll);
    rmSync(this.folder, { recursive: true, force: true });
  }

  #start(command, args, env, ready) {
    const child = spawn(command, args, { env, stdio: ["ignore", "pipe", "pipe"] });
    this.#children.push(child);
    return new Promise((resolve, reject) => {
      let printed = "";
      const hear = (data) => {
        const match = ready.exec((printed = printed.slice(-10_000) + data));
        if (match !== null) resolve({ child, match });
      };
      child.stdout.on("data", hear);
      child.stderr.on("data", hear);
      child.on("error", reject);
      child.on("close", (status) => reject(new Error(`status ${status}: ${printed}`)));
    });
  }
}
