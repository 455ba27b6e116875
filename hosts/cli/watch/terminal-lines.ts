import { writeOut } from "../streams.js";
import { CANCELLED } from "../toplevel/dialogue.js";
import { History, historyPath } from "../toplevel/history.js";
import { TerminalDialogue } from "../toplevel/terminal.js";
import type { Feed } from "./feed.js";
import { stdinLine, type Line } from "./lines.js";

/** How one language asks for its lines. */
export interface Prompting {
  readonly prompt: string;
  readonly greeting: string;
  /** Ends the name of its history file. */
  readonly history: string;
}

/** The lines that a person types, with editing, history, and Tab to complete the `words`. */
export async function* terminalLines(
  { prompt, greeting, history }: Prompting,
  words: () => string[],
  feed?: Feed,
): AsyncGenerator<Line> {
  const dialogue = new TerminalDialogue(new History(`${historyPath(process.env)}-${history}`), words);
  if (feed !== undefined) feed.interject = (print) => dialogue.interject(print);
  writeOut(greeting);
  for (let number = 1; ;) {
    const text = await dialogue.readLine(prompt);
    if (text === undefined) return;
    if (text === CANCELLED) continue;
    if (text.trim() !== "") dialogue.remember(text.trim());
    yield stdinLine(number++, text);
  }
}
