// Streams over the files that the host has granted.
import { messageOf } from "../errors.js";
import { decodeText } from "../syntax/decode.js";
import { existenceError, isoError, type Raised } from "../terms/raised.js";
import { Var, struct, type Atom, type Term } from "../terms/term.js";
import type { Files } from "./host.js";
import { InputStream } from "./input-stream.js";
import { OutputStream, type FileCursor } from "./output-stream.js";
import type { StreamSettings } from "./stream.js";

const BUFFER_SIZE = 1 << 16;
/** Few enough to pass as the arguments of one call. */
const BYTES_AT_ONCE = 4096;

export interface FileSettings extends StreamSettings {
  /** Each byte is one character, as in ISO 8859-1. */
  readonly bytewise?: boolean;
}

export function openFile(
  files: Files | undefined,
  id: number,
  path: Atom,
  wanted: FileSettings,
  warn: (text: string) => void,
): InputStream | OutputStream {
  const refusal = struct("permission_error", ["open", "source_sink", path]);
  if (files === undefined) throw explained(refusal, "the host granted no files");
  const fileName = attempt(refusal, () => files.resolve(path));
  const settings = { ...wanted, fileName };
  const bytewise = wanted.binary === true || wanted.bytewise === true;
  if (wanted.mode === "read") {
    const bytes = attempt(refusal, () => files.read(fileName));
    if (bytes === undefined) throw existenceError("source_sink", path);
    let [size, hasWarned] = [0, false];
    const decode = (content: Uint8Array): string => {
      size = content.length;
      if (bytewise) return bytesAsText(content);
      const { text, guessed } = decodeText(content);
      if (guessed && !hasWarned) warn(`Warning: ${path} is not UTF-8, so it is read as Windows-1252\n`);
      hasWarned ||= guessed;
      return text;
    };
    const reread = (): Uint8Array | undefined =>
      (files.size?.(fileName) ?? 0) > size ? files.read(fileName) : undefined;
    const stream = new InputStream(id, settings, decode(bytes));
    stream.longerText = () => {
      const content = attempt(struct("io_error", ["read", path]), reread);
      return content && decode(content);
    };
    return stream;
  }
  try {
    files.write(fileName, new Uint8Array(), wanted.mode === "append");
  } catch (error) {
    const isMissing = (error as { cause?: { code?: unknown } } | undefined)?.cause?.code === "ENOENT";
    throw explained(isMissing ? struct("existence_error", ["source_sink", path]) : refusal, messageOf(error));
  }
  const cursor = { position: 0, size: 0 };
  const deliver = (text: string): void => {
    const bytes = bytewise ? textAsBytes(text) : new TextEncoder().encode(text);
    attempt(struct("io_error", ["write", path]), () => writeAt(cursor, files, fileName, bytes));
  };
  const stream = new OutputStream(id, settings, deliver, BUFFER_SIZE);
  if (wanted.reposition) stream.file = cursor;
  return stream;
}

/** The host can only add to a file or replace it, so a write before the end reads the file first. */
function writeAt(cursor: FileCursor, files: Files, fileName: string, bytes: Uint8Array): void {
  const size = Math.max(cursor.size, cursor.position + bytes.length);
  if (cursor.position === cursor.size) files.write(fileName, bytes, true);
  else {
    const content = new Uint8Array(size);
    content.set(files.read(fileName)?.subarray(0, size) ?? []);
    content.set(bytes, cursor.position);
    files.write(fileName, content, false);
  }
  cursor.position += bytes.length;
  cursor.size = size;
}

function attempt<T>(formal: Term, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw explained(formal, messageOf(error));
  }
}

function explained(formal: Term, reason: string): Raised {
  return isoError(formal, struct("context", [new Var(-1), reason]));
}

function bytesAsText(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += BYTES_AT_ONCE)
    text += String.fromCharCode(...bytes.subarray(i, i + BYTES_AT_ONCE));
  return text;
}

/** A character that no byte can stand for becomes a question mark. */
function textAsBytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => (character > "\xff" ? "?" : character).charCodeAt(0));
}
