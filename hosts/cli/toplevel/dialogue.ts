import type { Program } from "../../../index.js";
import { Lexer } from "../../../machine/syntax/lexer.js";

export const FIRST_PROMPT = "?- ";
const LATER_PROMPT = "|    ";

/** The user has given up the query that was being typed. */
export const CANCELLED = Symbol("cancelled");

/** `undefined` is the end of the input. */
export type Line = string | typeof CANCELLED | undefined;

/** The other side of the toplevel: a person at a terminal, or a pipe. */
export interface Dialogue {
  readLine(prompt: string): Promise<Line>;
  /** Asked after an answer that may not be the last. */
  wantsMore(): Promise<boolean>;
  remember(query: string): void;
}

/** Gathers lines until they make a query. Gives `undefined` at the end of the input. */
export async function readQuery(dialogue: Dialogue, program: Program): Promise<string | undefined> {
  let text = "";
  for (;;) {
    const line = await dialogue.readLine(text === "" ? FIRST_PROMPT : LATER_PROMPT);
    if (line === undefined) return text === "" ? undefined : text.trimEnd();
    text = line === CANCELLED ? "" : `${text}${line}\n`;
    if (new Lexer(text).tokenFrom(0).kind === "endOfText") text = "";
    else if (program.isComplete(text)) {
      dialogue.remember(text.trim());
      return text.trimEnd();
    }
  }
}
