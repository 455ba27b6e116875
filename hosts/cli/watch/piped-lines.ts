import { decodeText } from "../../../machine/syntax/decode.js";
import { writeErr } from "../streams.js";
import { stdinLine, type Line } from "./lines.js";

/** The lines of a pipe or a file, each as soon as it is whole, in the encodings that a program file may have. */
export async function* pipedLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Line> {
  let number = 0;
  for await (const raw of splitLines(withoutUtf16(chunks))) {
    const { text, guessed } = decodeText(Buffer.from(raw, "latin1"));
    number++;
    if (guessed) writeErr(`stdin:${number}: warning: this line is not UTF-8, so it was read as Windows-1252\n`);
    yield stdinLine(number, text);
  }
}

/** Recodes UTF-16, which PowerShell's `>` writes, as UTF-8. */
async function* withoutUtf16(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (let chunk of chunks) {
    if (head !== undefined) {
      chunk = head = Buffer.concat([head, chunk]);
      if (chunk.length < 2) continue;
      head = undefined;
      if (chunk.readUInt16LE() === 0xfeff || chunk[1] === 0) decoder = new TextDecoder("utf-16le");
      else if (chunk.readUInt16BE() === 0xfeff || chunk[0] === 0) decoder = new TextDecoder("utf-16be");
    }
    yield decoder === undefined ? chunk : Buffer.from(decoder.decode(chunk, { stream: true }));
  }
  yield head ?? Buffer.from(decoder?.decode() ?? "");
}

/** Gives a character for each byte. A CR ends its line at once, so an LF in the next chunk must not end another. */
async function* splitLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let unfinished = "";
  let afterReturn = false;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    const text = chunk.toString("latin1");
    const pieces = (afterReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    afterReturn = text.endsWith("\r");
    pieces[0] = unfinished + pieces[0];
    unfinished = pieces.pop()!;
    yield* pieces;
  }
  if (unfinished !== "") yield unfinished;
}
