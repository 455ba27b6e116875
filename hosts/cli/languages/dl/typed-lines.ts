import { writeOut } from "../../streams.js";
import { CANCELLED } from "../../toplevel/dialogue.js";
import { History, historyPath } from "../../toplevel/history.js";
import { TerminalDialogue } from "../../toplevel/terminal.js";
import { stdinLine, type Line } from "../../watch/lines.js";

const GREETING = "Type assert(Fact), retract(Fact), remove(Label) or a rule. Ctrl-C cancels a change, Ctrl-D leaves.\n";

/** The lines that a person types, with Tab to complete the verbs and the rules' labels. */
export async function* typedLines(labels: () => string[]): AsyncGenerator<Line> {
  const history = new History(`${historyPath(process.env)}-dl`);
  const dialogue = new TerminalDialogue(history, () => [...labels(), "assert", "retract", "remove"]);
  writeOut(GREETING);
  for (let number = 1; ;) {
    const text = await dialogue.readLine("change> ");
    if (text === undefined) return;
    if (text === CANCELLED) continue;
    if (text.trim() !== "") dialogue.remember(text.trim());
    yield stdinLine(number++, text);
  }
}
