import { Lexer } from "../syntax/lexer.js";
import type { InputStream } from "./input-stream.js";

/** Consumes the text up to the next full stop, or to the end. It asks for no more input than it needs. */
export function takeClauseText(stream: InputStream): string {
  let taken = "";
  for (;;) {
    const { fullStop, tokenEnds } = scan(stream);
    // A dot at the end of a piece may yet turn out to be a decimal point.
    if (fullStop !== undefined && fullStop < stream.text.length) return taken + stream.takeUntil(fullStop);
    // More input cannot change the tokens of finished lines, so those are not scanned again.
    const lastNewline = stream.text.lastIndexOf("\n");
    taken += stream.takeUntil(tokenEnds.findLast((end) => end <= lastNewline) ?? stream.offset);
    if (!stream.fetch()) return taken + stream.takeUntil(stream.text.length);
  }
}

function scan({ text, offset }: InputStream): { fullStop?: number; tokenEnds: number[] } {
  const lexer = new Lexer(text);
  const tokenEnds: number[] = [];
  for (let token = lexer.tokenFrom(offset); ; token = lexer.tokenFrom(token.end)) {
    if (token.kind === "fullStop") return { fullStop: token.end, tokenEnds };
    if (token.kind === "endOfText" || token.kind === "unfinished") return { tokenEnds };
    tokenEnds.push(token.end);
  }
}
