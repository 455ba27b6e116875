// Node has no file locks, so an empty LevelDB lends its own, which the system frees when its process dies.
// The records' lock would not do: taking it rewrites them, and they have yet to be checked.
// A claim is taken first. It outlasts a copying of the folder, while the lock reaches other containers and older releases.
import { readdir, realpath, rm } from "node:fs/promises";
import { join } from "node:path";
import { StoreError } from "../../../actors/live/records/errors.js";
import { claim, type Unclaim } from "./claim.js";
import { LOCK, innermost } from "./layout.js";
import { type Level, openLevel } from "./level.js";

/** LevelDB must never be asked for a lock that this process holds: in refusing, it drops the lock. */
const held = new Map<string, Lock>();

export class Lock {
  private level: Level | undefined;
  private unclaim: Unclaim | undefined;
  private released: Promise<void> | undefined;

  private constructor(private readonly path: string) {}

  static async take(folder: string): Promise<Lock> {
    const path = join(await realpath(folder), LOCK);
    for (let holder = held.get(path); holder !== undefined; holder = held.get(path)) {
      if (holder.released === undefined) throw locked(folder, "another goal of this process");
      await holder.released;
    }
    const lock = new Lock(path);
    held.set(path, lock);
    try {
      lock.unclaim = await claim(folder);
      if (lock.unclaim === undefined) throw locked(folder, "another process");
      lock.level = await openEmpty(path);
      return lock;
    } catch (error) {
      await lock.release(async () => {});
      throw isLocked(error) ? locked(folder, "another process") : error;
    }
  }

  /** Lets go after `finish`. It never rejects, since all that was acknowledged is on disk already. */
  release(finish: () => Promise<unknown>): Promise<void> {
    return (this.released ??= (async () => {
      await Promise.allSettled([finish()]);
      await Promise.allSettled([this.level?.close()]);
      await this.unclaim?.();
      held.delete(this.path);
    })());
  }
}

async function openEmpty(path: string): Promise<Level> {
  try {
    return await openLevel(path, true);
  } catch (error) {
    if (isLocked(error)) throw error;
    // It holds no data, so damage to it must not keep a sound store shut.
    for (const name of await readdir(path).catch(() => [])) if (name !== "LOCK") await rm(join(path, name));
    return openLevel(path, true);
  }
}

function isLocked(error: unknown): boolean {
  return innermost(error).code === "LEVEL_LOCKED";
}

function locked(folder: string, holder: string): StoreError {
  return new StoreError("locked", `The store ${folder} is in use by ${holder}.`);
}
