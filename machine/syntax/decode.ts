export interface DecodedText {
  /** Without a byte-order mark. */
  readonly text: string;
  /** Some bytes were in no Unicode encoding, and were taken for Windows-1252. */
  readonly guessed: boolean;
}

/** What Windows-1252 has at 0x80 to 0x9F. Some versions of Node decode these bytes as Latin-1's controls. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
/** A UTF-8 sequence of two to four bytes, or else one stray byte. */
const BEYOND_ASCII = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
const CHUNK_BYTES = 4096;

/** Reads a file as people save them: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const order = utf16Order(bytes);
  if (order !== undefined) return { text: new TextDecoder(order).decode(bytes), guessed: false };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), guessed: false };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return { text: guess(bytes), guessed: true };
  }
}

/** The offset, in a guessed text, of the first byte that ruled UTF-8 out. */
export function firstGuess(bytes: Uint8Array): number {
  const raw = characterPerByte(bytes);
  const before = raw.slice(0, [...raw.matchAll(BEYOND_ASCII)].find(([piece]) => piece.length === 1)?.index);
  return isMostlyUtf8(raw) ? before.replace(BEYOND_ASCII, decodePiece).length : before.length;
}

/** A few stray bytes in a UTF-8 file, as when text has been pasted in, must not spoil the rest of it. */
function guess(bytes: Uint8Array): string {
  const raw = characterPerByte(bytes);
  return raw.replace(isMostlyUtf8(raw) ? BEYOND_ASCII : /[\x80-\x9F]/g, decodePiece);
}

function isMostlyUtf8(raw: string): boolean {
  let lead = 0;
  for (const [piece] of raw.matchAll(BEYOND_ASCII)) lead += piece.length > 1 ? 1 : -1;
  return lead >= 0;
}

/** A UTF-8 sequence, or one byte of Windows-1252. */
function decodePiece(piece: string): string {
  if (piece.length === 1) return WINDOWS_EXTRAS[piece.charCodeAt(0) - 0x80] ?? piece;
  return new TextDecoder().decode(Uint8Array.from(piece, (byte) => byte.charCodeAt(0)));
}

/** Latin-1, so that patterns can match bytes. A UTF-8 byte-order mark is left out. */
function characterPerByte(bytes: Uint8Array): string {
  let raw = "";
  for (let i = 0; i < bytes.length; i += CHUNK_BYTES) raw += String.fromCharCode(...bytes.subarray(i, i + CHUNK_BYTES));
  return raw.replace(/^\xEF\xBB\xBF/, "");
}

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length % 2 !== 0) return undefined;
  // Prolog in any script is full of ASCII punctuation, and in UTF-16 each such character has a zero half.
  const sample = bytes.subarray(0, CHUNK_BYTES);
  const zeros = [0, 0];
  for (const [i, byte] of sample.entries()) if (byte === 0) zeros[i % 2]++;
  // One stray NUL proves nothing, however short the file.
  if (Math.abs(zeros[0] - zeros[1]) <= Math.max(1, sample.length / 32)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
