import { readSync } from "node:fs";
import { flushOut, waitForPipe } from "./streams.js";

const STDIN = 0;
const CHUNK_BYTES = 1 << 16;

/** Standard input, read synchronously and handed out by lines, so that the toplevel and the program can share it. */
export class StandardInput {
  private readonly decoder = new TextDecoder();
  private text = "";

  /** The next line with its line end, or `undefined` at the end of the input. */
  takeLine(): string | undefined {
    const line = this.peekLine();
    this.text = this.text.slice(line?.length ?? 0);
    return line;
  }

  peekLine(): string | undefined {
    let end = this.text.indexOf("\n");
    while (end < 0) {
      const bytes = readChunk();
      const piece = this.decoder.decode(bytes, { stream: bytes.length > 0 });
      if (piece.includes("\n")) end = this.text.length + piece.indexOf("\n");
      this.text += piece;
      if (bytes.length === 0) return this.text === "" ? undefined : this.text;
    }
    return this.text.slice(0, end + 1);
  }
}

/** Empty at the end of the input. */
function readChunk(): Uint8Array {
  // Whoever is to answer must first see the question.
  flushOut();
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      return buffer.subarray(0, readSync(STDIN, buffer));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error, and an input that is closed has nothing to give either.
      if (code !== "EAGAIN" && code !== "EINTR") return buffer.subarray(0, 0);
      waitForPipe();
    }
  }
}
