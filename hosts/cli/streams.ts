// A synchronous query never lets the event loop drain `process.stdout`, so an endless trace would pile up
// in memory there. These writes block instead: a slow reader slows the machine, and nothing is left at exit.
import { writeSync } from "node:fs";
import { Status } from "./status.js";

const STDOUT = 1;
const STDERR = 2;

/** Ends the process quietly once nobody is reading, as after `| head`. */
export function writeOut(text: string): void {
  try {
    writeFully(STDOUT, text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "EPIPE" || code === "ECONNRESET") process.exit(Status.yes);
    writeErr(`reprove: cannot write the output: ${message}\n`);
    process.exit(Status.error);
  }
}

export function writeErr(text: string): void {
  try {
    writeFully(STDERR, text);
  } catch {
    // There is nowhere left to complain, and the exit status still tells the outcome.
  }
}

function writeFully(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      waitForReader();
    }
  }
}

/** A non-blocking pipe is full, and Node has no synchronous poll: sleep for a millisecond. */
function waitForReader(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}
