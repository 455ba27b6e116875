import { lengthOf, type Content } from "./document.js";

export interface Kept {
  readonly content: Content;
  /** The headers that ask whether the content still holds. */
  readonly conditions: Readonly<Record<string, string>>;
}

/** What an entry costs beside its strings, so that empty bodies cannot pile up. */
const OVERHEAD_BYTES = 256;

/** Bodies by URL. When it is full, the one that has gone longest without being confirmed is dropped. */
export class ResponseCache {
  private readonly entries = new Map<string, Kept>();
  private bytes = 0;

  constructor(private readonly capacity: number) {}

  get(url: string): Kept | undefined {
    return this.entries.get(url);
  }

  set(url: string, kept: Kept): void {
    this.delete(url);
    if (sizeOf(url, kept) > this.capacity) return;
    this.entries.set(url, kept);
    this.bytes += sizeOf(url, kept);
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.capacity) break;
      this.delete(oldest);
    }
  }

  delete(url: string): void {
    const kept = this.entries.get(url);
    if (kept !== undefined) this.bytes -= sizeOf(url, kept);
    this.entries.delete(url);
  }
}

function sizeOf(url: string, { content, conditions }: Kept): number {
  return OVERHEAD_BYTES + 2 * (url.length + lengthOf(content) + Object.values(conditions).join("").length);
}
