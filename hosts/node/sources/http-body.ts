import type { IncomingMessage } from "node:http";
import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate } from "node:zlib";
import { decodeText } from "../../../machine/syntax/decode.js";
import { tooLarge } from "./limits.js";

type Decompress = (bytes: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

const DECOMPRESSORS = new Map<string, Decompress>([
  ["gzip", promisify(gunzip)],
  ["deflate", promisify(inflate)],
  ["br", promisify(brotliDecompress)],
]);

export const ACCEPTED_ENCODINGS = [...DECOMPRESSORS.keys()].join(", ");

/** No string is longer, and zlib takes no `Infinity`. */
const MOST_DECOMPRESSED = 1 << 29;

export async function readBody(response: IncomingMessage, maxBytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  const { "content-encoding": encoding = "identity", "content-type": type = "" } = response.headers;
  const bytes = await decompress(Buffer.concat(chunks), encoding.toLowerCase(), maxBytes);
  const charset = /;\s*charset="?([\w-]+)/i.exec(type)?.[1];
  return charset === undefined ? decodeText(bytes).text : new TextDecoder(charset).decode(bytes);
}

async function decompress(bytes: Buffer, encoding: string, maxBytes: number): Promise<Buffer> {
  if (encoding === "identity" || bytes.length === 0) return bytes;
  const decompressor = DECOMPRESSORS.get(encoding);
  if (decompressor === undefined) throw new Error(`the body has the unknown encoding ${JSON.stringify(encoding)}`);
  const maxOutputLength = Math.min(maxBytes, MOST_DECOMPRESSED);
  try {
    return await decompressor(bytes, { maxOutputLength });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw tooLarge(maxOutputLength);
    throw new Error(`the body is not valid ${encoding}`, { cause });
  }
}
