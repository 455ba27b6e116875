import type { Engine } from "../../engine/engine.js";
import { codeAt, widthOf } from "../../syntax/characters.js";

/** V8 answers this at once for a Latin-1 string, however long. */
const SURROGATE = /[\ud800-\udfff]/;

/** A text indexed by code point. An "index" counts code points, and an "offset" UTF-16 units. */
export class CodePoints {
  readonly length: number;
  /** The offset of each index, the end included. Left out where the two are the same. */
  private readonly offsets: Uint32Array | undefined = undefined;

  constructor(readonly text: string) {
    this.length = text.length;
    if (!SURROGATE.test(text)) return;
    this.offsets = new Uint32Array(text.length + 1);
    let index = 0;
    for (let offset = 0; offset < text.length; offset += widthOf(codeAt(text, offset))) this.offsets[index++] = offset;
    this.offsets[index] = text.length;
    this.length = index;
  }

  slice(start: number, end: number): string {
    return this.text.slice(this.offsetOf(start), this.offsetOf(end));
  }

  /** The first index, from `start` on, at which `part` occurs, or -1. */
  indexOf(part: string, start: number): number {
    const offset = start > this.length ? -1 : this.text.indexOf(part, this.offsetOf(start));
    if (offset < 0 || this.offsets === undefined) return offset;
    let index = start;
    while (this.offsets[index] < offset) index++;
    return index;
  }

  private offsetOf(index: number): number {
    return this.offsets === undefined ? index : this.offsets[index];
  }
}

const WORTH_KEEPING = 256;
const MOST_KEPT = 4;

/** Only a cache, and each engine has its own: a loop over a long text must not index it anew in each round. */
const recentTexts = new WeakMap<Engine, readonly CodePoints[]>();

export function codePointsOf(engine: Engine, text: string): CodePoints {
  if (text.length < WORTH_KEEPING) return new CodePoints(text);
  const recent = recentTexts.get(engine) ?? [];
  let indexed = recent.find((each) => each.text === text);
  if (indexed === undefined) {
    indexed = new CodePoints(text);
    recentTexts.set(engine, [indexed, ...recent.slice(0, MOST_KEPT - 1)]);
  }
  return indexed;
}
