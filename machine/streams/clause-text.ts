import type { Lexer } from "../syntax/lexer.js";
import { lexerFor, type Syntax } from "../syntax/reader.js";
import type { InputStream } from "./input-stream.js";

/** Kept only while characters are converted, so that a file is converted once and not for each term. */
const converting = new WeakMap<InputStream, Lexer>();

/** Consumes the text up to the next full stop, or to the end. It asks for no more input than it needs. */
export function takeClauseText(stream: InputStream, syntax: Syntax): string {
  let taken = "";
  for (;;) {
    const { fullStop, tokenEnds } = scan(stream, syntax);
    // A dot at the end of a piece may yet turn out to be a decimal point.
    if (fullStop !== undefined && fullStop < stream.text.length) return taken + stream.takeUntil(fullStop);
    // More input cannot change the tokens of finished lines, so those are not scanned again.
    const lastNewline = stream.text.lastIndexOf("\n");
    taken += stream.takeUntil(tokenEnds.findLast((end) => end <= lastNewline) ?? stream.offset);
    if (!stream.fetch()) return taken + stream.takeUntil(stream.text.length);
  }
}

function scan(stream: InputStream, syntax: Syntax): { fullStop?: number; tokenEnds: number[] } {
  const lexer = lexerFor(stream.text, syntax, converting.get(stream));
  if (lexer.conversions) converting.set(stream, lexer);
  const tokenEnds: number[] = [];
  for (let token = lexer.tokenFrom(stream.offset); ; token = lexer.tokenFrom(token.end)) {
    if (token.kind === "fullStop") return { fullStop: token.end, tokenEnds };
    if (token.kind === "endOfText" || token.kind === "unfinished") return { tokenEnds };
    tokenEnds.push(token.end);
  }
}
