import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";

interface Place {
  inComment: boolean;
  /** The next name is the head of a clause. */
  atClauseStart: boolean;
}

const NUMBER = /^(?:0'(?:\\(?:x[\da-f]+\\|\d+\\|.)|''|.)|0x[\da-f]+|0o[0-7]+|0b[01]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?)/iu;
const QUOTED = /^(['"`])(?:\\(?:x[\da-f]+\\|\d+\\|.)|(?!\1).)*\1?/i;
const VARIABLE = /^[\p{Lu}_][\p{L}\p{N}_]*/u;
const NAME = /^\p{L}[\p{L}\p{N}_]*/u;
const SYMBOLS = /^[-+*/\\^<>=~:.?@#&$]+/;
const CONTROL = new Set([":-", "?-", "-->", "->", "*->", "\\+", "=>", "&"]);

function token(stream: StringStream, place: Place): string | null {
  if (place.inComment || stream.match("/*")) {
    place.inComment = !stream.match(/^.*?\*\//);
    if (place.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.eatSpace()) return null;
  if (stream.eat("%")) {
    stream.skipToEnd();
    return "comment";
  }
  const isHead = place.atClauseStart;
  place.atClauseStart = Boolean(stream.match(/^\.(?=\s|%|$)/));
  if (place.atClauseStart) return null;
  if (stream.match(NUMBER)) return "number";
  if (stream.match(QUOTED)) return "string";
  if (stream.match(VARIABLE)) return "variableName";
  if (stream.match(NAME)) return isHead ? "heading" : null;
  if (stream.match(SYMBOLS)) {
    const symbol = stream.current();
    return symbol === "@" || symbol === ":=" ? "keyword" : CONTROL.has(symbol) ? "operator" : null;
  }
  return "!;".includes(stream.next()!) ? "operator" : null;
}

export const prologSyntax = [
  StreamLanguage.define<Place>({
    name: "prolog",
    startState: () => ({ inComment: false, atClauseStart: true }),
    token,
    languageData: { commentTokens: { line: "%" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "var(--muted)" },
      { tag: tags.variableName, color: "var(--accent)" },
      { tag: tags.number, color: "var(--good)" },
      { tag: tags.string, color: "var(--good)" },
      { tag: tags.heading, fontWeight: "600" },
      { tag: tags.operator, color: "var(--control)" },
      { tag: tags.keyword, color: "var(--warn)", fontWeight: "700" },
    ]),
  ),
];
