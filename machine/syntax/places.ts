import { keepSpecimen } from "../specimens.js";
import { BYTE_ORDER_MARK, endOfLine } from "./characters.js";
import type { Dialect } from "./operators.js";

/** Lines and columns count code points, from 1. The fields are getters, so spreading a place copies nothing. */
export interface Place {
  readonly line: number;
  readonly column: number;
  /** Without its line end. */
  readonly sourceLine: string;
}

export class SyntaxFault extends Error {
  override readonly name = "SyntaxFault";

  constructor(
    message: string,
    readonly place: Place,
    /** The text ran out in the middle of a term, so more input could mend it. */
    readonly atEnd: boolean,
  ) {
    super(message);
  }
}

interface Landmarks {
  readonly lineStarts: readonly number[];
  /** The offsets of the characters that take two UTF-16 units. */
  readonly pairs: readonly number[];
}

/** Turns offsets into places. Most places are never looked at, so the text is indexed only once one is. */
export class Places {
  private landmarks: Landmarks | undefined = undefined;
  private readonly sourceLines = new Map<number, string>();

  constructor(
    readonly text: string,
    /** How many lines came before, if the text is an excerpt. */
    private readonly linesBefore = 0,
    /** That of the last clause that was read. */
    public dialect: Dialect = "reprove",
  ) {}

  at(offset: number): Place {
    return new LazyPlace(this, offset);
  }

  line(offset: number): number {
    return this.linesBefore + Math.max(1, countBelow(this.index().lineStarts, offset + 1));
  }

  column(offset: number): number {
    const { lineStarts, pairs } = this.index();
    const start = lineStarts[this.line(offset) - this.linesBefore - 1];
    return offset - start - (countBelow(pairs, offset) - countBelow(pairs, start)) + 1;
  }

  sourceLine(offset: number): string {
    const start = this.index().lineStarts[this.line(offset) - this.linesBefore - 1];
    let line = this.sourceLines.get(start);
    if (line === undefined) this.sourceLines.set(start, (line = this.text.slice(start, endOfLine(this.text, start))));
    return line;
  }

  private index(): Landmarks {
    return (this.landmarks ??= findLandmarks(this.text));
  }
}

export class LazyPlace implements Place {
  constructor(
    public places: Places,
    public offset: number,
  ) {}

  get line(): number {
    return this.places.line(this.offset);
  }

  get column(): number {
    return this.places.column(this.offset);
  }

  get sourceLine(): string {
    return this.places.sourceLine(this.offset);
  }
}

function findLandmarks(text: string): Landmarks {
  const lineStarts = [text.startsWith(BYTE_ORDER_MARK) ? 1 : 0];
  const pairs: number[] = [];
  for (const match of text.matchAll(/(\r\n?|\n)|[\uD800-\uDBFF][\uDC00-\uDFFF]/g)) {
    if (match[1] === undefined) pairs.push(match.index);
    else lineStarts.push(match.index + match[1].length);
  }
  return { lineStarts, pairs };
}

function countBelow(sorted: readonly number[], bound: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

keepSpecimen(LazyPlace);
