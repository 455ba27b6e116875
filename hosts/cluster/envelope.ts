// One message of a goal's log.
import { ClusterError } from "./errors.js";
import type { StoredMessage, Stream } from "./stream.js";

/** Format 1 is still read. It has no `name`, `life` or `replaces`, and its snapshots have no image. */
export const LOG_FORMAT = 2;

export interface Envelope {
  readonly format: number;
  readonly worker: string;
  readonly name?: string;
  /** Made up when the goal is created. */
  readonly life?: string;
  /** The sequence number of the entry before, or 0 in a snapshot. */
  readonly previous: number;
  /** In a snapshot: the last of the messages that it stands for, or 0 if the goal is new. */
  readonly replaces?: number;
  readonly body?: unknown;
  /** A body that is too large for one message is written first, in parts. */
  readonly parts?: readonly number[];
  /** The goal is gone. */
  readonly deleted?: true;
  /** No entry, but a worker's request for the turn to follow `previous`. */
  readonly claim?: true;
}

export interface Head extends Envelope {
  readonly seq: number;
  readonly size: number;
}

export function wrap(envelope: Omit<Envelope, "format">): Buffer {
  return Buffer.from(JSON.stringify({ format: LOG_FORMAT, ...envelope }));
}

export function unwrap(name: string, { seq, data }: StoredMessage): Head {
  const envelope = parse(name, data) as Envelope | null;
  if (typeof envelope?.format === "number" && envelope.format !== 1 && envelope.format !== LOG_FORMAT)
    throw new ClusterError(
      "version",
      `The goal is stored in format ${envelope.format}. This worker reads 1 and ${LOG_FORMAT}.`,
    );
  if (typeof envelope?.format !== "number" || !(envelope.previous < seq))
    throw damaged(name, `message ${seq} is no entry`);
  return { ...envelope, seq, size: data.length };
}

export function isClaim({ data }: StoredMessage): boolean {
  try {
    return (JSON.parse(new TextDecoder().decode(data)) as Envelope).claim === true;
  } catch {
    return false;
  }
}

export async function fetchMessage(
  stream: Stream,
  name: string,
  seq: number,
  subject?: string,
): Promise<StoredMessage> {
  const stored = await stream.get({ seq });
  if (stored === undefined) throw damaged(name, `message ${seq} is missing`);
  if (stored.subject !== (subject ?? stored.subject)) throw damaged(name, `message ${seq} is another goal's`);
  return stored;
}

export async function contentOf(stream: Stream, name: string, head: Head): Promise<{ body: unknown; size: number }> {
  if (head.parts === undefined) return { body: head.body, size: head.size };
  const parts: Uint8Array[] = [];
  for (const seq of head.parts) parts.push((await fetchMessage(stream, name, seq)).data);
  const whole = Buffer.concat(parts);
  return { body: parse(name, whole), size: whole.length };
}

export function damaged(name: string, detail: string): ClusterError {
  return new ClusterError("damaged", `The log of the goal ${JSON.stringify(name)} is damaged: ${detail}.`);
}

function parse(name: string, data: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(data));
  } catch {
    throw damaged(name, "a message is not JSON");
  }
}
