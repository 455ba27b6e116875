// The place of a clause outlasts its loading, and holds on to the text that it is in.
import { endOfLine } from "./characters.js";
import { Lexer } from "./lexer.js";
import { LazyPlace, Places, SyntaxFault, type Place } from "./places.js";
import { Reader, type ReadTerm, type Syntax } from "./reader.js";
import type { Token } from "./tokens.js";

/** With fewer characters than this for each place, a text is mostly rules, and worth keeping whole. */
const SPARSE = 2000;

/** Those of the clause that starts there, with its full stop. */
export function tokensAt(place: Place): Token[] {
  if (!(place instanceof LazyPlace)) return [];
  const lexer = new Lexer(place.places.text, place.places.dialect);
  const tokens = [lexer.tokenFrom(place.offset)];
  while (tokens.at(-1)!.kind !== "fullStop" && tokens.at(-1)!.kind !== "endOfText")
    tokens.push(lexer.tokenFrom(tokens.at(-1)!.end));
  return tokens;
}

/** The clause that starts there, unless the syntax has changed so that it no longer reads. */
export function readAt(place: Place, syntax: Syntax): ReadTerm | undefined {
  try {
    return place instanceof LazyPlace ? new Reader(place.places.text.slice(place.offset), syntax).next() : undefined;
  } catch (error) {
    if (error instanceof SyntaxFault) return undefined;
    throw error;
  }
}

/** Gives the few rules among many facts a copy of their own lines, so that the text can be collected. They come in order. */
export function releaseText(text: string, kept: readonly Place[]): void {
  if (kept.length * SPARSE > text.length) return;
  let room = text.length / 2;
  let [start, linesBefore] = [0, 0];
  const lineEnd = /\r\n?|\n/g;
  for (const place of new Set(kept)) {
    if (!(place instanceof LazyPlace) || place.places.text !== text) continue;
    for (lineEnd.lastIndex = start; lineEnd.test(text) && lineEnd.lastIndex <= place.offset; linesBefore++)
      start = lineEnd.lastIndex;
    const end = endOfLine(text, tokensAt(place).at(-1)!.end);
    if ((room -= end - start) < 0) return;
    // A mere slice would point into the text. One of a joined string points into that.
    place.places = new Places(` ${text.slice(start, end)}`.slice(1), linesBefore, place.places.dialect);
    place.offset -= start;
  }
}
