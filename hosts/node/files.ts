import { readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import type { Source } from "../../machine/loader/sources.js";
import type { Files } from "../../machine/streams/host.js";

/** A file that was asked for by name cannot be read. */
export class FileError extends Error {
  override readonly name = "FileError";
}

/** Grants every file that the process can reach. */
export const nodeFiles: Files = {
  resolve(path: string, from?: string): string {
    const full = from === undefined ? resolve(path) : resolve(dirname(from), path);
    try {
      // One name for each file, however it was reached, so that it is not loaded twice.
      return realpathSync(full);
    } catch {
      return full;
    }
  },

  read(path: string): Uint8Array | undefined {
    try {
      return readFileSync(path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR") return undefined;
      throw inPlainWords(error);
    }
  },

  write(path: string, bytes: Uint8Array, append: boolean): void {
    try {
      writeFileSync(path, bytes, { flag: append ? "a" : "w" });
    } catch (error) {
      throw inPlainWords(error);
    }
  },

  size(path: string): number | undefined {
    try {
      return statSync(path).size;
    } catch {
      return undefined;
    }
  },
};

/** Reads the file of this name, or else the one with `.pl` added. */
export function readSource(name: string): Source {
  return readFile([name, `${name}.pl`]);
}

/** Reads the first of these files that exists. Messages name the first. */
export function readFile(candidates: readonly string[]): Source {
  const [name] = candidates;
  try {
    for (const candidate of candidates) {
      const text = nodeFiles.read(candidate);
      if (text !== undefined) return { name: candidate, text, path: nodeFiles.resolve(candidate) };
    }
  } catch (error) {
    throw new FileError(`cannot read ${name}: ${(error as Error).message}`, { cause: error });
  }
  throw new FileError(`cannot read ${name}: no such file`);
}

/** The system's own words, without the code and the call that Node wraps them in. */
export function inPlainWords(cause: unknown): Error {
  const { code, errno = 0, message } = cause as NodeJS.ErrnoException;
  const reason = code === "EISDIR" ? "it is a directory" : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new Error(reason, { cause });
}
