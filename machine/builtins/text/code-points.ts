import { checkLimits } from "../../effort.js";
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
    const offset = start > this.length ? -1 : findText(this.text, part, this.offsetOf(start));
    if (offset < 0 || this.offsets === undefined) return offset;
    let index = start;
    while (this.offsets[index] < offset) index++;
    return index;
  }

  private offsetOf(index: number): number {
    return this.offsets === undefined ? index : this.offsets[index];
  }
}

/** Comparisons of characters that one call of `indexOf` may need at worst: some tens of milliseconds. */
const MOST_COMPARISONS = 2 ** 25;

/** `indexOf`, in windows, since a search that keeps nearly matching takes the product of the two lengths. */
export function findText(text: string, part: string, from: number): number {
  const starts = Math.max(1024, Math.floor(MOST_COMPARISONS / part.length));
  for (; text.length - part.length - from > starts; from += starts) {
    const found = text.slice(from, from + starts + part.length).indexOf(part);
    if (found >= 0) return from + found;
    checkLimits();
  }
  return text.indexOf(part, from);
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
