import { isatty } from "node:tty";
import { LimitError, NoAnswerError } from "../../../actors/index.js";
import { parseChange } from "../../../actors/live/change-text.js";
import { FileError } from "../../node/files.js";
import { loadFiles } from "../../node/index.js";
import type { CommonFlags } from "../flags.js";
import { loadOptions, queryOptions } from "../options.js";
import { Status } from "../status.js";
import { flushOut } from "../streams.js";
import { firstInputs } from "../watch/first-inputs.js";
import { Interrupted, Interrupts } from "../watch/interrupts.js";
import { followLines, isExpected, type Watch } from "../watch/loop.js";
import { pipedLines } from "../watch/piped-lines.js";
import { HumanWatchPrinter, JsonWatchPrinter, type WatchPrinter } from "../watch/printers.js";
import { terminalLines } from "../watch/terminal-lines.js";

export interface WatchFlags extends CommonFlags {
  readonly goal: string;
  readonly set?: readonly string[];
  readonly why?: boolean;
  readonly trace?: boolean;
}

/** `reprove watch`: keeps a goal alive, and changes it line by line until the input ends. */
export async function watch(files: readonly string[], flags: WatchFlags): Promise<Status> {
  const printer = new (flags.json ? JsonWatchPrinter : HumanWatchPrinter)(flags.why ?? false);
  let opened: Watch;
  try {
    opened = await open(files, flags, printer);
  } catch (error) {
    return reportUnopened(error, printer);
  }
  printer.opened(opened.live);
  flushOut();
  const interactive = isatty(0) && isatty(1) && !flags.json;
  await followLines(opened, interactive ? terminalLines(opened.live.names) : pipedLines(process.stdin));
  return Status.yes;
}

async function open(files: readonly string[], flags: WatchFlags, printer: WatchPrinter): Promise<Watch> {
  const options = queryOptions(flags);
  // Standard input holds the changes, so the program gets none of it.
  const program = loadFiles(files, loadOptions(options, printer));
  const parse: Watch["parse"] = (text, origin) => parseChange(text, program.syntax, origin);
  const inputs = firstInputs(flags.set ?? [], parse);
  const onStep = flags.trace ? printer.step.bind(printer) : undefined;
  // Not before the load, which is synchronous: a listener could not run, and Ctrl-C would do nothing.
  const interrupts = new Interrupts();
  const live = await interrupts.allow((signal) =>
    program.openAsync(flags.goal, { ...options, inputs, onStep, signal }),
  );
  return { live, parse, printer, interrupts };
}

function reportUnopened(error: unknown, printer: WatchPrinter): Status {
  if (error instanceof NoAnswerError) {
    printer.refused(error.refusal);
    return Status.no;
  }
  if (!isExpected(error) && !(error instanceof FileError)) throw error;
  printer.failed(error);
  if (error instanceof Interrupted) return Status.interrupted;
  return error instanceof LimitError ? Status.limit : Status.error;
}
