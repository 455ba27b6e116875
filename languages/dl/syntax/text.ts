// A .dl text as tokens. The frame of a rule is found among them, and its terms go to the machine's parser.
import { Cursor } from "../../../machine/syntax/cursor.js";
import { Lexer } from "../../../machine/syntax/lexer.js";
import { PARSERS, type Dialect, type Syntax } from "../../../machine/syntax/reader.js";
import { Places, type Place } from "../../../machine/syntax/places.js";
import type { Token } from "../../../machine/syntax/tokens.js";
import type { Term, Var } from "../../../machine/terms/term.js";
import { Fault } from "../rule.js";

const PAPER_SIGNS = new Map(
  Object.entries({
    "⇒": "=>",
    "⇐": "<=",
    "←": "<=",
    "≤": "=<",
    "≥": ">=",
    "×": "*",
    "¬": "\\+",
    "∞": "inf",
    "∪": "or",
  }),
);

/** The start of a run of symbols that is a sign by itself, as in `X > 0?>` and `(A)*>`. */
const LEADING_SIGN = new RegExp("^(?:[?](?!-)|[⇒⇐←≤≥×¬∞∪∧∀]|[.](?=[∀<⇒]|=>)|[*](?=[>∪])|=?>(?=<))");

class SignLexer extends Lexer {
  /** The text seems to end here. */
  limit = Infinity;

  constructor(
    private readonly whole: string,
    dialect: Dialect,
  ) {
    super(whole, dialect);
  }

  override tokenFrom(offset: number): Token {
    const token = super.tokenFrom(offset);
    const { start } = token;
    if (start >= this.limit) return { ...super.tokenFrom(this.whole.length), start, end: start };
    const sign = token.kind === "name" ? LEADING_SIGN.exec(this.whole.slice(start, token.end))?.[0] : undefined;
    if (sign === undefined) return token;
    if (sign === "∧") return { kind: ",", value: undefined, start, end: start + sign.length };
    return { kind: "name", value: PAPER_SIGNS.get(sign) ?? sign, start, end: start + sign.length };
  }
}

/** The places of a text that is a part of a longer one. */
class LaterPlaces extends Places {
  constructor(
    text: string,
    private readonly firstLine: number,
  ) {
    super(text);
  }

  override at(offset: number): Place {
    const { line, column, sourceLine } = super.at(offset);
    return { line: line + this.firstLine - 1, column, sourceLine };
  }
}

/** Positions count tokens. */
export class Text {
  readonly tokens: Token[] = [];
  private lexer: SignLexer;
  private readonly places: Places;

  constructor(
    private readonly text: string,
    readonly syntax: Syntax,
    firstLine = 1,
  ) {
    this.lexer = new SignLexer(text, syntax.operators.dialect);
    this.places = new LaterPlaces(text, firstLine);
    this.scan(this.lexer.beginning());
  }

  /** Finds the tokens from this position on anew, if a directive has changed the dialect. */
  followDialect(at: number): void {
    const { dialect } = this.syntax.operators;
    if (dialect === this.lexer.dialect) return;
    this.lexer = new SignLexer(this.text, dialect);
    this.places.dialect = dialect;
    this.tokens.length = at;
    this.scan(this.tokens[at - 1].end);
  }

  private scan(from: number): void {
    for (let offset = from; this.tokens.at(-1)?.kind !== "endOfText";) {
      this.tokens.push(this.lexer.tokenFrom(offset));
      offset = this.tokens.at(-1)!.end;
    }
  }

  /** The position of the end of the text. */
  get end(): number {
    return this.tokens.length - 1;
  }

  /** A bracket, a sign or a word, or else "". A quoted atom is never a keyword. */
  word(at: number): string {
    const token = this.tokens[Math.min(at, this.end)];
    if (token.kind === "name") return this.text[token.start] === "'" ? "" : token.value;
    return token.kind === "fullStop" ? "." : token.kind.length === 1 ? token.kind : "";
  }

  /** An atom or a variable's name, as theories and labels have. */
  name(at: number): string | undefined {
    const token = this.tokens[Math.min(at, this.end)];
    return token.kind === "name" || token.kind === "variable" ? token.value : undefined;
  }

  isFunctor(at: number): boolean {
    return this.word(at + 1) === "(" && this.tokens[at + 1].start === this.tokens[at].end;
  }

  place(at: number): Place {
    return this.places.at(this.tokens[at].start);
  }

  fault(at: number, message: string): Fault {
    return new Fault(message, this.place(at));
  }

  clauseEnd(from: number): number {
    while (from < this.end && this.tokens[from].kind !== "fullStop")
      from = Math.max(from + 1, this.afterQuantifier(from));
    return from;
  }

  /** Passes over `∀X, Y.`, whose dot is no full stop, and may be a colon or left out. */
  afterQuantifier(from: number): number {
    const isVariable = (at: number): boolean => this.tokens[at].kind === "variable";
    if (this.word(from) !== "∀" || !isVariable(from + 1)) return from;
    let at = from + 2;
    while (this.word(at) === "," && isVariable(at + 1)) at += 2;
    return this.word(at) === "." || this.word(at) === ":" ? at + 1 : at;
  }

  /** The first position outside brackets that is wanted, or a bracket that closes an earlier one, or else `to`. */
  find(from: number, to: number, wanted: (word: string, at: number) => boolean): number {
    for (let at = from, depth = 0; at < to; at++) {
      const word = this.word(at);
      if (depth === 0 && wanted(word, at)) return at;
      if (word === "(" || word === "[" || word === "{") depth++;
      else if ((word === ")" || word === "]" || word === "}") && --depth < 0) return at;
    }
    return to;
  }

  /** Where the bracket at `from` closes. */
  closing(from: number, to: number): number {
    const at = this.find(from + 1, to, () => false);
    const wanted = this.word(from) === "(" ? ")" : "]";
    if (at === to || this.word(at) !== wanted) throw this.fault(from, `this bracket has no closing ${wanted}`);
    return at;
  }

  read(
    from: number,
    to: number,
    syntax = this.syntax,
  ): { term: Term; size: number; variables: ReadonlyMap<string, Var> } {
    if (from >= to) throw this.fault(from, "a term is missing here");
    this.lexer.limit = this.tokens[to].start;
    const parser = new PARSERS[this.lexer.dialect](
      new Cursor(this.lexer, this.places, this.tokens[from].start),
      syntax,
    );
    return { term: parser.parse(), size: parser.soleOffsets.length, variables: parser.variables };
  }
}
