// A synchronous query never lets the event loop drain `process.stdout`, so an endless trace would pile up
// in memory there. These writes block instead: a slow reader slows the machine, and nothing is left at exit.
import { writeSync } from "node:fs";
import { Status } from "./status.js";

const STDOUT = 1;
const STDERR = 2;

const MOST_HELD = 1 << 15;
const LONGEST_HOLD_MS = 20;

/** There is one standard output to a process, so there is one buffer for it. */
const held = { text: "", since: 0 };

/** Small writes are gathered, because a system call costs as much as a hundred inferences. */
export function writeOut(text: string): void {
  if (held.text === "") held.since = Date.now();
  held.text += text;
  if (held.text.length > MOST_HELD) flushOut();
}

/** To be called often while a program runs, so that what it wrote does not wait for a long search. */
export function flushStale(): void {
  if (held.text !== "" && Date.now() - held.since >= LONGEST_HOLD_MS) flushOut();
}

/** Ends the process quietly once nobody is reading, as after `| head`. */
export function flushOut(): void {
  const { text } = held;
  if (text === "") return;
  held.text = "";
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
  flushOut();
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
      waitForPipe();
    }
  }
}

/** A non-blocking pipe is not ready, and Node has no synchronous poll: sleep for a millisecond. */
export function waitForPipe(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}
