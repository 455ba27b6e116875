import type { StreamInfo } from "@nats-io/jetstream";

/** What a message weighs beyond its data: its subject, its headers, and the store's own framing. */
const OVERHEAD = 512;
/** Left free for the writes that other workers have under way. */
const RESERVE = 0.1;

/**
 * Keeps a stream short of its `max_bytes`. nats-server 2.9 leaves a message's framing out when it asks whether the
 * message fits, and then makes room by dropping the stream's oldest message, even with `discard: new`.
 */
export class Headroom {
  /** Without a limit, a write costs no extra request. */
  limited = false;
  private underWay = 0;

  constructor(private readonly info: () => Promise<StreamInfo>) {}

  /** `undefined` if there is no room for that many bytes. */
  async spend<T>(bytes: number, write: () => Promise<T>): Promise<T | undefined> {
    if (!this.limited) return write();
    const needed = (this.underWay += bytes + OVERHEAD);
    try {
      const { config, state } = await this.info();
      return config.max_bytes > 0 && state.bytes + needed > config.max_bytes * (1 - RESERVE)
        ? undefined
        : await write();
    } finally {
      this.underWay -= bytes + OVERHEAD;
    }
  }
}
