// NATS servers and workers as child processes, on free loopback ports, with their files in a temporary folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND } from "../../support/command.js";
import { Proxy } from "./proxy.js";

const HOST = "127.0.0.1";

async function freePorts(count) {
  const listeners = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(listeners.map((listener) => once(listener, "listening")));
  const ports = listeners.map((listener) => listener.address().port);
  await Promise.all(listeners.map((listener) => once(listener.close(), "close")));
  return ports;
}

const routesTo = (ports) => `routes: [${ports.map((port) => `"nats://${HOST}:${port}"`).join(", ")}]`;

export async function kill(child, signal = "SIGKILL") {
  if (child.exitCode !== null || child.signalCode !== null || child.pid === undefined) return;
  child.kill(signal);
  await once(child, "exit");
}

export class Testbed {
  folder = mkdtempSync(join(tmpdir(), "reprove-cluster-"));
  #children = [];
  #links = [];
  #connections = [];
  #killAll = () => this.#children.forEach((child) => child.kill("SIGKILL"));

  constructor() {
    process.on("exit", this.#killAll);
  }

  file(name, text) {
    const path = join(this.folder, name);
    if (text !== undefined) writeFileSync(path, text);
    return path;
  }

  /** Has a client or a worker in this process ended with the testbed. */
  async keep(connecting) {
    const connection = await connecting;
    this.#connections.push(connection);
    return connection;
  }

  /** One server, or a cluster of several. `extra` is more of their configuration. */
  async servers(count, extra = "", folder = "store", { partitionable = false } = {}) {
    const ports = await freePorts(count * 2);
    const routePorts = ports.splice(count);
    return Promise.all(
      ports.map(async (port, i) => {
        const name = `n${i}`;
        const routes = partitionable ? await this.#routesByProxy(i, routePorts) : routesTo(routePorts);
        const config = [
          `server_name: ${name}`,
          `listen: "${HOST}:${port}"`,
          `jetstream { store_dir: ${JSON.stringify(join(this.file(folder), name))} }`,
          count > 1 ? `cluster { name: test, listen: "${HOST}:${routePorts[i]}", ${routes} }` : "",
          extra,
        ];
        // Debian puts the server in a folder that is not on every user's path.
        const env = { PATH: `${process.env.PATH}:/usr/sbin` };
        const path = this.file(`${name}.conf`, config.join("\n"));
        const links = () => this.#links.filter(({ ends }) => ends.includes(i)).map(({ proxy }) => proxy);
        const server = {
          name,
          url: `nats://${HOST}:${port}`,
          start: async () => {
            server.child = (await this.#start("nats-server", ["-c", path], env, /Server is ready/)).child;
          },
          isolate: () => links().forEach((proxy) => proxy.cut()),
          rejoin: () => links().forEach((proxy) => proxy.heal()),
        };
        await server.start();
        return server;
      }),
    );
  }

  /** The address that the server advertises leads nowhere, or the others would go round the proxies. */
  async #routesByProxy(i, routePorts) {
    const proxies = await Promise.all(routePorts.map((port) => Proxy.to(HOST, port)));
    this.#links.push(...proxies.map((proxy, j) => ({ proxy, ends: i === j ? [] : [i, j] })));
    const [nowhere] = proxies.splice(i, 1);
    nowhere.cut();
    return `advertise: "${HOST}:${nowhere.port}", ${routesTo(proxies.map(({ port }) => port))}`;
  }

  /** `reprove serve`. If it ends without serving, this rejects with its status and what it printed. */
  async worker(urls, flags = [], env = {}) {
    const args = [COMMAND, "serve", "--json", ...urls.flatMap((url) => ["--server", url]), ...flags];
    const { child, match, printed } = await this.#start(process.execPath, args, env, /"worker":"([\w-]+)"/);
    return { child, id: match[1], printed };
  }

  async close() {
    await Promise.all(this.#connections.map((connection) => connection.stop?.() ?? connection.close()));
    for (const { proxy } of this.#links) proxy.close();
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
        if (match !== null) resolve({ child, match, printed: () => printed });
      };
      child.stdout.on("data", hear);
      child.stderr.on("data", hear);
      child.on("error", reject);
      child.on("close", (status) => reject(new Error(`status ${status}: ${printed}`)));
    });
  }
}
