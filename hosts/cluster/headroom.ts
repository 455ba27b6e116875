import type { JetStreamManager } from "@nats-io/jetstream";

/** What a message weighs beyond its data: its subject, its headers, and the store's own framing. */
const OVERHEAD = 512;
/** A tenth is left free, for the writes that other workers have under way. */
const USABLE = 0.9;

/** What may still be written. `Infinity` where neither the stream nor its account has a limit. */
interface Room {
  readonly bytes: number;
  readonly messages: number;
}

export async function roomIn(manager: JetStreamManager, stream: string): Promise<Room> {
  const [{ config, state }, account] = await Promise.all([manager.streams.info(stream), manager.getAccountInfo()]);
  const tiers: Partial<Record<string, Pick<typeof account, "storage" | "limits">>> = { ...account.tiers };
  const { storage, limits } = tiers[`R${config.num_replicas}`] ?? account;
  const left = (used: number, limit: number): number => (limit > 0 ? limit * USABLE - used : Infinity);
  return {
    bytes: Math.min(left(state.bytes, config.max_bytes), left(storage, limits.max_storage) / config.num_replicas),
    messages: left(state.messages, config.max_msgs),
  };
}

/**
 * Keeps writes short of the limits, because old servers do harm on reaching one. At `max_bytes` nats-server 2.9 can drop
 * the stream's oldest message, even with `discard: new`, and at the account's limit it forgets the subject's last one.
 * At `max_msgs` it turns a write away after replicating it (see `claim.ts`), and 2.10 goes on refusing that write's id.
 */
export class Headroom {
  /** Without a limit, a write costs no extra request. */
  private limited = true;
  private bytesUnderWay = 0;
  private messagesUnderWay = 0;

  constructor(private readonly room: () => Promise<Room>) {}

  /** Finds out whether there is a limit now. */
  async review(): Promise<void> {
    this.limited = true;
    const { bytes, messages } = await this.room();
    this.limited = bytes < Infinity || messages < Infinity;
  }

  /** `undefined` if there is no room for a message of that many bytes. */
  async spend<T>(size: number, write: () => Promise<T>): Promise<T | undefined> {
    if (!this.limited) return write();
    const [bytes, messages] = [(this.bytesUnderWay += size + OVERHEAD), ++this.messagesUnderWay];
    try {
      const room = await this.room();
      return bytes > room.bytes || messages > room.messages ? undefined : await write();
    } finally {
      this.bytesUnderWay -= size + OVERHEAD;
      this.messagesUnderWay--;
    }
  }
}
