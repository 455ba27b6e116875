import { charge, chargeText, needMemory } from "../effort.js";
import { LimitError } from "../errors.js";
import { classOf, codeAt, isAlphanumeric } from "./characters.js";
import type { Dialect } from "./operators.js";

/** In UTF-16 units: far above any sane term, and well below the longest string. */
const LONGEST_TEXT = 2 ** 27;

/** Tokens are joined in batches, because a short string costs many times its length to keep. */
const BATCH = 4096;

const QUOTE = 0x27;

/** Joins tokens into text, with a space only where two would otherwise read as something else. */
export class Output {
  private joined = "";
  private batch: string[] = [];
  length = 0;
  private last = "";
  private lastIsPrefixOperator = false;

  constructor(private readonly dialect: Dialect) {}

  /** Tells whether it had to put a space first. */
  token(text: string): boolean {
    if (text === "") return false;
    const spaced = this.needsSpace(text);
    if (spaced) this.punctuation(" ");
    this.punctuation(text);
    return spaced;
  }

  prefixOperator(text: string): void {
    this.token(text);
    this.lastIsPrefixOperator = true;
  }

  /** Adds text that must touch what came before. */
  punctuation(text: string): void {
    this.length += text.length;
    if (this.length > LONGEST_TEXT) throw tooLargeToWrite();
    if (text.length > 64) chargeText(text.length);
    else charge(4);
    this.last = text;
    this.lastIsPrefixOperator = false;
    if (this.batch.push(text) < BATCH) return;
    this.joined += this.batch.join("");
    this.batch = [];
  }

  text(): string {
    // Whoever reads it will make one flat copy.
    needMemory(this.length);
    return this.joined + this.batch.join("");
  }

  private needsSpace(text: string): boolean {
    const next = codeAt(text, 0);
    const nextClass = classOf(next);
    if (this.lastIsPrefixOperator) {
      // `-(a,b)` would have two arguments, and `-1` would be a number.
      if (text[0] === "(" || (this.last === "-" && nextClass === "digit")) return true;
      // To SWI-Prolog, `-{a}` would be a dict.
      if (text[0] === "{" && this.dialect !== "iso") return true;
      // A first line that starts with `#!` is skipped.
      if (this.last === "#" && text[0] === "!") return true;
    }
    const previous = lastCode(this.last);
    const previousClass = classOf(previous);
    // `'a''b'` would be one atom, and `0'a'` would start with a character code.
    if (next === QUOTE) return previous === QUOTE || previousClass === "digit";
    if (nextClass === "symbol") return previousClass === "symbol";
    return isAlphanumeric(nextClass) && isAlphanumeric(previousClass);
  }
}

export function tooLargeToWrite(): LimitError {
  return new LimitError("memory", "the term is cyclic, or too large to write");
}

function lastCode(text: string): number {
  if (text.length < 2) return codeAt(text, 0);
  const pair = codeAt(text, text.length - 2);
  return pair > 0xffff ? pair : text.charCodeAt(text.length - 1);
}
