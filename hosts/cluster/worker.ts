import { messageOf } from "../../machine/errors.js";
import { randomUUID } from "node:crypto";
import type { Msg, NatsConnection } from "@nats-io/transport-node";
import { checkRequest } from "./check-request.js";
import { failureOf } from "./confinement.js";
import { connectToNats, maxPayload } from "./connection.js";
import { GoalHost, type Surroundings } from "./goal-host.js";
import { listGoals } from "./listing.js";
import { WORKER_DEFAULTS, withDefaults, type WorkerOptions, type WorkerSettings } from "./options.js";
import { Subjects, type Result } from "./protocol.js";
import { Quarantine } from "./quarantine.js";
import { Interruption } from "./stream-errors.js";
import { Stream } from "./stream.js";

export interface Worker {
  readonly id: string;
  /** How many goals are in memory. */
  readonly warm: number;
  /** Resolves when the connection has ended for good, with the reason unless `stop` was the cause. */
  readonly closed: Promise<Error | void>;
  /** Takes no more requests, finishes those that it has, and disconnects. */
  stop(): Promise<void>;
}

/** Joins a cluster as one of its workers. It resolves once the worker takes requests. */
export async function serve(options: WorkerOptions): Promise<Worker> {
  const settings = withDefaults(WORKER_DEFAULTS, options);
  const complain = options.onTrouble ?? (() => {});
  const subjects = new Subjects(options.namespace);
  const connection = await connectToNats(options);
  try {
    const stream = await Stream.open(connection, subjects, options.replicas);
    for (const warning of stream.warnings) complain(warning);
    stream.watch(complain);
    const worker = new NatsWorker(connection, stream, settings, complain);
    await connection.flush();
    return worker;
  } catch (error) {
    await connection.close();
    throw error;
  }
}

class NatsWorker implements Worker {
  readonly id = randomUUID();
  readonly closed: Promise<Error | void>;
  /** The least recently used first. */
  private readonly hosts = new Map<string, GoalHost>();
  private readonly around: Surroundings;
  private readonly subscriptions: { unsubscribe(): void }[];

  constructor(
    private readonly connection: NatsConnection,
    stream: Stream,
    settings: WorkerSettings,
    complain: (message: string) => void,
  ) {
    const { subjects } = stream;
    const quarantine = new Quarantine(settings, complain);
    this.closed = connection.closed().finally(() => quarantine.close());
    this.around = {
      worker: this.id,
      stream,
      settings,
      quarantine,
      complain,
      largestReply: () => maxPayload(connection),
      announce: (name, answer) => void this.send(subjects.answers(name), answer),
    };
    const callback = (error: Error | null, message: Msg): void =>
      error === null ? void this.receive(message) : complain(error.message);
    this.subscriptions = [
      connection.subscribe(subjects.anyWorker, { queue: "workers", callback }),
      connection.subscribe(subjects.worker(this.id), { callback }),
    ];
  }

  get warm(): number {
    return [...this.hosts.values()].filter((host) => host.warm).length;
  }

  async stop(): Promise<void> {
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    await Promise.all([...this.hosts.values()].map((host) => host.settled));
    // With no server to flush to, a drain would wait for ever.
    const timer = setTimeout(() => void this.connection.close(), 1000);
    await Promise.race([this.connection.drain().catch(() => this.connection.close()), this.closed]);
    clearTimeout(timer);
  }

  private async receive(message: Msg): Promise<void> {
    const result = await this.handle(message).catch((error: unknown) =>
      error instanceof Interruption ? { retry: error.message } : { failure: failureOf(error) },
    );
    if (!message.reply || this.send(message.reply, { ...result, worker: this.id })) return;
    const failure = { reason: "too-large", message: "The answer is larger than the NATS server's max_payload." };
    this.send(message.reply, { failure, worker: this.id });
  }

  private async handle(message: Msg): Promise<Result> {
    const request = checkRequest(message.json());
    if (request.op === "list") return listGoals(this.around, request.after);
    const { name } = request;
    const host = this.hosts.get(name) ?? (this.makeRoom() ? new GoalHost(name, this.around) : undefined);
    if (host === undefined) return { retry: "Every goal that the worker has room for is busy." };
    this.hosts.delete(name);
    this.hosts.set(name, host);
    const result = host.submit(request);
    void host.settled.then(() => {
      if (host.waiting === 0 && !host.warm && this.hosts.get(name) === host) this.hosts.delete(name);
    });
    return result;
  }

  private makeRoom(): boolean {
    if (this.hosts.size < this.around.settings.maxWarm) return true;
    for (const [name, host] of this.hosts) if (host.waiting === 0) return this.hosts.delete(name);
    return false;
  }

  /** False if it is too large. A message that is lost otherwise is made up for by the client's retry or poll. */
  private send(subject: string, content: unknown): boolean {
    const data = Buffer.from(JSON.stringify(content));
    if (data.length > maxPayload(this.connection)) return false;
    try {
      this.connection.publish(subject, data);
    } catch (error) {
      this.around.complain(messageOf(error));
    }
    return true;
  }
}
