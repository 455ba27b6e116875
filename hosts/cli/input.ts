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

  /** As `takeLine`, but if only a part of the line has come, that part. */
  takePiece(): string | undefined {
    while (this.text === "") if (this.readMore() === undefined) break;
    if (this.text.includes("\n")) return this.takeLine();
    const piece = this.text;
    this.text = "";
    return piece === "" ? undefined : piece;
  }

  peekLine(): string | undefined {
    let end = this.text.indexOf("\n");
    while (end < 0) {
      const piece = this.readMore();
      if (piece === undefined) return this.text === "" ? undefined : this.text;
      if (piece.includes("\n")) end = this.text.length - piece.length + piece.indexOf("\n");
    }
    return this.text.slice(0, end + 1);
  }

  /** Gives what it has added to `text`, or `undefined` at the end of the input. */
  private readMore(): string | undefined {
    const bytes = readChunk();
    const piece = this.decoder.decode(bytes, { stream: bytes.length > 0 });
    this.text += piece;
    return bytes.length === 0 ? undefined : piece;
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
