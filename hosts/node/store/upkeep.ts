// Left alone, LevelDB makes and deletes files in the background, and a copy of the folder could miss some.
// So that work is done here, as part of the write that calls for it.
import type { Level } from "./level.js";

/** Opening replays the log, which holds about this much at most. It is well below what LevelDB would allow. */
const LOG_BYTES = 256 * 1024;
const BYTES_PER_ENTRY = 32;
/** Fewer deletions than this are not worth rewriting the tables for. */
const FEW_DELETIONS = 2000;
const [BEFORE_ALL_KEYS, AFTER_ALL_KEYS] = ["\0", "\x7f"];

export class Upkeep {
  private readonly keys: Set<string>;
  /** Of the records that were there on opening, until the first write. */
  private firstBytes = 0;
  private logged = 0;
  private deletions = 0;

  constructor(records: readonly (readonly [string, string])[]) {
    this.keys = new Set(records.map(([key]) => key));
    for (const [, value] of records) this.firstBytes += value.length;
  }

  async afterWrite(level: Level, batch: ReadonlyMap<string, string | undefined>): Promise<void> {
    for (const [key, value] of batch) {
      this.logged += BYTES_PER_ENTRY + key.length + (value?.length ?? 0);
      if (value !== undefined) this.keys.add(key);
      else if (this.keys.delete(key)) this.deletions++;
    }
    // An upgrade or an adoption replaces every record, and the old ones may have been far larger.
    const isRewritten = batch.has("meta") && this.firstBytes > 2 * this.logged + LOG_BYTES;
    this.firstBytes = 0;
    const isMostlyDeleted = isRewritten || this.deletions > Math.max(FEW_DELETIONS, this.keys.size);
    if (isMostlyDeleted) {
      this.deletions = 0;
      await level.compactRange(BEFORE_ALL_KEYS, AFTER_ALL_KEYS);
    }
    if (isMostlyDeleted || this.logged > LOG_BYTES) await this.settle(level);
  }

  /** Compacting an empty range turns the log into a table, and waits its turn behind any compaction under way. */
  async settle(level: Level): Promise<void> {
    this.logged = 0;
    for (let before: string | undefined; before !== tablesOf(level);) {
      before = tablesOf(level);
      await level.compactRange(BEFORE_ALL_KEYS, BEFORE_ALL_KEYS);
    }
  }
}

function tablesOf(level: Level): string {
  return level.getProperty("leveldb.sstables");
}
