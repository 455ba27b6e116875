import { readFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { UsageError } from "./messages.js";

export function readSource(path: string): { name: string; text: string } {
  try {
    return { name: path, text: new TextDecoder().decode(readFileSync(path)) };
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${reasonFor(error as NodeJS.ErrnoException)}`);
  }
}

/** The system's own words, without the code and the call that Node wraps them in. */
function reasonFor({ code, errno = 0, message }: NodeJS.ErrnoException): string {
  if (code === "EISDIR") return "it is a directory";
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
