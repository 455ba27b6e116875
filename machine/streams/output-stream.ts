import { chargeNewText, checkLimits } from "../effort.js";
import { Stream, type StreamSettings } from "./stream.js";

const TAB_WIDTH = 8;

/** The column that a text ends in, if it starts in `column`. Columns count code points, from 0. */
export function columnAfter(column: number, text: string): number {
  chargeNewText(text.length);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === 0x0a || unit === 0x0d) column = 0;
    else if (unit === 0x09) column += TAB_WIDTH - (column % TAB_WIDTH);
    else if ((unit & 0xfc00) !== 0xdc00) column++;
  }
  return column;
}

/** In bytes: where the next delivery goes, and how long the file is. */
export interface FileCursor {
  position: number;
  size: number;
}

/** A sink of characters. A binary stream takes each byte as the character with that code. */
export class OutputStream extends Stream {
  column = 0;
  /** What has been written but not yet delivered. */
  pending = "";
  /** For a file that can be repositioned. */
  file: FileCursor | undefined = undefined;

  constructor(
    id: number,
    settings: StreamSettings,
    /** Without it, everything stays in `pending`. */
    private readonly deliver?: (text: string) => void,
    private readonly bufferSize = 0,
  ) {
    super(id, settings);
  }

  write(text: string): void {
    this.column = columnAfter(this.column, text);
    this.pending += text;
    if (this.pending.length <= this.bufferSize) return;
    this.flush();
    checkLimits();
  }

  flush(): void {
    const text = this.pending;
    if (text === "" || this.deliver === undefined) return;
    // Cleared first, so that a failure is reported once and the stream can still be closed.
    this.pending = "";
    this.deliver(text);
  }
}
