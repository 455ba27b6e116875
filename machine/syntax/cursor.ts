import type { Lexer } from "./lexer.js";
import { SyntaxFault, type Places } from "./places.js";
import type { Token } from "./tokens.js";

/** A position among the tokens of one clause. It never looks beyond the clause's full stop. */
export class Cursor {
  /** The next token, not yet taken. */
  token: Token;
  /** Where the last token that was taken ends. */
  taken: number;

  constructor(
    readonly lexer: Lexer,
    readonly places: Places,
    offset: number,
  ) {
    this.token = lexer.tokenFrom(offset);
    this.taken = offset;
  }

  advance(): void {
    this.taken = this.token.end;
    this.token = this.peek();
  }

  /** Takes the next token if it is of this kind. */
  accept(kind: Token["kind"]): boolean {
    if (this.token.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** The token after the next. */
  peek(): Token {
    return this.lexer.tokenFrom(this.token.end);
  }

  /** Whether no layout comes before the next token, which tells `f(` from `f (` and `-1` from `- 1`. */
  isAdjacent(): boolean {
    return this.token.start === this.taken;
  }

  isAtClauseEnd(): boolean {
    return this.token.kind === "fullStop" || this.token.kind === "endOfText";
  }

  /** A fault at the next token. If that is no token at all, what the lexer says about it matters more. */
  fault(message: string): SyntaxFault {
    const { token, places } = this;
    if (token.kind === "fault" || token.kind === "unfinished") {
      return new SyntaxFault(token.value, places.at(token.start), token.kind === "unfinished");
    }
    const atEnd = token.kind === "endOfText";
    return new SyntaxFault(message, places.at(atEnd ? this.taken : token.start), atEnd);
  }
}
