import { closeSync, constants, fstatSync, openSync, readSync, statSync } from "node:fs";
import type { Files } from "../../../machine/streams/host.js";
import { inPlainWords, nodeFiles } from "../files.js";
import type { Gate } from "./grants.js";
import { tooLarge } from "./limits.js";

const CHUNK_BYTES = 1 << 16;
/** The path has no links left, so one there now is new or dangles. A named pipe would block the opening. */
const FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

/** `undefined` if there is no such file. */
export function readGranted(gate: Gate, path: string, maxBytes: number): Uint8Array | undefined {
  const real = gate.checkPath(path);
  let descriptor: number;
  try {
    descriptor = openSync(real, FLAGS);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw code === "ELOOP" ? new Error("it is a symbolic link that leads to no file") : inPlainWords(error);
  }
  try {
    const opened = fstatSync(descriptor);
    if (!opened.isFile()) throw new Error("it is not a regular file");
    // A folder on the way may have become a link between the check and the opening.
    const checked = statSync(gate.checkPath(real), { throwIfNoEntry: false });
    if (checked?.ino !== opened.ino || checked.dev !== opened.dev) throw new Error("it was replaced as it was opened");
    return readAtMost(descriptor, maxBytes);
  } finally {
    closeSync(descriptor);
  }
}

/** Counts as it goes, because a file may grow, or not know its size. */
function readAtMost(descriptor: number, maxBytes: number): Uint8Array {
  const chunks: Buffer[] = [];
  for (let size = 0; size <= maxBytes;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
    size += length;
  }
  throw tooLarge(maxBytes);
}

/** Holds `open/3`, `consult/1` and their kin to the grants, which would otherwise bind only the sources. */
export function grantedFiles(gate: Gate): Files {
  return {
    resolve: (path, from) => nodeFiles.resolve(path, from),

    read(path: string): Uint8Array | undefined {
      // `consult(lib)` tries both `lib` and `lib.pl`, and one of them may be granted alone.
      const twin = path.endsWith(".pl") ? path.slice(0, -".pl".length) : `${path}.pl`;
      if (!gate.covers(path) && gate.covers(twin)) return undefined;
      return readGranted(gate, path, Infinity);
    },

    size: (path) => (gate.covers(path) ? nodeFiles.size!(path) : undefined),

    write(): void {
      throw new Error("a program that runs under grants may not write files");
    },
  };
}
