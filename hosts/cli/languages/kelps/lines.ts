import { writeOut } from "../../streams.js";
import { CANCELLED } from "../../toplevel/dialogue.js";
import { History, historyPath } from "../../toplevel/history.js";
import { TerminalDialogue } from "../../toplevel/terminal.js";
import { stdinLine, type Line } from "../../watch/lines.js";

const GREETING = "Type the events of one cycle, with commas between them. Enter alone lets time pass, Ctrl-D leaves.\n";

/** The lines that a person types, with editing, history, and Tab to complete the events' names. */
export async function* typedLines(events: readonly string[]): AsyncGenerator<Line> {
  const names = events.map((key) => key.slice(0, key.lastIndexOf("/")));
  const dialogue = new TerminalDialogue(new History(`${historyPath(process.env)}-events`), () => names);
  writeOut(GREETING);
  for (let number = 1; ;) {
    const text = await dialogue.readLine("events> ");
    if (text === undefined) return;
    if (text === CANCELLED) continue;
    if (text.trim() !== "") dialogue.remember(text.trim());
    yield stdinLine(number++, text);
  }
}

/** An empty line is a cycle without events, so it must not be skipped as a comment is. */
export async function* withQuietCycles(lines: AsyncIterable<Line>): AsyncGenerator<Line> {
  for await (const line of lines) yield line.text.trim() === "" ? { ...line, text: "[]" } : line;
}
