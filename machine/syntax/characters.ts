/** What a character does in Prolog text. The reader and the writer share this, so they agree on where tokens end. */
export type CharacterClass =
  | "layout"
  | "lower" // starts an atom, as do the letters of scripts without case
  | "upper" // starts a variable
  | "digit"
  | "mark" // continues a name but starts none: accents, joiners, the digits of other scripts
  | "symbol"
  | "other"; // brackets, quotes, and whatever has no use outside quotes

export const BYTE_ORDER_MARK = "\uFEFF";

export function classOf(code: number): CharacterClass {
  if (code >= 0x61 && code <= 0x7a) return "lower";
  if (code === 0x20 || (code >= 0x09 && code <= 0x0d)) return "layout";
  if ((code >= 0x41 && code <= 0x5a) || code === 0x5f) return "upper";
  if (code >= 0x30 && code <= 0x39) return "digit";
  if (code < 0x80) return "#$&*+-./:<=>?@\\^~".includes(String.fromCharCode(code)) ? "symbol" : "other";
  return classBeyondAscii(String.fromCodePoint(code));
}

function classBeyondAscii(character: string): CharacterClass {
  if (/[\p{Lu}\p{Lt}]/u.test(character)) return "upper";
  if (/[\p{L}\p{Nl}]/u.test(character)) return "lower";
  if (/[\p{M}\p{N}\p{Pc}\p{Join_Control}]/u.test(character)) return "mark";
  if (/[\s\u0085]/.test(character)) return "layout";
  return /[\p{S}\p{Pd}\p{Po}]/u.test(character) ? "symbol" : "other";
}

/** The code point at `offset`, or -1, which is of class "other", beyond the end. */
export function codeAt(text: string, offset: number): number {
  return offset < text.length ? (text.codePointAt(offset) ?? -1) : -1;
}

/** How many UTF-16 units the code point takes. */
export function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

export function isAlphanumeric(kind: CharacterClass): boolean {
  return kind === "lower" || kind === "upper" || kind === "digit" || kind === "mark";
}

export function isLineEnd(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

export function endOfLine(text: string, offset: number): number {
  while (offset < text.length && !isLineEnd(text.charCodeAt(offset))) offset++;
  return offset;
}

export function endOfLayout(text: string, offset: number): number {
  while (classOf(codeAt(text, offset)) === "layout") offset++;
  return offset;
}

export function endOfAlphanumerics(text: string, offset: number): number {
  for (let code = codeAt(text, offset); isAlphanumeric(classOf(code)); code = codeAt(text, offset)) {
    offset += widthOf(code);
  }
  return offset;
}

export function endOfSymbols(text: string, offset: number): number {
  for (let code = codeAt(text, offset); classOf(code) === "symbol"; code = codeAt(text, offset)) {
    offset += widthOf(code);
  }
  return offset;
}

/** Digits are 0 to 9 and then letters of either case. */
export function endOfDigits(text: string, offset: number, radix: number): number {
  while (digitValue(codeAt(text, offset)) < radix) offset++;
  return offset;
}

function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  if (code >= 0x41 && code <= 0x5a) return code - 0x41 + 10;
  if (code >= 0x61 && code <= 0x7a) return code - 0x61 + 10;
  return Infinity;
}
