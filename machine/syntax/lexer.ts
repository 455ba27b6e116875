import { charge } from "../effort.js";
import { BYTE_ORDER_MARK, classOf, codeAt, endOfAlphanumerics, endOfLine, endOfSymbols } from "./characters.js";
import { endOfComment } from "./comments.js";
import { scanNumber } from "./numbers.js";
import type { Dialect } from "./operators.js";
import { resumeAfterBadQuote, scanQuoted } from "./quoted.js";
import { faultToken, type FaultToken, type TextToken, type Token } from "./tokens.js";

/** V8 copies a shorter slice of a string. From this length on, it points into the original. */
const SHORTEST_SHARED_SLICE = 13;

/** Fractions, raised digits, and brackets beyond ASCII. Curly quotes are left out, since they are meant as quotes. */
function isSoloInSwi(character: string): boolean {
  return /[\p{No}\p{Ps}\p{Pe}\xab\xbb\u2039\u203a](?<![\u201a\u201e])/u.test(character);
}

/** ISO's character conversion: what each character is read as. Both sides take equally many UTF-16 units. */
export type Conversions = ReadonlyMap<string, string>;

/** Finds the token at any offset of one text. It has no position of its own, so looking ahead undoes nothing. */
export class Lexer {
  private readonly names = new Map<string, string>();
  /** With every character converted, even those in quotes. */
  readonly text: string;

  constructor(
    readonly written: string,
    readonly dialect: Dialect = "reprove",
    readonly conversions?: Conversions,
    readonly commentsMayNest = false,
  ) {
    this.text = conversions ? written.replace(/[^]/gu, (each) => (charge(1), conversions.get(each) ?? each)) : written;
  }

  /** Where the program starts: after a byte-order mark and a `#!` line. */
  beginning(): number {
    const start = this.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    return this.text.startsWith("#!", start) ? endOfLine(this.text, start) : start;
  }

  /** The first token at or after `offset`. */
  tokenFrom(offset: number): Token {
    const { text } = this;
    charge(8);
    while (offset < text.length) {
      const code = codeAt(text, offset);
      switch (classOf(code)) {
        case "layout":
          offset++;
          break;
        case "lower":
          return this.name(offset, endOfAlphanumerics(text, offset));
        case "upper":
          return this.variable(offset, endOfAlphanumerics(text, offset));
        case "digit":
          return scanNumber(this.conversions ? this.source("0'", offset) : text, offset, this.dialect);
        case "symbol": {
          if (!text.startsWith("/*", offset)) return this.symbols(offset);
          const end = endOfComment(text, offset, this.dialect, this.commentsMayNest);
          if (typeof end !== "number") return end;
          offset = end;
          break;
        }
        default:
          if (text[offset] !== "%") return this.punctuation(offset);
          offset = endOfLine(text, offset);
      }
    }
    return { kind: "endOfText", value: undefined, start: text.length, end: text.length };
  }

  /**
   * The engine's own copy of a name. It keeps one for each property key, so `===` on two of them
   * compares pointers, and unlike a slice it does not keep the whole text alive.
   */
  intern(name: string): string {
    let interned = this.names.get(name);
    if (interned === undefined) {
      interned = Object.keys({ __proto__: null, [name]: 0 })[0];
      this.names.set(interned, interned);
    }
    return interned;
  }

  /** What follows a quote is not converted, unless that quote is itself the result of a conversion. */
  private source(opening: string, start: number): string {
    return this.written.startsWith(opening, start) ? this.written : this.text;
  }

  private quoted(start: number, kind: TextToken["kind"]): Token {
    return scanQuoted(this.conversions ? this.source(this.text[start], start) : this.text, start, kind, this.dialect);
  }

  private name(start: number, end: number): TextToken {
    return { kind: "name", value: this.intern(this.text.slice(start, end)), start, end };
  }

  /** Unification never compares the names of variables, so one is interned only to let go of the text. */
  private variable(start: number, end: number): TextToken {
    const name = this.text.slice(start, end);
    return { kind: "variable", value: name.length < SHORTEST_SHARED_SLICE ? name : this.intern(name), start, end };
  }

  private symbols(start: number): Token {
    const { text } = this;
    const end = start + 1;
    if (text[start] === "." && (end === text.length || text[end] === "%" || classOf(codeAt(text, end)) === "layout")) {
      return { kind: "fullStop", value: undefined, start, end };
    }
    return this.name(start, endOfSymbols(text, start));
  }

  private punctuation(start: number): Token {
    const character = this.text[start];
    switch (character) {
      case "(":
      case ")":
      case "[":
      case "]":
      case "{":
      case "}":
      case ",":
      case "|":
        return { kind: character, value: undefined, start, end: start + 1 };
      case "!":
      case ";":
        return this.name(start, start + 1);
      case "'": {
        const token = this.quoted(start, "name");
        return token.kind === "name" ? { kind: "name", value: this.intern(token.value), start, end: token.end } : token;
      }
      case '"':
        return this.quoted(start, "doubleQuoted");
      case "`":
        return this.quoted(start, "backQuoted");
      default:
        if (this.dialect === "swi" && isSoloInSwi(character)) return this.name(start, start + 1);
        return strayCharacter(this.text, start);
    }
  }
}

function strayCharacter(text: string, start: number): FaultToken {
  const code = codeAt(text, start);
  const character = String.fromCodePoint(code);
  const straight = "‘’‚‛".includes(character) ? "'" : "“”„‟".includes(character) ? '"' : undefined;
  if (straight !== undefined) {
    const message = `${character} is a curly quote; type the straight quote ${straight} instead`;
    return faultToken(message, start, resumeAfterBadQuote(text, start + 1));
  }
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /\p{C}/u.test(character) ? number : `${character} (${number})`;
  return faultToken(`the character ${shown} cannot be used here outside quotes`, start, start + character.length);
}
