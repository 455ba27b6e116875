import type { Line } from "../../watch/lines.js";
import { terminalLines } from "../../watch/terminal-lines.js";

const PROMPTING = {
  prompt: "events> ",
  greeting: "Type the events of one cycle, with commas between them. Enter alone lets time pass, Ctrl-D leaves.\n",
  history: "events",
};

/** Tab completes the names of the events, which come as `name/arity`. */
export function typedLines(events: readonly string[]): AsyncGenerator<Line> {
  return terminalLines(PROMPTING, () => events.map((key) => key.slice(0, key.lastIndexOf("/"))));
}

/** An empty line is a cycle without events, so it must not be skipped as a comment is. */
export async function* withQuietCycles(lines: AsyncIterable<Line>): AsyncGenerator<Line> {
  for await (const line of lines) yield line.text.trim() === "" ? { ...line, text: "[]" } : line;
}
