import { createInterface, emitKeypressEvents, type Interface } from "node:readline";
import { flushOut, writeOut } from "../streams.js";
import { complete } from "./completion.js";
import { CANCELLED, type Dialogue, type Line } from "./dialogue.js";
import type { History } from "./history.js";

const ERASE_LINE = "\r\x1B[K";
const MORE_KEYS = [";", " ", "\t", "n"];

/** Holds the terminal only while it asks, so that a running query finds it in its usual mode. */
export class TerminalDialogue implements Dialogue {
  /** A paste brings several lines at once, and perhaps the start of another. */
  private readonly pasted: Line[] = [];
  private unfinished = "";
  private editor: Interface | undefined;

  constructor(
    private readonly history: History,
    private readonly names: () => readonly string[],
  ) {}

  async readLine(prompt: string): Promise<Line> {
    flushOut();
    if (this.pasted.length === 0) await this.edit(prompt);
    return this.pasted.shift();
  }

  async wantsMore(): Promise<boolean> {
    const { stdin } = process;
    emitKeypressEvents(stdin);
    stdin.setRawMode(true);
    flushOut();
    const key = await new Promise<string | undefined>((resolve) => stdin.once("keypress", resolve).resume());
    stdin.setRawMode(false).pause();
    return key !== undefined && MORE_KEYS.includes(key);
  }

  remember(query: string): void {
    this.history.add(query);
  }

  /** Prints above the line that is being typed. */
  interject(print: () => void): void {
    if (this.editor !== undefined) writeOut(ERASE_LINE);
    print();
    flushOut();
    this.editor?.prompt(true);
  }

  private async edit(prompt: string): Promise<void> {
    const editor = createInterface({
      input: process.stdin,
      output: process.stdout,
      prompt,
      history: this.history.newestFirst(),
      historySize: Infinity,
      completer: (line: string) => complete(line, this.names()),
    });
    this.editor = editor;
    const first = await new Promise<Line>((resolve) => {
      editor.on("line", (line) => {
        this.pasted.push(line);
        resolve(line);
      });
      editor.on("SIGINT", () => resolve(CANCELLED));
      editor.on("close", () => resolve(undefined));
      editor.prompt();
      editor.write(this.unfinished);
    });
    this.unfinished = typeof first === "string" ? editor.line : "";
    this.editor = undefined;
    editor.close();
    // It will be shown again after the next prompt.
    if (this.unfinished !== "") writeOut(ERASE_LINE);
    if (typeof first === "string") return;
    this.pasted.push(first);
    writeOut(first === CANCELLED ? "^C\n" : "\n");
  }
}
