import { MIMEType, TextDecoder } from "node:util";
import { decodeText } from "../../../machine/syntax/decode.js";
import type { Content } from "./document.js";

const BYTE_ORDER_MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };
const JSON_TYPE = /^[^;]*[/+]json\s*(;|$)/i;

/** A byte-order mark beats the label. With neither, a body is read as a file is. */
export function decodeBody(bytes: Uint8Array, contentType: string): Content {
  for (const [encoding, mark] of Object.entries(BYTE_ORDER_MARKS))
    if (mark.every((byte, i) => bytes[i] === byte)) return { text: new TextDecoder(encoding).decode(bytes) };
  const decoder = decoderFor(contentType);
  if (decoder === undefined) {
    const { text, guessed } = decodeText(bytes);
    // One bad byte in JSON is no reason to doubt the rest.
    return { text: guessed && JSON_TYPE.test(contentType) ? new TextDecoder().decode(bytes) : text };
  }
  // Unless they stream, some versions of Node decode Windows-1252 as Latin-1.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  if (decoder.encoding === "utf-8") return { text };
  // JSON is UTF-8 whatever its label (RFC 8259, section 11). The label serves only for bytes that cannot be.
  const unicode = decodeText(bytes);
  if (unicode.guessed || unicode.text === text) return { text };
  return JSON_TYPE.test(contentType) ? { text: unicode.text } : { text, jsonText: unicode.text };
}

/** `undefined` if the type names no charset that is known. */
function decoderFor(contentType: string): TextDecoder | undefined {
  try {
    const charset = new MIMEType(contentType).params.get("charset");
    return charset === null ? undefined : new TextDecoder(charset);
  } catch {
    return undefined;
  }
}
