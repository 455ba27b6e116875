// What to say about a token that cannot come where it stands.
import type { Cursor } from "./cursor.js";
import type { SyntaxFault } from "./places.js";
import { startsTerm } from "./tokens.js";

const LONGEST_EXCERPT = 30;

export function termExpected(cursor: Cursor): SyntaxFault {
  const { kind } = cursor.token;
  if (kind === "endOfText") return cursor.fault("the text ends where a term is expected");
  return cursor.fault(`a term is expected before ${kind === "fullStop" ? "the full stop" : excerpt(cursor)}`);
}

export function priorityClash(cursor: Cursor): SyntaxFault {
  return cursor.fault(`operator priority clash at ${excerpt(cursor)}; add brackets to say what goes with what`);
}

/** The next token neither continues the term before it nor closes the bracket at offset `opening`. */
export function cannotContinue(cursor: Cursor, opening: number | undefined): SyntaxFault {
  const { token } = cursor;
  if (startsTerm(token)) return cursor.fault(`operator expected before ${excerpt(cursor)}${guessCause(cursor)}`);
  if (token.kind === "," || token.kind === "|") return cursor.fault(`unexpected ${excerpt(cursor)}`);
  if (opening === undefined) return cursor.fault(`unbalanced bracket: this ${token.kind} closes nothing`);
  const { line, column } = cursor.places.at(opening);
  const bracket = `the ${cursor.lexer.text[opening]} at line ${line}, column ${column}`;
  if (cursor.isAtClauseEnd()) return cursor.fault(`unbalanced bracket: ${bracket} is not closed`);
  return cursor.fault(`unbalanced bracket: this ${token.kind} does not match ${bracket}`);
}

function guessCause(cursor: Cursor): string {
  const { token, places, taken } = cursor;
  if (places.line(taken) < places.line(token.start)) {
    return `; is a comma or a full stop missing at the end of line ${places.line(taken)}?`;
  }
  if (token.kind === "name" && token.value === ".") return "; a full stop needs a space or a line end after it";
  if (token.kind !== "(") return "";
  return cursor.isAdjacent() ? "; only an atom can take arguments" : "; no space may come between a name and its (";
}

function excerpt({ lexer, token }: Cursor): string {
  const characters = Array.from(
    lexer.text.slice(token.start, Math.min(token.end, token.start + 2 * LONGEST_EXCERPT + 2)),
  );
  return `\`${characters.slice(0, LONGEST_EXCERPT).join("")}${characters.length > LONGEST_EXCERPT ? "..." : ""}\``;
}
