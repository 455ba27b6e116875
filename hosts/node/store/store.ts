import { type FileHandle, mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { RECORDS, damaged, requireStoreOrEmpty, unwritable } from "./layout.js";
import { type Level, openLevel } from "./level.js";
import { Lock } from "./lock.js";
import { createTally, openTally, readTally, syncFolder, writeTally } from "./tally.js";
import { readCopy } from "./trial.js";
import { Upkeep } from "./upkeep.js";

/** The number of batches so far, written with each. The tally says how many there must be. */
const WRITES = "~writes";

/** A folder of records. It is left as it was found until the first `accept` or `write`. */
export class Store {
  private acknowledged: number | undefined;
  private writes = 0;
  private level: Level | undefined;
  private tally: FileHandle | undefined;
  private upkeep = new Upkeep([]);
  private isReleased = false;
  private lastJob: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly folder: string,
    private readonly lock: Lock,
  ) {}

  static async lock(path: string): Promise<Store> {
    const folder = resolve(path);
    try {
      await mkdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
        throw error.code === "EEXIST" ? new Error("it is a file, not a folder") : error;
      });
      await requireStoreOrEmpty(folder);
      return new Store(folder, await Lock.take(folder));
    } catch (error) {
      throw unwritable(folder, error);
    }
  }

  read(): Promise<[string, string][]> {
    return this.run(async () => {
      this.acknowledged = await readTally(this.folder);
      const least = this.acknowledged ?? 0;
      const entries = await readCopy(this.folder, least === 0);
      const records = entries.filter(([key]) => key !== WRITES);
      this.writes = Number(entries.find(([key]) => key === WRITES)?.[1] ?? 0);
      if (!Number.isSafeInteger(this.writes)) throw damaged(this.folder, "its count of writes is garbled");
      if (this.writes < least)
        throw damaged(this.folder, `${least} writes were acknowledged, and only ${this.writes} can be read`);
      if (this.writes > 0 && records.length === 0) throw damaged(this.folder, "its records are missing");
      this.upkeep = new Upkeep(records);
      return records;
    });
  }

  /** Says that what was read is sound. A write that a crash left unacknowledged counts from now on. */
  accept(): Promise<void> {
    return this.run(async () => {
      await this.openForWriting();
      if (this.writes !== this.acknowledged) await this.acknowledge();
    });
  }

  write(batch: ReadonlyMap<string, string | undefined>): Promise<void> {
    return this.run(async () => {
      const level = this.level ?? (await this.openForWriting());
      const operations = level.batch();
      for (const [key, value] of batch)
        if (value === undefined) operations.del(key);
        else operations.put(key, value);
      await operations.put(WRITES, String(this.writes + 1)).write({ sync: true });
      this.writes++;
      await this.acknowledge();
      await this.upkeep.afterWrite(level, batch);
    });
  }

  /** The records, between two writes. */
  snapshot(): Promise<[string, string][]> {
    if (this.isReleased) return Promise.reject(new Error("the goal is closed"));
    return this.run(async () => {
      const entries = await this.level!.iterator().all();
      // Reading, too, can set off a compaction.
      await this.upkeep.settle(this.level!);
      return entries.filter(([key]) => key !== WRITES);
    });
  }

  /** Waits for a write that is under way. */
  release(): Promise<void> {
    this.isReleased = true;
    return this.lock.release(async () => {
      await this.lastJob;
      await Promise.allSettled([this.level?.close(), this.tally?.close()]);
    });
  }

  private async openForWriting(): Promise<Level> {
    if (this.level !== undefined) return this.level;
    if (this.acknowledged === undefined) await createTally(this.folder);
    this.tally = await openTally(this.folder);
    this.level = await openLevel(join(this.folder, RECORDS), this.writes === 0);
    if (this.writes > 0) await this.upkeep.settle(this.level);
    // LevelDB syncs neither its own folder's entry nor the renaming of CURRENT.
    await syncFolder(join(this.folder, RECORDS));
    if (this.writes === 0) await syncFolder(this.folder);
    return this.level;
  }

  private async acknowledge(): Promise<void> {
    await writeTally(this.tally!, this.writes);
    this.acknowledged = this.writes;
  }

  /** Jobs take turns. */
  private run<T>(job: () => Promise<T>): Promise<T> {
    const outcome = this.lastJob.then(job).catch((error: unknown) => {
      throw unwritable(this.folder, error);
    });
    this.lastJob = outcome.catch(() => {});
    return outcome;
  }
}
