import { digitsOf } from "../../terms/big-integers.js";
import { charge } from "../../effort.js";
import { evaluate } from "../../arithmetic/evaluate.js";
import type { Engine } from "../../engine/engine.js";
import { expectInteger, splitList } from "../../terms/expect.js";
import { domainError, existenceError, isoError, type Raised } from "../../terms/raised.js";
import { NIL, deref, struct, type Integer, type Term } from "../../terms/term.js";
import { CODES, expectName, expectText } from "../text/text-of.js";
import { Columns } from "./columns.js";
import { formatInteger, formatReal, inGroups } from "./format-numbers.js";
import type { Hooks } from "./hooks.js";
import { canonicalText, plainText, printedText, quotedText } from "./styles.js";
import { textWithOptions } from "./write.js";

/** A tilde, perhaps a count, perhaps a colon (which asks for the locale, and is ignored), and a letter. */
const DIRECTIVE = /~(\d+|\*|`.)?:?(.?)/gsu;
const DEFAULT_PRECISION = 6;
const DEFAULT_COLUMN_WIDTH = 8;
const DEFAULT_RADIX = 8;

/** What `format/2` prints, if it starts in this column. */
export function formatText(engine: Engine, hooks: Hooks, format: Term, args: Term, column: number): string {
  const { items, tail } = splitList(args);
  return new Formatter(engine, hooks, tail === NIL ? items : [deref(args)], new Columns(column)).run(
    expectText(format),
  );
}

function formatError(message: string): Raised {
  return isoError(struct("format", [message]));
}

class Formatter {
  private used = 0;

  constructor(
    private readonly engine: Engine,
    private readonly hooks: Hooks,
    private readonly args: readonly Term[],
    private readonly columns: Columns,
  ) {}

  run(format: string): string {
    const { columns } = this;
    let copied = 0;
    for (const match of format.matchAll(DIRECTIVE)) {
      columns.write(format.slice(copied, match.index));
      charge(16);
      this.obey(match[2], this.count(match[1]));
      copied = match.index + match[0].length;
    }
    columns.write(format.slice(copied));
    if (this.used < this.args.length) throw formatError("too many arguments");
    return columns.text();
  }

  private count(written: string | undefined): number | undefined {
    if (written === undefined) return undefined;
    if (written !== "*") return written.startsWith("`") ? written.codePointAt(1) : Number(written);
    const count = this.next();
    if (typeof count !== "number" || count < 0) throw formatError("no or negative integer for `*' argument");
    return count;
  }

  private obey(letter: string, count: number | undefined): void {
    const { columns } = this;
    if (letter === "t") columns.fill(count === undefined ? " " : CODES.decode(count));
    else if (letter === "|") columns.stopAt(count ?? columns.column);
    else if (letter === "+") columns.stopAt(columns.stop + (count ?? DEFAULT_COLUMN_WIDTH));
    else if (letter === "i") this.next();
    else columns.write(this.textOf(letter, count));
  }

  private textOf(letter: string, count: number | undefined): string {
    const { operators } = this.engine.world;
    switch (letter) {
      case "w":
        return plainText(this.next(), operators);
      case "p":
        return printedText(this.hooks.portrayed(this.next()), operators);
      case "W":
        return textWithOptions(this.engine, this.hooks, this.next(), this.next());
      case "@":
        return this.hooks.outputOf(this.next());
      case "q":
        return quotedText(this.next(), operators);
      case "k":
        return canonicalText(this.next(), operators);
      case "a":
        return expectName(this.next());
      case "s":
        return expectText(this.next());
      case "c":
        return CODES.decode(this.next()).repeat(count ?? 1);
      case "d":
      case "D":
        return formatInteger(this.nextInteger(), count ?? 0, letter === "D");
      case "I":
        return inGroups(formatInteger(this.nextInteger(), 0, false), count || 3, "_");
      case "e":
      case "f":
      case "g":
        return formatReal(evaluate(this.next()), letter, count ?? DEFAULT_PRECISION);
      case "r":
        return this.inRadix(count ?? DEFAULT_RADIX);
      case "R":
        return this.inRadix(count ?? DEFAULT_RADIX).toUpperCase();
      case "n":
        return "\n".repeat(count ?? 1);
      case "N":
        return this.columns.column > 0 ? "\n" : "";
      case "~":
        return "~";
      case "":
        throw formatError("the format ends in the middle of a directive");
      default:
        throw existenceError("format_character", letter);
    }
  }

  private inRadix(radix: number): string {
    if (radix < 2 || radix > 36) throw domainError("radix", radix);
    return digitsOf(BigInt(this.nextInteger()), radix);
  }

  private nextInteger(): Integer {
    return expectInteger(evaluate(this.next()));
  }

  private next(): Term {
    if (this.used === this.args.length) throw formatError("not enough arguments");
    return this.args[this.used++];
  }
}
