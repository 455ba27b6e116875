import { chargeText } from "../../effort.js";
import { columnAfter } from "../../streams/output-stream.js";

interface Fill {
  /** The text between the previous fill point, or column stop, and this one. */
  readonly before: string;
  readonly character: string;
}

/** The text of one call of `format`, with its column stops and fill points. */
export class Columns {
  /** The column of the last stop. */
  stop: number;
  private finished = "";
  private fills: Fill[] = [];
  /** The text since the last fill point or stop. */
  private recent = "";

  constructor(public column: number) {
    this.stop = column;
  }

  write(text: string): void {
    this.column = columnAfter(this.column, text);
    this.recent += text;
    if (!text.includes("\n")) return;
    this.finish(0);
    this.stop = 0;
  }

  fill(character: string): void {
    this.fills.push({ before: this.recent, character });
    this.recent = "";
  }

  /** Pads the text since the last stop so that it ends in this column. Text that is too long is left whole. */
  stopAt(column: number): void {
    if (this.fills.length === 0) this.fill(" ");
    this.finish(Math.max(0, column - this.column));
    this.stop = this.column = Math.max(column, this.column);
  }

  text(): string {
    this.finish(0);
    return this.finished;
  }

  /** Shares the padding among the fill points. What does not divide evenly goes to the last ones. */
  private finish(padding: number): void {
    const { fills } = this;
    chargeText(padding);
    for (const [i, { before, character }] of fills.entries()) {
      const extra = fills.length - i <= padding % fills.length ? 1 : 0;
      this.finished += before + character.repeat(Math.floor(padding / fills.length) + extra);
    }
    this.finished += this.recent;
    this.fills = [];
    this.recent = "";
  }
}
