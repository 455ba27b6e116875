import type { Answer, StepEvent } from "../../index.js";
import { writeOut } from "./streams.js";

/** How the events of a run appear on standard output. */
export interface Printer {
  /** What the program itself writes. */
  output(text: string): void;
  step(event: StepEvent): void;
  answer(answer: Answer): void;
  noAnswer(): void;
}

export class JsonPrinter implements Printer {
  output(text: string): void {
    this.line({ output: text });
  }

  step(event: StepEvent): void {
    this.line(event);
  }

  answer(answer: Answer): void {
    this.line({ answer: answer.text, residue: answer.residue });
  }

  /** The exit status says it. */
  noAnswer(): void {}

  protected line(object: object): void {
    writeOut(`${JSON.stringify(object)}\n`);
  }
}

/** Fixed, because a trace is printed before its widest entry is known. */
const WIDTH = { step: 6, actor: 4, goal: 28 } as const;

export class HumanPrinter implements Printer {
  private atLineStart = true;

  output(text: string): void {
    if (text === "") return;
    writeOut(text);
    this.atLineStart = text.endsWith("\n");
  }

  step({ step, actor, goal, change }: StepEvent): void {
    const columns = [step.padEnd(WIDTH.step), actor.padEnd(WIDTH.actor), goal.padEnd(WIDTH.goal), change];
    this.line(columns.join("  ").trimEnd());
  }

  answer(answer: Answer): void {
    this.line(answer.toString());
  }

  noAnswer(): void {
    this.line("false");
  }

  /** Starts afresh if the program left a line unfinished. */
  freshLine(): void {
    if (!this.atLineStart) this.output("\n");
  }

  protected line(text: string): void {
    this.freshLine();
    this.output(`${text}\n`);
  }
}
