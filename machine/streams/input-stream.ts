import { checkLimits } from "../effort.js";
import { Stream, type StreamSettings } from "./stream.js";

/** The code of the end of a stream. */
export const END = -1;

/** A source of characters. A binary stream holds each byte as the character with that code. */
export class InputStream extends Stream {
  /** Where the next character of `text` is, in UTF-16 units. */
  offset = 0;
  /** Whether a read has already been answered with the end. */
  isPastEnd = false;
  /** For a file: all its text, if it has grown. */
  longerText: (() => string | undefined) | undefined = undefined;
  private isDrained: boolean;

  constructor(
    id: number,
    settings: StreamSettings,
    /** All of a file, or what `nextPiece` has given lately. */
    public text: string,
    private readonly nextPiece?: () => string | undefined,
  ) {
    super(id, settings);
    this.isDrained = nextPiece === undefined;
  }

  /** As far as is known without waiting for input. */
  get endState(): "not" | "at" | "past" {
    if (this.isPastEnd) return "past";
    return this.isDrained && this.offset >= this.text.length ? "at" : "not";
  }

  /** Adds to `text`, and may drop what has been read. False at the end. */
  fetch(): boolean {
    const whole = this.longerText?.();
    if (whole !== undefined && whole.length > this.text.length) return ((this.text = whole), true);
    const piece = this.isDrained ? undefined : this.nextPiece?.();
    if (piece !== undefined && typeof piece !== "string")
      throw new TypeError("The input function must return a string, or undefined at the end of the input.");
    if (piece === undefined) this.isDrained = true;
    else [this.text, this.offset] = [this.text.slice(this.offset) + piece, 0];
    // Only now, or the piece would be lost.
    checkLimits();
    return piece !== undefined;
  }

  /** Lets a read try again after the end, as one can at a terminal. */
  reset(): void {
    this.isPastEnd = false;
    this.isDrained = this.nextPiece === undefined;
  }

  peek(): number {
    while (this.needsPiece()) if (!this.fetch()) break;
    return this.text.codePointAt(this.offset) ?? END;
  }

  get(): number {
    const code = this.peek();
    if (code === END) this.isPastEnd = true;
    else this.offset += code > 0xffff ? 2 : 1;
    return code;
  }

  /** Consumes `text` up to an offset. */
  takeUntil(end: number): string {
    const taken = this.text.slice(this.offset, end);
    this.offset = end;
    return taken;
  }

  /** The next line without its line end, or `undefined` at the end of the stream. */
  line(): string | undefined {
    let line = "";
    do {
      const newline = this.text.indexOf("\n", this.offset);
      line += this.takeUntil(newline < 0 ? this.text.length : newline + 1);
      if (newline >= 0) return line.slice(0, line.endsWith("\r\n") ? -2 : -1);
    } while (this.fetch());
    this.isPastEnd = line === "";
    return this.isPastEnd ? undefined : line;
  }

  /** A piece may end between the two halves of a character. */
  private needsPiece(): boolean {
    const left = this.text.length - this.offset;
    return left === 0 || (left === 1 && (this.text.charCodeAt(this.offset) & 0xfc00) === 0xd800);
  }
}
