import { classOf, codeAt, endOfDigits, endOfLayout, endOfLine, isLineEnd, widthOf } from "./characters.js";
import type { Dialect } from "./operators.js";
import { faultToken, unfinishedToken, type FaultToken, type TextToken } from "./tokens.js";

export interface Escape {
  readonly kind: "escape";
  /** One character, or none where a line is continued. */
  readonly value: string;
  readonly end: number;
}

/** Each letter after a backslash stands for the character at the same index below. */
const ESCAPE_LETTERS = "abfnrtves\\'\"`";
const ESCAPED_CHARACTERS = "\x07\b\f\n\r\t\v\x1b \\'\"`";

/** Scans from the opening quote at `start`. */
export function scanQuoted(
  text: string,
  start: number,
  kind: TextToken["kind"],
  dialect: Dialect,
): TextToken | FaultToken {
  const quote = text[start];
  let value = "";
  let badEscape: FaultToken | undefined;
  let copied = start + 1;
  let offset = copied;
  while (offset < text.length && (!isLineEnd(text.charCodeAt(offset)) || dialect === "swi")) {
    if (text[offset] === quote) {
      value += text.slice(copied, offset);
      if (text[offset + 1] !== quote) {
        return badEscape ? { ...badEscape, end: offset + 1 } : { kind, value, start, end: offset + 1 };
      }
      copied = offset + 1;
      offset += 2;
    } else if (text[offset] === "\\" && offset + 1 < text.length) {
      const escape = scanEscape(text, offset, dialect);
      if (escape.kind === "escape") value += text.slice(copied, offset) + escape.value;
      else badEscape ??= escape;
      copied = offset = escape.end;
    } else if (text[offset] >= " ") offset++;
    else {
      if (dialect === "iso")
        badEscape ??= faultToken("a control character in quotes needs an escape, such as \\t", offset, offset);
      offset++;
    }
  }
  const message = `this ${quote} is ${dialect === "swi" ? "never closed" : "not closed on its line"}`;
  const end = resumeAfterBadQuote(text, dialect === "swi" ? start + 1 : copied);
  return offset < text.length ? faultToken(message, start, end) : unfinishedToken(message, start, end);
}

/**
 * Nobody knows where a bad quote was meant to end, so the rest of its line is dropped.
 * A full stop that ends the line is kept, or the next clause would be dropped too.
 */
export function resumeAfterBadQuote(text: string, offset: number): number {
  const lineEnd = endOfLine(text, offset);
  let fullStop = lineEnd;
  for (; offset < lineEnd; offset++) {
    if (text[offset] === "%" && fullStop < lineEnd) break;
    if (text[offset] === ".") fullStop = offset;
    else if (classOf(text.charCodeAt(offset)) !== "layout") fullStop = lineEnd;
  }
  return fullStop;
}

/** Scans from the backslash at `start`. */
export function scanEscape(text: string, start: number, dialect: Dialect): Escape | FaultToken {
  const code = codeAt(text, start + 1);
  if (code < 0) return unfinishedToken("the text ends in the middle of an escape", start, text.length);
  const letter = String.fromCodePoint(code);
  const end = start + 1 + widthOf(code);
  if (dialect === "iso" && "escuU".includes(letter))
    return faultToken(`ISO Prolog has no escape \\${letter}`, start, end);
  const known = ESCAPE_LETTERS.indexOf(letter);
  if (known >= 0) return { kind: "escape", value: ESCAPED_CHARACTERS[known], end };
  if (isLineEnd(code)) {
    let next = text.startsWith("\r\n", start + 1) ? end + 1 : end;
    if (dialect === "swi") while (text[next] === " " || text[next] === "\t") next++;
    return { kind: "escape", value: "", end: next };
  }
  if (letter === "c") return { kind: "escape", value: "", end: endOfLayout(text, end) };
  if (letter === "x") return delimitedEscape(text, start, end, 16, dialect);
  if (letter >= "0" && letter <= "7") return delimitedEscape(text, start, start + 1, 8, dialect);
  if (letter === "u") return fixedWidthEscape(text, start, 4);
  if (letter === "U") return fixedWidthEscape(text, start, 8);
  return faultToken(`unknown escape \\${letter}; write \\\\ for a backslash`, start, end);
}

/** `\x41\` and `\101\`. Only ISO insists on the closing backslash. */
function delimitedEscape(
  text: string,
  start: number,
  digits: number,
  radix: number,
  dialect: Dialect,
): Escape | FaultToken {
  const end = endOfDigits(text, digits, radix);
  if (end === digits) return faultToken("\\x needs hexadecimal digits, as in \\x41\\", start, end);
  if (dialect === "iso" && text[end] !== "\\")
    return faultToken("this escape needs a closing backslash, as in \\x41\\", start, end);
  return codeEscape(parseInt(text.slice(digits, end), radix), start, text[end] === "\\" ? end + 1 : end);
}

function fixedWidthEscape(text: string, start: number, width: number): Escape | FaultToken {
  const digits = text.slice(start + 2, start + 2 + width);
  if (endOfDigits(digits, 0, 16) === width) return codeEscape(parseInt(digits, 16), start, start + 2 + width);
  return faultToken(`\\${text[start + 1]} needs ${width} hexadecimal digits`, start, start + 2);
}

function codeEscape(code: number, start: number, end: number): Escape | FaultToken {
  if (code > 0x10ffff) return faultToken("no character has this code", start, end);
  return { kind: "escape", value: String.fromCodePoint(code), end };
}
