import { isatty } from "node:tty";
import type { LiveGoal } from "../../../index.js";
import { HaltError } from "../../../machine/errors.js";
import { keepFresh } from "../../node/sources/keep-fresh.js";
import type { WatchFlags } from "../flags.js";
import { flushOut, writeErr } from "../streams.js";
import { followLines, isExpected, type Watch } from "./loop.js";
import { pipedLines } from "./piped-lines.js";
import { terminalLines } from "./terminal-lines.js";
import { TRIAL_VERBS } from "./trial-line.js";

const PROMPTING = {
  prompt: "change> ",
  greeting: "Type X := Value, unset(X), assert(Fact) or retract(Fact). Ctrl-C cancels a change, Ctrl-D leaves.\n",
  history: "watch",
};
const VERBS = ["unset", "assert", "retract", "replace", "refresh", ...TRIAL_VERBS];

/** Follows the lines, the polls and the files until nothing more can come. Throws what ends the goal. */
export async function followChanges(watch: Watch, live: LiveGoal, flags: WatchFlags): Promise<void> {
  const { feed, printer } = watch;
  let end!: (error: unknown) => void;
  const ended = new Promise<never>((_, reject) => (end = reject));
  let lastComplaint: string | undefined;
  const watchFiles = flags.allowRead !== undefined;
  feed.onError = (error) => {
    if (error instanceof HaltError || !isExpected(error)) return end(error);
    // The feed has it already, or the last poll said the same.
    if (live.stale.some(({ message }) => message.includes(error.message)) || error.message === lastComplaint) return;
    lastComplaint = error.message;
    feed.interject(() => (printer.refreshFailed(error), flushOut()));
  };
  const stop = keepFresh(live, {
    every: flags.every === undefined ? undefined : flags.every * 1000,
    watchFiles,
    onReport: () => (lastComplaint = undefined),
    onError: feed.onError,
  });
  const interactive = isatty(0) && isatty(1) && !flags.json;
  try {
    const lines = interactive
      ? terminalLines(PROMPTING, () => [...live.names, ...VERBS], feed)
      : pipedLines(process.stdin);
    await Promise.race([followLines(watch, lines), ended]);
    // At a terminal the end of the input is Ctrl-D, by which a person asks to leave.
    if (interactive) return;
    if (flags.every === undefined) return await Promise.race([live.whenFetched(), ended]);
    writeErr("reprove: the input has ended, but the sources are still polled; Ctrl-C or SIGTERM ends this\n");
    await ended;
  } finally {
    stop();
    feed.flush();
    process.stdin.destroy();
  }
}
