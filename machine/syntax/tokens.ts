import type { Numeric } from "../terms/term.js";

export type Punctuation = "(" | ")" | "[" | "]" | "{" | "}" | "," | "|";

/** Offsets in UTF-16 units. The lexer goes on from `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextToken extends Span {
  readonly kind: "name" | "variable" | "doubleQuoted" | "backQuoted";
  readonly value: string;
}

export interface NumberToken extends Span {
  readonly kind: "number";
  readonly value: Numeric;
}

export interface PlainToken extends Span {
  readonly kind: Punctuation | "fullStop" | "endOfText";
  readonly value: undefined;
}

/** Text that is no token, with the message as its value. It is not thrown, so that skipping a bad clause is a plain loop. */
export interface FaultToken extends Span {
  /** "unfinished" means that the text ran out inside it. */
  readonly kind: "fault" | "unfinished";
  readonly value: string;
}

export type Token = TextToken | NumberToken | PlainToken | FaultToken;

export function faultToken(message: string, start: number, end: number): FaultToken {
  return { kind: "fault", value: message, start, end };
}

export function unfinishedToken(message: string, start: number, end: number): FaultToken {
  return { kind: "unfinished", value: message, start, end };
}

export function startsTerm({ kind }: Token): boolean {
  switch (kind) {
    case ")":
    case "]":
    case "}":
    case ",":
    case "|":
    case "fullStop":
    case "endOfText":
      return false;
    default:
      return true;
  }
}
