import { statSync } from "node:fs";
import { anonymous } from "../../../actors/answer.js";
import { toValue } from "../../../actors/values.js";
import { isStruct, type Term } from "../../../machine/terms/term.js";
import { placeOf } from "./arguments.js";
import { localPath } from "./names.js";

/** A file that never comes to rest is read after this many looks all the same. */
const MOST_UNSETTLED_LOOKS = 5;

interface Seen {
  readonly stamp: string;
  /** How many looks ago the change was noticed that has not been reported yet. */
  readonly waited: number | undefined;
}

function callsByFile(calls: readonly Term[]): Map<string, Term[]> {
  const byFile = new Map<string, Term[]>();
  for (const call of calls) {
    if (!isStruct(call, "file_json", 3) && !isStruct(call, "file_text", 2) && !isStruct(call, "linweb_page", 2))
      continue;
    const place = placeOf(toValue(call.args[0], anonymous));
    const path = call.name === "linweb_page" ? localPath(place) : place;
    if (path === undefined) continue;
    if (!byFile.has(path)) byFile.set(path, []);
    byFile.get(path)!.push(call);
  }
  return byFile;
}

/**
 * Finds changes by looking at paths. The system's notifications follow a file and not its name, so they
 * miss a rename over it, a link that is pointed elsewhere, and a folder that is made anew.
 */
export class FileChanges {
  private seen = new Map<string, Seen>();

  /** The calls whose files have changed and come to rest. A new file counts: it may have changed since it was read. */
  look(calls: readonly Term[]): Term[] {
    const before = this.seen;
    this.seen = new Map();
    return [...callsByFile(calls)].flatMap(([path, readers]) => {
      const stamp = stampOf(path);
      const last = before.get(path);
      const moving = last?.stamp !== stamp;
      const due = last?.waited !== undefined && (!moving || last.waited >= MOST_UNSETTLED_LOOKS);
      this.seen.set(path, { stamp, waited: moving && !due ? (last?.waited ?? 0) + 1 : undefined });
      return due ? readers : [];
    });
  }
}

function stampOf(path: string): string {
  try {
    const { dev, ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return [dev, ino, size, mtimeNs, ctimeNs].join();
  } catch (error) {
    return String((error as NodeJS.ErrnoException).code);
  }
}
