import { writeOut } from "../streams.js";
import { CANCELLED } from "../toplevel/dialogue.js";
import { History, historyPath } from "../toplevel/history.js";
import { TerminalDialogue } from "../toplevel/terminal.js";
import type { Feed } from "./feed.js";
import { stdinLine, type Line } from "./lines.js";

const PROMPT = "change> ";
const GREETING = "Type X := Value, unset(X), assert(Fact) or retract(Fact). Ctrl-C cancels a change, Ctrl-D leaves.\n";
const VERBS = ["unset", "assert", "retract", "refresh"];

/** The lines that a person types, with editing, history, and Tab to complete the verbs and `names`. */
export async function* terminalLines(names: readonly string[], feed: Feed): AsyncGenerator<Line> {
  const history = new History(`${historyPath(process.env)}-watch`);
  const dialogue = new TerminalDialogue(history, () => [...names, ...VERBS]);
  feed.interject = (print) => dialogue.interject(print);
  writeOut(GREETING);
  for (let number = 1; ;) {
    const text = await dialogue.readLine(PROMPT);
    if (text === undefined) return;
    if (text === CANCELLED) continue;
    if (text.trim() !== "") dialogue.remember(text.trim());
    yield stdinLine(number++, text);
  }
}
