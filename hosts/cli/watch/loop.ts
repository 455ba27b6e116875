import { LimitError, PrologError, SourceError } from "../../../index.js";
import type { Change, LiveGoal } from "../../../index.js";
import type { Origin } from "../../../actors/live/change-text.js";
import { flushOut } from "../streams.js";
import type { Feed } from "./feed.js";
import { Interrupted, type Interrupts } from "./interrupts.js";
import { withoutComments, type Line } from "./lines.js";
import type { WatchPrinter } from "./printers.js";

/** What the loop and the printers need of a live goal, whatever its language or its store. */
export type Watched = Pick<LiveGoal, "changeAsync" | "names" | "text" | "size"> & Partial<Pick<LiveGoal, "residue">>;

export interface Watch {
  readonly live: Watched;
  readonly parse: (text: string, origin: Origin) => Change;
  /** Carries out and answers a line that is no change. False if it is not such a line. */
  readonly obey?: (line: Line) => Promise<boolean>;
  readonly printer: WatchPrinter;
  readonly interrupts: Interrupts;
  readonly feed: Feed;
}

/** Answers each line before it asks for the next. */
export async function followLines(watch: Watch, lines: AsyncIterable<Line>): Promise<void> {
  for await (const line of withoutComments(lines)) await applyLine(watch, line);
}

/** Prints exactly one outcome. Only `halt`, a failed store and faults of the machine get out. */
export async function applyLine(
  { live, parse, obey, printer, interrupts, feed }: Watch,
  { text, origin }: Line,
): Promise<void> {
  try {
    if (await obey?.({ text, origin })) return flushOut();
    const change = parse(text, origin);
    const report = await interrupts.allow((signal) => live.changeAsync(change, { signal }));
    feed.answer(live, report);
  } catch (error) {
    if (!isExpected(error)) throw error;
    printer.failed(error, origin);
  }
  flushOut();
}

/** The library rejects an unknown name with a `RangeError`, and an ill-formed change with a `TypeError`. */
export function isExpected(error: unknown): error is Error {
  return [PrologError, LimitError, SourceError, Interrupted, RangeError, TypeError].some(
    (kind) => error instanceof kind,
  );
}
