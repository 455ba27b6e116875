import type { JetStreamManager } from "@nats-io/jetstream";

/** What a message weighs beyond its data: its subject, its headers, and the store's own framing. */
const OVERHEAD = 512;
/** A tenth is left free, for the writes that other workers have under way. */
const USABLE = 0.9;

/** The bytes that may still be written. `Infinity` if neither the stream nor its account has a limit. */
export async function roomIn(manager: JetStreamManager, stream: string): Promise<number> {
  const [{ config, state }, account] = await Promise.all([manager.streams.info(stream), manager.getAccountInfo()]);
  const tiers: Partial<Record<string, Pick<typeof account, "storage" | "limits">>> = { ...account.tiers };
  const { storage, limits } = tiers[`R${config.num_replicas}`] ?? account;
  const left = (used: number, limit: number): number => (limit > 0 ? limit * USABLE - used : Infinity);
  return Math.min(left(state.bytes, config.max_bytes), left(storage, limits.max_storage) / config.num_replicas);
}

/**
 * Keeps writes short of a limit on bytes, because nats-server 2.9 does harm on reaching one. At `max_bytes` it can drop
 * the stream's oldest message, even with `discard: new`. At the account's limit it forgets the subject's last one.
 */
export class Headroom {
  /** Without a limit, a write costs no extra request. */
  private limited = true;
  private underWay = 0;

  constructor(private readonly room: () => Promise<number>) {}

  /** Finds out whether there is a limit now. */
  async review(): Promise<void> {
    this.limited = true;
    this.limited = (await this.room()) < Infinity;
  }

  /** `undefined` if there is no room for that many bytes. */
  async spend<T>(bytes: number, write: () => Promise<T>): Promise<T | undefined> {
    if (!this.limited) return write();
    const needed = (this.underWay += bytes + OVERHEAD);
    try {
      return needed > (await this.room()) ? undefined : await write();
    } finally {
      this.underWay -= bytes + OVERHEAD;
    }
  }
}
