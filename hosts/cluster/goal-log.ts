// One goal's subject in the stream: a snapshot, then a chain of entries.
import { randomUUID } from "node:crypto";
import { takeTurn } from "./claim.js";
import { contentOf, damaged, fetchMessage, isClaim, unwrap, wrap, type Head } from "./envelope.js";
import { hasReason } from "./errors.js";
import type { Entry, Snapshot } from "./goal-state.js";
import { headOf } from "./head.js";
import { Conflict } from "./stream-errors.js";
import type { Stream } from "./stream.js";

/** A snapshot is due once the entries weigh as much as the last one, within these counts. */
const FEWEST_ENTRIES = 64;
const MOST_ENTRIES = 512;

export class GoalLog {
  life: string = randomUUID();
  /** The messages that this copy of the goal is made of, from its snapshot on. */
  private chain: number[] = [];
  /** Messages up to this one are in the snapshot. A server that crashed may still have them. */
  private replaced = 0;
  /** The message that the next write expects to be the last, once this copy has the turn to write. */
  private after: number | undefined = undefined;
  private entryBytes = 0;
  private snapshotBytes = 0;

  constructor(
    private readonly stream: Stream,
    readonly name: string,
    private readonly worker: string,
  ) {}

  get snapshotDue(): boolean {
    return this.chain.length > (this.entryBytes >= this.snapshotBytes ? FEWEST_ENTRIES : MOST_ENTRIES);
  }

  /** `undefined` if there is no such goal. A log that is about to begin then follows the deletion, if there was one. */
  async head(): Promise<Head | undefined> {
    const head = await headOf(this.stream, this.name);
    if (head?.deleted !== true) return head;
    if (this.chain.length === 0) this.replaced = head.seq;
    return undefined;
  }

  async isCurrent(): Promise<boolean> {
    return (await this.head())?.seq === this.seq;
  }

  /** Follows the chain back to its snapshot, so that neither a gap nor a fork can go unnoticed. */
  async read(head: Head): Promise<{ snapshot: Snapshot; entries: Entry[] }> {
    const { stream, name } = this;
    const [bodies, chain]: [unknown[], number[]] = [[], []];
    try {
      for (
        let link = head;
        ;
        link = unwrap(name, await fetchMessage(stream, name, link.previous, stream.subjects.entries(name)))
      ) {
        const { body, size } = await contentOf(stream, name, link);
        if (body === undefined) throw damaged(name, `message ${link.seq} is no entry`);
        bodies.push(body);
        chain.push(link.seq);
        if (link.previous === 0) {
          [this.snapshotBytes, this.replaced] = [size, link.replaces ?? link.seq];
          break;
        }
        this.entryBytes += size;
      }
    } catch (error) {
      // A snapshot may have replaced the entries meanwhile.
      throw hasReason(error, "damaged") && (await this.head())?.seq !== head.seq ? new Conflict() : error;
    }
    [this.life, this.chain] = [head.life ?? "", chain.reverse()];
    await this.inspect();
    return { snapshot: bodies.pop() as Snapshot, entries: bodies.reverse() as Entry[] };
  }

  async append(entry: Entry): Promise<void> {
    const { seq, size } = await this.write(entry, this.seq);
    this.chain.push(seq);
    this.entryBytes += size;
  }

  async replace(snapshot: Snapshot): Promise<void> {
    // The snapshot would wipe out the evidence of a fork.
    const hadParts = this.seq > 0 && (await this.inspect()).hasParts;
    const { seq, size, parts } = await this.write(snapshot, 0);
    [this.replaced, this.chain, this.entryBytes, this.snapshotBytes] = [this.seq, [seq], 0, size];
    // Parts that a later entry needs come after this snapshot, since their writer must have read it.
    if (hadParts) await this.stream.removeUpTo(this.stream.subjects.parts(this.name), (parts[0] ?? seq) - 1);
  }

  private get seq(): number {
    return this.chain.at(-1) ?? this.replaced;
  }

  /** Throws if the subject holds an entry that the chain passes by. */
  private async inspect(): Promise<{ hasParts: boolean }> {
    const { stream, name, chain } = this;
    const subject = stream.subjects.entries(name);
    const counts = await stream.counts(stream.subjects.entriesAndParts(name));
    if (counts[subject] !== chain.length)
      for await (const stored of stream.between(subject, this.replaced + 1, this.seq))
        if (!chain.includes(stored.seq) && !isClaim(stored))
          throw damaged(name, `it has a fork, for message ${stored.seq} is not among those that lead to ${this.seq}`);
    return { hasParts: counts[stream.subjects.parts(name)] !== undefined };
  }

  private async write(
    body: Entry | Snapshot,
    previous: number,
  ): Promise<{ seq: number; size: number; parts: number[] }> {
    const { stream, name, worker, life } = this;
    const { subjects, partSize } = stream;
    const place = { worker, name, life, previous, replaces: previous === 0 ? this.seq : undefined };
    let message = wrap({ ...place, body });
    const size = message.length;
    const parts: number[] = [];
    try {
      if (size > partSize) {
        const whole = Buffer.from(JSON.stringify(body));
        for (let start = 0; start < whole.length; start += partSize)
          parts.push(await stream.add(subjects.parts(name), whole.subarray(start, start + partSize)));
        message = wrap({ ...place, parts });
      }
      const after = this.after ?? (await takeTurn(stream, name, worker, this.seq, message.length));
      const replaces = previous === 0 && after > 0;
      const seq = await stream.append(subjects.entries(name), message, { follows: this.seq, after }, replaces);
      this.after = seq;
      return { seq, size, parts };
    } catch (error) {
      // After any other error the entry may yet land, so its parts wait for the next snapshot.
      if (error instanceof Conflict || hasReason(error, "full")) for (const seq of parts) await stream.remove(seq);
      throw error;
    }
  }
}
