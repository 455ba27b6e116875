// Opening a LevelDB rewrites its files and discards whatever it could not read. So a copy is read first,
// and the records themselves are opened only when they are known to be sound.
import { constants } from "node:fs";
import { copyFile, mkdir, readFile, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { RECORDS, TRIAL, damaged, innermost } from "./layout.js";
import { openLevel } from "./level.js";
import { isSoundTable } from "./table.js";

const NOT_DATA = ["LOCK", "LOG", "LOG.old"];

/** `mayBeUnborn`: nothing was ever acknowledged, so a crash may have come before the database was whole. */
export async function readCopy(folder: string, mayBeUnborn: boolean): Promise<[string, string][]> {
  const [records, trial] = [join(folder, RECORDS), join(folder, TRIAL)];
  const names = await readdir(records).catch((error: NodeJS.ErrnoException): string[] => {
    if (error.code === "ENOENT" || error.code === "ENOTDIR") return [];
    throw error;
  });
  if (!names.includes("CURRENT")) {
    if (mayBeUnborn) return [];
    throw damaged(folder, `its file ${RECORDS}/CURRENT is missing`);
  }

  await rm(trial, { recursive: true, force: true });
  // A crash can leave half a table that nothing refers to. Such tables are left out, and LevelDB says if it misses one.
  const unsound: string[] = [];
  try {
    await mkdir(trial);
    for (const name of names.filter((each) => !NOT_DATA.includes(each)))
      if (name.endsWith(".ldb") && !isSoundTable(await readFile(join(records, name)))) unsound.push(name);
      else await copyFile(join(records, name), join(trial, name), constants.COPYFILE_FICLONE);
    return await readAll(trial);
  } catch (error) {
    const { code, message } = innermost(error);
    if (
      code !== "LEVEL_CORRUPTION" &&
      !/^(Corruption|NotFound|Invalid argument):|No such file|: Invalid arg/.test(message)
    )
      throw error;
    const fault =
      unsound.length > 0 ? `${RECORDS}/${unsound[0]} fails its checksum` : message.replaceAll(trial, RECORDS);
    throw damaged(folder, fault, error);
  } finally {
    await rm(trial, { recursive: true, force: true });
  }
}

async function readAll(path: string): Promise<[string, string][]> {
  const level = await openLevel(path, false);
  try {
    return await level.iterator().all();
  } finally {
    await level.close();
  }
}
