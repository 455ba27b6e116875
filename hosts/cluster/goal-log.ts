// One goal's subject in the stream: a snapshot, then a chain of entries.
import { ClusterError } from "./errors.js";
import { FORMAT, type Definition, type Failure, type Outcome } from "./protocol.js";
import { Conflict, type StoredClause, type Stream } from "./stream.js";

/** What became of a change. The digest tells a retry from another change with the same id. */
export interface Receipt {
  readonly id: string;
  readonly digest: string;
  readonly result: { readonly outcome: Outcome } | { readonly failure: Failure };
}

export interface Snapshot {
  readonly name: string;
  readonly definition: Definition;
  readonly version: number;
  readonly records: readonly (readonly [string, string])[];
  readonly receipts: readonly Receipt[];
}

/** An entry with no receipt is a read: by being accepted, it proves that its writer was up to date. */
export interface Entry {
  readonly receipt?: Receipt;
  /** `null` deletes a record. */
  readonly batch?: readonly (readonly [string, string | null])[];
}

/** A message of the stream. A body that is too large for one is written first, in parts. */
interface Envelope {
  readonly format: number;
  readonly worker: string;
  /** The sequence number of the entry before, or 0 in a snapshot. */
  readonly previous: number;
  readonly body?: unknown;
  readonly parts?: readonly number[];
}

export interface Head extends Envelope {
  readonly seq: number;
  readonly size: number;
}

/** A snapshot is due once the entries weigh as much as the last one, within these counts. */
const FEWEST_ENTRIES = 64;
const MOST_ENTRIES = 512;

export class GoalLog {
  /** The last message that this copy of the goal has seen. */
  seq = 0;
  private entries = 0;
  private entryBytes = 0;
  private snapshotBytes = 0;
  private hasParts = false;

  constructor(
    private readonly stream: Stream,
    private readonly name: string,
    private readonly worker: string,
  ) {}

  get snapshotDue(): boolean {
    return this.entries >= (this.entryBytes >= this.snapshotBytes ? FEWEST_ENTRIES : MOST_ENTRIES);
  }

  async head(): Promise<Head | undefined> {
    const stored = await this.stream.get({ last_by_subj: this.stream.subjects.entries(this.name) });
    return stored && this.unwrap(stored);
  }

  /** Follows the chain back to its snapshot, so that a gap cannot go unnoticed. */
  async read(head: Head): Promise<{ snapshot: Snapshot; entries: Entry[] }> {
    const entries: Entry[] = [];
    this.seq = head.seq;
    for (let link = head; ; link = this.unwrap(await this.fetch(link.previous))) {
      let { body, size } = link;
      if (link.parts !== undefined) {
        const parts: Uint8Array[] = [];
        for (const seq of link.parts) parts.push((await this.fetch(seq)).data);
        const whole = Buffer.concat(parts);
        [body, size, this.hasParts] = [this.parse(whole), whole.length, true];
      }
      if (link.previous === 0) {
        [this.entries, this.snapshotBytes] = [entries.length, size];
        return { snapshot: body as Snapshot, entries: entries.reverse() };
      }
      entries.push(body as Entry);
      this.entryBytes += size;
    }
  }

  async append(entry: Entry): Promise<void> {
    this.entryBytes += (await this.write(entry, this.seq)).size;
    this.entries++;
  }

  async replace(snapshot: Snapshot): Promise<void> {
    const hadParts = this.hasParts;
    const { size, parts } = await this.write(snapshot, 0);
    [this.entries, this.entryBytes, this.snapshotBytes, this.hasParts] = [0, 0, size, parts !== undefined];
    // Parts that a later entry needs come after this snapshot, since their writer must have read it.
    if (hadParts) await this.stream.purge(this.stream.subjects.parts(this.name), parts?.[0] ?? this.seq);
  }

  private async write(body: Entry | Snapshot, previous: number): Promise<{ size: number; parts?: number[] }> {
    const { stream, name, worker } = this;
    const wrap = (content: Partial<Envelope>): Buffer =>
      Buffer.from(JSON.stringify({ format: FORMAT, worker, previous, ...content }));
    let message = wrap({ body });
    const [size, { partSize }] = [message.length, stream];
    let parts: number[] | undefined;
    if (size > partSize) {
      const whole = Buffer.from(JSON.stringify(body));
      [parts, this.hasParts] = [[], true];
      for (let start = 0; start < whole.length; start += partSize)
        parts.push(await stream.append(stream.subjects.parts(name), whole.subarray(start, start + partSize)));
      message = wrap({ parts });
    }
    this.seq = await stream.append(stream.subjects.entries(name), message, this.seq, previous === 0 && this.seq > 0);
    return { size, parts };
  }

  private async fetch(seq: number): Promise<StoredClause> {
    const stored = await this.stream.get({ seq });
    if (stored !== undefined) return stored;
    if ((await this.head())?.seq !== this.seq) throw new Conflict("A snapshot has replaced the entries.");
    throw this.damaged(`message ${seq} is missing`);
  }

  private unwrap({ seq, data }: StoredClause): Head {
    const envelope = this.parse(data) as Envelope | null;
    if (typeof envelope?.format === "number" && envelope.format !== FORMAT)
      throw new ClusterError(
        "version",
        `The goal is stored in format ${envelope.format}. This worker reads ${FORMAT}.`,
      );
    if (envelope?.format !== FORMAT || !(envelope.previous < seq)) throw this.damaged(`message ${seq} is no entry`);
    return { ...envelope, seq, size: data.length };
  }

  private parse(data: Uint8Array): unknown {
    try {
      return JSON.parse(new TextDecoder().decode(data));
    } catch {
      throw this.damaged("a message is not JSON");
    }
  }

  private damaged(detail: string): ClusterError {
    return new ClusterError("damaged", `The log of the goal ${JSON.stringify(this.name)} is damaged: ${detail}.`);
  }
}
