// The few things that a worker asks of JetStream.
import { messageOf } from "../../machine/errors.js";
import { setTimeout as sleep } from "node:timers/promises";
import type { JetStreamClient, JetStreamManager, PubAck, StreamInfo } from "@nats-io/jetstream";
import type { MsgHdrs, NatsConnection } from "@nats-io/transport-node";
import { maxPayload, optional } from "./connection.js";
import { ClusterError, hasReason } from "./errors.js";
import { Headroom, roomIn } from "./headroom.js";
import type { Subjects } from "./protocol.js";
import { checkConfig, isOlder, newConfig, warningsAbout, type Needs } from "./stream-config.js";
import { CODES, Conflict, codeOf, interpret, streamFull } from "./stream-errors.js";

export interface StoredMessage {
  readonly seq: number;
  readonly subject: string;
  readonly data: Uint8Array;
}

const ROLLUP = { "Nats-Rollup": "sub" };
const TIMEOUT = 2000;
const SET_UP_TIMEOUT = 20_000;

export class Stream {
  /** About a set-up that works, but is less safe than it could be. */
  warnings: readonly string[] = [];
  private replicated = false;
  private readonly headroom = new Headroom(() => this.ask(() => roomIn(this.manager, this.subjects.namespace)));

  private constructor(
    readonly subjects: Subjects,
    private readonly connection: NatsConnection,
    private readonly client: JetStreamClient,
    private readonly manager: JetStreamManager,
    private readonly headers: () => MsgHdrs,
  ) {}

  /** Creates the stream if there is none. Servers that have just started need some seconds to elect a leader. */
  static async open(connection: NatsConnection, subjects: Subjects, replicas?: number): Promise<Stream> {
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

  /** Whether rivals can both pass the comparison in `append`. */
  get needsClaims(): boolean {
    return this.replicated && isOlder(this.serverVersion, "2.9.21");
  }

  async add(subject: string, data: Uint8Array): Promise<number> {
    return (await this.publish(subject, data, {})).seq;
  }

  /**
   * Only if `after` is the subject's last message, which is the entry that this one `follows` or a claim to follow it.
   * With `replace`, the earlier messages go in the same step.
   */
  async append(
    subject: string,
    data: Uint8Array,
    { follows, after }: { follows: number; after: number },
    replace: boolean,
  ): Promise<number> {
    // Old servers compare the sequence before they replicate, so two rivals can both pass. The id stops the second.
    // Replacing from 0 deletes a log whose last message is lost, and its first had that id already.
    const id = (after > 0 || !replace) && { "Nats-Msg-Id": `${subject}:${follows}` };
    const fields = { "Nats-Expected-Last-Subject-Sequence": `${after}`, ...id, ...(replace && ROLLUP) };
    const { seq, duplicate } = await this.publish(subject, data, fields);
    if (!duplicate) return seq;
    // The server remembers an entry after `follows` that the subject no longer has.
    const isLost = seq > after && after > 0 && (await this.last(subject))?.seq === after;
    throw isLost
      ? new ClusterError("damaged", `The log ${subject} is damaged: message ${seq} is missing.`)
      : new Conflict();
  }

  /** To a subject that has just been emptied of more than this, so the headroom need not be asked. */
  async appendInFreedRoom(subject: string, data: Uint8Array): Promise<void> {
    await this.send(subject, data, { "Nats-Expected-Last-Subject-Sequence": "0", ...ROLLUP });
  }

  /** Does the work only if the stream has room for a message of that size, beside what the work itself writes. */
  async reserving<T extends object | number>(size: number, work: () => Promise<T>): Promise<T> {
    const outcome = await this.headroom.spend(size, work);
    if (outcome === undefined)
      throw streamFull(this.subjects.namespace, "nine tenths of a limit, its own or its account's, would be used");
    return outcome;
  }

  last(subject: string): Promise<StoredMessage | undefined> {
    return this.get({ last_by_subj: subject });
  }

  async get(
    query: { seq: number; next_by_subj?: string } | { last_by_subj: string },
  ): Promise<StoredMessage | undefined> {
    return (await this.ask(() => this.manager.streams.getMessage(this.subjects.namespace, query))) ?? undefined;
  }

  /** A subject's messages from `first` to `last`, oldest first. */
  async *between(subject: string, first: number, last: number): AsyncGenerator<StoredMessage> {
    for (let seq = first; seq <= last;) {
      const stored = await this.get({ seq, next_by_subj: subject });
      if (stored === undefined || stored.seq > last) return;
      yield stored;
      seq = stored.seq + 1;
    }
  }

  /** How many messages each subject that matches has. */
  async counts(filter: string): Promise<Partial<Record<string, number>>> {
    return (await this.info(filter)).state.subjects ?? {};
  }

  /** One by one. After a crash, servers up to 2.9.17 replay the purge of a subject as a purge of the whole stream. */
  async removeUpTo(subject: string, last: number): Promise<void> {
    for await (const { seq } of this.between(subject, 1, last)) await this.remove(seq);
  }

  async remove(seq: number): Promise<void> {
    await this.ask(() =>
      this.manager.streams.deleteMessage(this.subjects.namespace, seq, false).catch(async (error: unknown) => {
        // Another worker may have been quicker.
        if (!CODES.notDeleted.includes(codeOf(error)) || (await this.get({ seq })) !== undefined) throw error;
      }),
    );
  }

  /** Once a write has come back, the leader has applied all that was committed before it. */
  async barrier(): Promise<void> {
    await this.publish(this.subjects.barrier, new Uint8Array(), ROLLUP).catch((error: unknown) => {
      if (!hasReason(error, "full")) throw error;
    });
  }

  /** Checks the stream's settings again whenever somebody changes them. */
  watch(complain: (message: string) => void): void {
    const review = async (): Promise<void> => {
      await this.headroom.review();
      const { config } = await this.info();
      this.replicated = config.num_replicas > 1;
      checkConfig(config, this.needs());
    };
    this.connection.subscribe(`$JS.EVENT.ADVISORY.STREAM.UPDATED.${this.subjects.namespace}`, {
      callback: (error) => {
        if (error === null) review().catch((cause: unknown) => complain(messageOf(cause)));
        else complain(error.message);
      },
    });
  }

  private get serverVersion(): string {
    return this.connection.info?.version ?? "";
  }

  private needs(replicas?: number): Needs {
    return { subjects: this.subjects, partSize: this.partSize, replicas };
  }

  private info(filter?: string): Promise<StreamInfo> {
    return this.ask(() => this.manager.streams.info(this.subjects.namespace, { subjects_filter: filter }));
  }

  private send(subject: string, data: Uint8Array, fields: Record<string, string>): Promise<PubAck> {
    const headers = this.headers();
    for (const [name, value] of Object.entries(fields)) headers.set(name, value);
    return this.ask(() => this.client.publish(subject, data, { headers }));
  }

  private publish(subject: string, data: Uint8Array, fields: Record<string, string>): Promise<PubAck> {
    return this.reserving(data.length, () => this.send(subject, data, fields));
  }

  private async setUp(replicas: number | undefined): Promise<void> {
    const { streams } = this.manager;
    const needs = this.needs(replicas);
    const { config } = await streams.info(this.subjects.namespace).catch((error: unknown) => {
      if (codeOf(error) !== CODES.noStream) throw error;
      return streams.add(newConfig(needs));
    });
    checkConfig(config, needs);
    this.replicated = config.num_replicas > 1;
    await this.headroom.review();
    this.warnings = warningsAbout(config, needs, this.serverVersion);
  }

  private async ask<T>(request: () => Promise<T>): Promise<T> {
    try {
      return await request();
    } catch (error) {
      throw interpret(error, this.subjects.namespace);
    }
  }
}
