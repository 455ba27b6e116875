import type { IncomingMessage } from "node:http";
import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate, inflateRaw } from "node:zlib";
import { tooLarge } from "./limits.js";

type Decompress = (bytes: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

const DECOMPRESSORS = new Map<string, Decompress>([
  ["gzip", promisify(gunzip)],
  ["deflate", (bytes, options) => promisify(hasZlibHeader(bytes) ? inflate : inflateRaw)(bytes, options)],
  ["br", promisify(brotliDecompress)],
]);

export const ACCEPTED_ENCODINGS = [...DECOMPRESSORS.keys()].join(", ");

/** The rest of IANA's list. Any other word, such as `none` or `utf-8`, is a server's slip that `fetch` overlooks too. */
const UNSUPPORTED = new Set(["aes128gcm", "compress", "dcb", "dcz", "exi", "pack200-gzip", "zstd"]);

/** Each layer may cost as much work as a whole body. */
const MOST_LAYERS = 5;

/** No string is longer, and zlib takes no `Infinity`. */
const MOST_DECOMPRESSED = 1 << 29;

/** The limit holds for the body as it is sent, and after each layer of compression is taken off. */
export async function readBody(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  let bytes: Buffer = Buffer.concat(chunks);
  for (const encoding of layersOf(response.headers["content-encoding"] ?? ""))
    if (bytes.length > 0) bytes = await decompress(bytes, encoding, maxBytes);
  return bytes;
}

/** The outermost first. */
function layersOf(header: string): string[] {
  const names = header.split(",").map((name) => name.trim().toLowerCase().replace(/^x-/, ""));
  const layers = names.filter((name) => DECOMPRESSORS.has(name) || UNSUPPORTED.has(name));
  if (layers.length > MOST_LAYERS) throw new Error(`the body has more than ${MOST_LAYERS} encodings`);
  return layers.reverse();
}

async function decompress(bytes: Buffer, encoding: string, maxBytes: number): Promise<Buffer> {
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

/** `deflate` should have the header of RFC 1950, but some servers leave it out. */
function hasZlibHeader([method, flags]: Buffer): boolean {
  return (method & 0x0f) === 8 && (method * 256 + flags) % 31 === 0;
}
