import { randomUUID } from "node:crypto";
import { readdir, rename, rm } from "node:fs/promises";
import { dirname, resolve, sep } from "node:path";
import { StoreError } from "../../durable/errors.js";
import { unwritable } from "./layout.js";
import { Store } from "./store.js";
import { syncFolder } from "./tally.js";

/** Makes a new store of the records as they are now. It takes its name only once it is whole. */
export async function backUp(store: Store, path: string): Promise<void> {
  const target = resolve(path);
  if (`${target}${sep}`.startsWith(`${store.folder}${sep}`)) throw unfit(target, "it is within the store");
  const partial = `${target}.partial-${randomUUID().slice(0, 8)}`;
  try {
    const [records] = await Promise.all([store.snapshot(), requireVacant(target)]);
    await fill(partial, records);
    await rename(partial, target);
    await syncFolder(dirname(target));
  } catch (error) {
    await Promise.allSettled([rm(partial, { recursive: true, force: true })]);
    throw unwritable(target, error);
  }
}

async function requireVacant(target: string): Promise<void> {
  const names = await readdir(target).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return [];
    throw error;
  });
  if (names.length > 0) throw unfit(target, "it is not empty");
}

async function fill(folder: string, records: readonly [string, string][]): Promise<void> {
  const copy = await Store.lock(folder);
  try {
    await copy.write(new Map(records));
  } finally {
    await copy.release();
  }
}

function unfit(target: string, why: string): StoreError {
  return new StoreError("unwritable", `No backup was made in ${target}, because ${why}. Give a new folder.`);
}
