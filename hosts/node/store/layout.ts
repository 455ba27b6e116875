import { readdir } from "node:fs/promises";
import { StoreError } from "../../../actors/live/records/errors.js";

/** What a store's folder holds. */
export const TALLY = "reprove-store";
export const NEW_TALLY = "reprove-store.new";
export const RECORDS = "records";
export const LOCK = "reprove-lock";
export const TRIAL = "reprove-trial";

/** A first open that stopped early leaves the first two, and a fresh volume has the third. */
const HARMLESS = [LOCK, NEW_TALLY, "lost+found"];

/** Nothing may be written into a folder that is neither a store nor empty. */
export async function requireStoreOrEmpty(folder: string): Promise<void> {
  const names = await readdir(folder);
  const other = names.toSorted().find((name) => !HARMLESS.includes(name));
  if (other === undefined || names.includes(TALLY)) return;
  if (names.includes(LOCK) && names.includes(RECORDS)) throw damaged(folder, `its file ${TALLY} is missing`);
  throw new StoreError(
    "damaged",
    `${folder} is not a store: it holds ${JSON.stringify(other)}, and no file ${TALLY}. Give a new or empty folder.`,
  );
}

export function damaged(folder: string, fault: string, cause?: unknown): StoreError {
  const advice = "It was left as it is. Restore it from a backup.";
  return new StoreError("damaged", `The store ${folder} is damaged: ${fault}. ${advice}`, { cause });
}

export function unwritable(folder: string, cause: unknown): StoreError {
  if (cause instanceof StoreError) return cause;
  return new StoreError("unwritable", `The store ${folder} cannot be written: ${innermost(cause).message}.`, { cause });
}

/** classic-level wraps the error that says what happened. */
export function innermost(error: unknown): NodeJS.ErrnoException {
  let inner = error as Error;
  while (inner.cause instanceof Error) inner = inner.cause;
  return inner;
}
