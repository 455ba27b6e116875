import { LONGEST_DELAY } from "../../../actors/run.js";
import type { ChangeReport, LiveGoal } from "../../../index.js";
import type { Term } from "../../../machine/terms/term.js";
import { FileChanges } from "./file-changes.js";

const LOOK_INTERVAL_MS = 100;

export interface FreshOptions {
  /** Milliseconds from the end of one poll of all sources to the start of the next. By default there are no polls. */
  readonly every?: number;
  /** Whether to watch the files that `file_json/3` and `file_text/2` read. By default, true. */
  readonly watchFiles?: boolean;
  /** Hears the outcome of each refresh, even if nothing changed. */
  readonly onReport?: (report: ChangeReport) => void;
  /** Hears what a refresh throws, after which the next goes ahead. By default, `console.error`. */
  readonly onError?: (error: unknown) => void;
}

/** Polls a goal's sources and watches its files, until the goal is closed or the result is called. */
export function keepFresh(
  live: Pick<LiveGoal, "refresh" | "sourceCalls" | "closed">,
  { every, watchFiles = true, onReport, onError = console.error }: FreshOptions = {},
): () => void {
  if (every !== undefined && !(typeof every === "number" && every > 0))
    throw new RangeError("every must be a number of milliseconds above 0.");
  const timers = new Set<NodeJS.Timeout>();
  let stopped = false;
  const isOver = (): boolean => stopped || live.closed;

  /** The wait starts when the work is over, so slow sources cannot make refreshes pile up. */
  function repeat(delay: number, choose: () => Term[]): void {
    const timer = setTimeout(
      () => {
        timers.delete(timer);
        void refresh(choose).finally(() => isOver() || repeat(delay, choose));
      },
      Math.min(delay, LONGEST_DELAY),
    );
    timers.add(timer);
  }

  async function refresh(choose: () => Term[]): Promise<void> {
    try {
      const calls = isOver() ? [] : choose();
      if (calls.length === 0) return;
      const report = await live.refresh(calls, { background: true });
      if (!stopped) onReport?.(report);
    } catch (error) {
      if (!isOver()) onError(error);
    }
  }

  const files = new FileChanges();
  if (every !== undefined) repeat(every, () => live.sourceCalls());
  if (watchFiles) repeat(LOOK_INTERVAL_MS, () => files.look(live.sourceCalls()));
  return () => {
    stopped = true;
    for (const timer of timers) clearTimeout(timer);
  };
}
