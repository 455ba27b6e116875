import { messageOf } from "../../machine/errors.js";
import { setTimeout as sleep } from "node:timers/promises";
import type { NatsConnection, RequestError } from "@nats-io/transport-node";
import { maxPayload } from "./connection.js";
import { ClusterError } from "./errors.js";
import type { CLIENT_DEFAULTS } from "./options.js";
import { formatOf, type Operation, type Reply, type Subjects, type Success } from "./protocol.js";

export interface Link {
  readonly connection: NatsConnection;
  readonly subjects: Subjects;
  readonly settings: typeof CLIENT_DEFAULTS;
}

const FIRST_PAUSE = 20;
const LONGEST_PAUSE = 500;
/** Times `attemptTimeout`. A frozen worker keeps its share of the attempts, so there must be many of them. */
const MOST_PATIENCE = 8;

/** Gets a goal's requests to the worker that has it warm, or failing that to any. */
export class Route {
  worker: string | undefined = undefined;

  constructor(
    private readonly link: Link,
    private readonly name?: string,
  ) {}

  async send(operation: Operation): Promise<Success> {
    const { connection, subjects, settings } = this.link;
    const id = "id" in operation ? operation.id : undefined;
    const deadline = performance.now() + settings.timeout;
    let [patience, pause, takeOver, trouble] = [settings.attemptTimeout, FIRST_PAUSE, false, "no worker answered"];
    let unanswered = false;
    for (let left = settings.timeout; left > 0; left = deadline - performance.now()) {
      if (connection.isClosed()) throw new ClusterError("connection", "The connection is closed.", id);
      const data = Buffer.from(
        JSON.stringify({ format: formatOf(operation), name: this.name, takeOver, unanswered, ...operation }),
      );
      if (data.length > maxPayload(connection))
        throw new ClusterError("too-large", "The request is larger than the NATS server's max_payload.", id);
      const { worker } = this;
      const subject = worker === undefined ? subjects.anyWorker : subjects.worker(worker);
      let reply: Reply | undefined;
      try {
        reply = (await connection.request(subject, data, { timeout: Math.ceil(Math.min(patience, left)) })).json();
      } catch (error) {
        if ((error as { cause?: Error }).cause?.name === "PermissionViolationError")
          throw new ClusterError("connection", messageOf(error), id);
        const absent = (error as Partial<RequestError>).isNoResponders?.() === true;
        if ((error as Error).name === "TimeoutError")
          patience = Math.min(patience * 2, settings.attemptTimeout * MOST_PATIENCE);
        else trouble = absent ? "no worker is running" : messageOf(error);
        this.worker = undefined;
        unanswered ||= !absent;
        takeOver ||= worker !== undefined;
        if (worker !== undefined) continue;
      }
      if (reply !== undefined) {
        this.worker = "redirect" in reply ? reply.redirect : reply.worker;
        if ("redirect" in reply) continue;
        if ("failure" in reply) throw new ClusterError(reply.failure.reason, reply.failure.message, id);
        if (!("retry" in reply)) return reply;
        trouble = reply.retry;
      }
      // The jitter parts two workers that keep overtaking each other.
      await sleep(pause * (0.5 + Math.random() / 2));
      pause = Math.min(pause * 2, LONGEST_PAUSE);
    }
    throw new ClusterError(
      "unavailable",
      `The cluster did not answer within ${settings.timeout / 1000} s: ${trouble}`,
      id,
    );
  }
}
