import { randomUUID } from "node:crypto";
import { chmod, mkdir, readdir, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, relative, resolve, sep } from "node:path";
import { messageOf } from "../../../machine/errors.js";
import { StoreError } from "../../../actors/live/records/errors.js";
import { unwritable } from "./layout.js";
import { Store } from "./store.js";
import { syncFolder } from "./tally.js";

/** Makes a new store of the records as they are now. It takes its name only once it is whole. */
export async function backUp(store: Store, path: string): Promise<void> {
  // First, so that it comes before any change or closing that follows this call.
  const snapshot = store.snapshot();
  snapshot.catch(() => {});
  const [target, own] = await Promise.all([realPath(resolve(path)), realPath(store.folder)]);
  if (`${target}${sep}`.startsWith(`${own}${sep}`)) throw unfit(target, "it is within the store");
  const partial = `${target}.partial-${randomUUID().slice(0, 8)}`;
  try {
    const records = await snapshot.catch((error: unknown) => Promise.reject(unfit(target, messageOf(error), "")));
    await requireVacant(target);
    await mkdir(partial, { recursive: true });
    // A private folder stays private.
    const existing = await stat(target).catch(() => undefined);
    if (existing !== undefined) await chmod(partial, existing.mode);
    await fill(partial, records);
    await rename(partial, target);
    await syncFolder(dirname(target));
  } catch (error) {
    await Promise.allSettled([rm(partial, { recursive: true, force: true })]);
    throw unwritable(target, error);
  }
}

/** With the links followed, as far as the path exists. */
async function realPath(path: string): Promise<string> {
  for (let known = path; ; known = dirname(known)) {
    const real = await realpath(known).catch(() => undefined);
    if (real !== undefined || known === dirname(known)) return resolve(real ?? known, relative(known, path));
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

function unfit(target: string, why: string, advice = " Give a new folder."): StoreError {
  return new StoreError("unwritable", `No backup was made in ${target}, because ${why}.${advice}`);
}
