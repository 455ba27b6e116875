import { messageOf } from "../../machine/errors.js";
import { readFileSync } from "node:fs";
import type { Authenticator, NatsConnection } from "@nats-io/transport-node";
import { ClusterError } from "./errors.js";
import type { ConnectionOptions } from "./options.js";

const PACKAGES = "@nats-io/transport-node@3.3.1 @nats-io/jetstream@3.3.1";

/** The NATS clients are optional dependencies, so they are imported on demand. */
export async function optional<T>(importing: () => Promise<T>): Promise<T> {
  try {
    return await importing();
  } catch (error) {
    if (!String((error as { code?: unknown }).code).endsWith("MODULE_NOT_FOUND")) throw error;
    throw new ClusterError("connection", `A cluster needs the NATS clients. Install them: npm install ${PACKAGES}`);
  }
}

export async function connectToNats(options: ConnectionOptions): Promise<NatsConnection> {
  const { token, user, password, credsFile, nkeyFile } = options;
  const servers = [options.servers ?? []].flat();
  if (servers.length === 0 || servers.some((server) => typeof server !== "string" || server.trim() === ""))
    throw new ClusterError("invalid", "Name at least one NATS server, such as nats://127.0.0.1:4222.");
  if (servers.some((server) => server.includes("@")))
    throw new ClusterError("invalid", "A server's URL may not hold credentials. Give them separately.");
  const nats = await optional(() => import("@nats-io/transport-node"));
  const secure = Boolean(options.tls) || servers.some((server) => /^tls:/i.test(server));
  try {
    const authenticator: Authenticator[] = [];
    if (credsFile !== undefined) authenticator.push(nats.credsAuthenticator(readFileSync(credsFile)));
    if (nkeyFile !== undefined)
      authenticator.push(nats.nkeyAuthenticator(Buffer.from(readFileSync(nkeyFile, "utf8").trim())));
    return await nats.connect({
      servers,
      name: "reprove",
      token,
      user,
      pass: password,
      ...(authenticator.length > 0 && { authenticator }),
      ...(secure && { tls: typeof options.tls === "object" ? options.tls : {} }),
      timeout: 5000,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 250,
      // A server whose machine has died closes no socket.
      pingInterval: 5000,
      noAsyncTraces: true,
    });
  } catch (error) {
    throw new ClusterError("connection", `Cannot connect to NATS at ${servers.join(", ")}: ${messageOf(error)}`);
  }
}

export function maxPayload(connection: NatsConnection): number {
  return connection.info?.max_payload ?? 2 ** 20;
}
