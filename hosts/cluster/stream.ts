// The few things that a worker asks of JetStream.
import { messageOf } from "../../machine/errors.js";
import { setTimeout as sleep } from "node:timers/promises";
import type { JetStreamClient, JetStreamManager } from "@nats-io/jetstream";
import type { MsgHdrs, NatsConnection } from "@nats-io/transport-node";
import { maxPayload, optional } from "./connection.js";
import { ClusterError } from "./errors.js";
import { FORMAT, type Subjects } from "./protocol.js";

/** Another worker has written to the goal since this one read it. */
export class Conflict extends Error {}

/** A trouble that a retry may mend. What was being written may or may not be in the log. */
export class Interruption extends Error {}

export interface StoredClause {
  readonly seq: number;
  readonly data: Uint8Array;
}

const DESCRIPTION = `reprove live goals, format ${FORMAT}`;
const TIMEOUT = 2000;
const SET_UP_TIMEOUT = 20_000;
const CODES = { noStream: 10059, notEnabled: 10039, notClustered: 10074, wrongLastSequence: [10071, 10164] };

const codeOf = (error: unknown): number => Number((error as { code?: unknown }).code);

export class Stream {
  private constructor(
    readonly subjects: Subjects,
    private readonly connection: NatsConnection,
    private readonly client: JetStreamClient,
    private readonly manager: JetStreamManager,
    private readonly headers: () => MsgHdrs,
  ) {}

  /** Creates the stream if there is none. Servers that have just started need some seconds to elect a leader. */
  static async open(connection: NatsConnection, subjects: Subjects, replicas: number): Promise<Stream> {
    const { jetstream, jetstreamManager } = await optional(() => import("@nats-io/jetstream"));
    const { headers } = await optional(() => import("@nats-io/transport-node"));
    const manager = await jetstreamManager(connection, { timeout: TIMEOUT, checkAPI: false });
    const stream = new Stream(subjects, connection, jetstream(connection, { timeout: TIMEOUT }), manager, headers);
    for (const deadline = Date.now() + SET_UP_TIMEOUT; ; await sleep(250)) {
      try {
        await stream.setUp(replicas);
        return stream;
      } catch (error) {
        if (error instanceof ClusterError) throw error;
        const alone = codeOf(error) === CODES.notClustered;
        if (!alone && codeOf(error) !== CODES.notEnabled && Date.now() < deadline) continue;
        const cause = alone ? "a single server holds only one copy, so use --replicas 1" : messageOf(error);
        throw new ClusterError("connection", `Cannot set up the stream ${subjects.namespace}: ${cause}`);
      }
    }
  }

  /** Leaves room for headers, and for the base64 in which a message is read back. */
  get partSize(): number {
    return Math.floor(Math.min(maxPayload(this.connection), 2 ** 20) / 2);
  }

  /** With `after`, only if that is the subject's last message. With `replace`, the earlier ones go in the same step. */
  async append(subject: string, data: Uint8Array, after?: number, replace = false): Promise<number> {
    const headers = this.headers();
    if (after !== undefined) headers.set("Nats-Expected-Last-Subject-Sequence", String(after));
    if (replace) headers.set("Nats-Rollup", "sub");
    return (await this.ask(() => this.client.publish(subject, data, { headers }))).seq;
  }

  async get(query: { seq: number } | { last_by_subj: string }): Promise<StoredClause | undefined> {
    return (await this.ask(() => this.manager.streams.getMessage(this.subjects.namespace, query))) ?? undefined;
  }

  async purge(filter: string, before: number): Promise<void> {
    await this.ask(() => this.manager.streams.purge(this.subjects.namespace, { filter, seq: before }));
  }

  /** Once a write has come back, the leader has applied all that was committed before it. */
  async barrier(): Promise<void> {
    await this.append(this.subjects.barrier, new Uint8Array(), undefined, true);
  }

  private async setUp(replicas: number): Promise<void> {
    const { namespace: name, stored } = this.subjects;
    const { streams } = this.manager;
    const { config } = await streams.info(name).catch((error: unknown) => {
      if (codeOf(error) !== CODES.noStream) throw error;
      return streams.add({
        name,
        description: DESCRIPTION,
        num_replicas: replicas,
        subjects: [stored],
        storage: "file",
        allow_rollup_hdrs: true,
      });
    });
    if (config.description !== DESCRIPTION)
      throw new ClusterError(
        "version",
        `The stream ${name} holds "${config.description ?? ""}", not "${DESCRIPTION}".`,
      );
  }

  private async ask<T>(request: () => Promise<T>): Promise<T> {
    try {
      return await request();
    } catch (error) {
      if (CODES.wrongLastSequence.includes(codeOf(error))) throw new Conflict("Another worker has the goal.");
      // The client reports a stream with no leader as a server with no JetStream.
      const leaderless = (error as Error).name === "JetStreamNotEnabled";
      throw new Interruption(`JetStream: ${leaderless ? "the stream has no leader" : messageOf(error)}`);
    }
  }
}
