import { MIMEType, TextDecoder } from "node:util";
import { decodeText } from "../../../machine/syntax/decode.js";
import type { Content } from "./document.js";

const BYTE_ORDER_MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };
const JSON_SUBTYPE = /(^|\+)json$/;

/** A byte-order mark beats the label. With neither, a body is read as a file is. */
export function decodeBody(bytes: Uint8Array, contentType: string): Content {
  for (const [encoding, mark] of Object.entries(BYTE_ORDER_MARKS))
    if (mark.every((byte, i) => bytes[i] === byte)) return { text: new TextDecoder(encoding).decode(bytes) };
  const label = labelOf(contentType);
  if (label === undefined) return { text: decodeText(bytes).text };
  // Unless they stream, some versions of Node decode Windows-1252 as Latin-1.
  const text = label.decoder.decode(bytes, { stream: true }) + label.decoder.decode();
  if (label.decoder.encoding === "utf-8") return { text };
  // JSON is UTF-8 whatever its label (RFC 8259, section 11). The label serves only for bytes that cannot be.
  const unicode = decodeText(bytes);
  if (unicode.guessed || unicode.text === text) return { text };
  return label.isJson ? { text: unicode.text } : { text, jsonText: unicode.text };
}

/** `undefined` if the type names no charset that is known. */
function labelOf(contentType: string): { decoder: TextDecoder; isJson: boolean } | undefined {
  try {
    const { subtype, params } = new MIMEType(contentType);
    const charset = params.get("charset");
    return charset === null ? undefined : { decoder: new TextDecoder(charset), isJson: JSON_SUBTYPE.test(subtype) };
  } catch {
    return undefined;
  }
}
