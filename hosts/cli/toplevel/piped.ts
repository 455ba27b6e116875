import type { StandardInput } from "../input.js";
import { FIRST_PROMPT, type Dialogue, type Line } from "./dialogue.js";

/** Takes queries from a pipe or a file, with no prompts. A line that is just `;` asks for another answer. */
export class PipedDialogue implements Dialogue {
  constructor(private readonly input: StandardInput) {}

  readLine(prompt: string): Promise<Line> {
    // A script cannot know when the answers run out, so it may ask for more of them than there are.
    if (prompt === FIRST_PROMPT) while (this.takeSemicolon());
    return Promise.resolve(this.input.takeLine()?.replace(/\r?\n$/, ""));
  }

  wantsMore(): Promise<boolean> {
    return Promise.resolve(this.takeSemicolon());
  }

  /** History is for what a person types. */
  remember(): void {}

  private takeSemicolon(): boolean {
    return this.input.peekLine()?.trim() === ";" && this.input.takeLine() !== undefined;
  }
}
