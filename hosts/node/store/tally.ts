// LevelDB takes a damaged end of its log for a crash, and comes back with an older state that is sound in itself.
// So the number of acknowledged writes is also kept outside it, in a file that is overwritten in place.
import { type FileHandle, open, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { StoreError } from "../../../actors/live/records/errors.js";
import { NEW_TALLY, TALLY, damaged } from "./layout.js";

/** Of the folder's layout. The records carry a version of their own. */
const VERSION = "1";

/** Always the same length, within one sector. The count stands twice, so that damage to it shows. */
function tallyText(count: number): string {
  return `reprove store ${VERSION}\n${`${String(count).padStart(16, "0")}\n`.repeat(2)}`;
}

/** Undefined if the folder has no tally. */
export async function readTally(folder: string): Promise<number | undefined> {
  let text: string;
  try {
    text = await readFile(join(folder, TALLY), "latin1");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
  const [, version = VERSION, digits] = /^reprove store (\d+)\n(\d{16})?/.exec(text) ?? [];
  if (version !== VERSION)
    throw new StoreError("version", `The store ${folder} has version ${version}, and this reprove reads ${VERSION}.`);
  if (digits === undefined || text !== tallyText(Number(digits))) throw damaged(folder, `its file ${TALLY} is garbled`);
  return Number(digits);
}

export async function createTally(folder: string): Promise<void> {
  await writeFile(join(folder, NEW_TALLY), tallyText(0));
  await sync(join(folder, NEW_TALLY), "r+");
  await rename(join(folder, NEW_TALLY), join(folder, TALLY));
  await syncFolder(folder);
  // One may be allowed to write a folder and not to read its parent.
  await syncFolder(dirname(resolve(folder))).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EACCES") throw error;
  });
}

export function openTally(folder: string): Promise<FileHandle> {
  return open(join(folder, TALLY), "r+");
}

export async function writeTally(tally: FileHandle, count: number): Promise<void> {
  const text = tallyText(count);
  const { bytesWritten } = await tally.write(text, 0);
  if (bytesWritten !== text.length) throw new Error(`only a part of ${TALLY} was written`);
  await tally.datasync();
}

/** Windows cannot open a folder. */
export async function syncFolder(folder: string): Promise<void> {
  if (process.platform !== "win32") await sync(folder, "r");
}

async function sync(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}
