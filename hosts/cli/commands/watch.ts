import { parseChange } from "../../../actors/live/change-text.js";
import { LimitError, NoAnswerError, type LiveGoal, type LiveOptions, type Program } from "../../../index.js";
import { StoreError } from "../../../actors/live/records/errors.js";
import { FileError } from "../../node/files.js";
import type { DurableGoal } from "../../node/store.js";
import { Names } from "../../variable-names.js";
import { tablesOf } from "../facts/tables.js";
import type { WatchFlags } from "../flags.js";
import { loadProgram, reachOf, type Reach } from "../load.js";
import { loadOptions, queryOptions } from "../options.js";
import { Status } from "../status.js";
import { flushOut, writeErr } from "../streams.js";
import { backupFolderIn } from "../watch/backup-line.js";
import { Feed } from "../watch/feed.js";
import { firstInputs } from "../watch/first-inputs.js";
import { Interrupted, Interrupts } from "../watch/interrupts.js";
import type { Line } from "../watch/lines.js";
import { isExpected, type Watch } from "../watch/loop.js";
import { HumanWatchPrinter, JsonWatchPrinter, type WatchPrinter } from "../watch/printers.js";
import { followChanges } from "../watch/session.js";
import { obeyTrial } from "../watch/trial-line.js";
import { openViews } from "../watch/views.js";

/** A durable goal has more. */
type Opened = LiveGoal & Partial<Omit<DurableGoal, keyof LiveGoal>>;

/** `reprove watch`: keeps a goal alive, and changes it by lines, polls and files for as long as any can come. */
export async function watch(files: readonly string[], flags: WatchFlags): Promise<Status> {
  const why = flags.why ?? false;
  const printer = flags.json ? new JsonWatchPrinter(why) : new HumanWatchPrinter(why, flags.goal !== undefined);
  let reach: Reach | undefined;
  let opened: Watch & { readonly live: Opened };
  try {
    reach = await reachOf(files, flags);
    opened = await open(files, flags, printer, reach);
  } catch (error) {
    reach?.close();
    return reportEnd(error, printer);
  }
  const { live, feed } = opened;
  try {
    try {
      await openViews(live, flags.view ?? [], opened);
    } catch (error) {
      return reportEnd(error, printer);
    }
    if (live.restored && flags.set !== undefined)
      writeErr(`reprove: warning: --set was ignored, because the goal and its inputs come from ${flags.store}\n`);
    printer.opened(live, live.restored ?? false);
    feed.flush();
    flushOut();
    live.subscribe((report) => feed.noteChange(live, report));
    await followChanges(opened, live, flags);
    return flags.proof === undefined ? Status.yes : (await import("../proof-file.js")).writeProof(flags.proof, live);
  } catch (error) {
    if (error instanceof StoreError) return reportEnd(error, printer);
    throw error;
  } finally {
    const closed = live.closeAsync?.() ?? live.close();
    reach.close();
    await closed;
  }
}

async function open(
  files: readonly string[],
  flags: WatchFlags,
  printer: WatchPrinter,
  reach: Reach,
): Promise<Watch & { readonly live: Opened }> {
  if (flags.adopt && flags.store === undefined) throw new TypeError("--adopt needs --store DIR.");
  const options = queryOptions(flags);
  const recording = flags.proof === undefined ? {} : (await import("../proof-file.js")).recordProofs();
  const names = flags.why || flags.trace ? new Names() : undefined;
  const factTables = await tablesOf(flags);
  // Standard input holds the changes, so the program gets none of it.
  const program = loadProgram(
    files,
    { ...loadOptions(options, printer), factTables, onClause: names?.onClause },
    reach,
  );
  const parse: Watch["parse"] = (text, origin) => parseChange(text, program.syntax, origin);
  const inputs = firstInputs(flags.set ?? [], parse);
  const onStep = flags.trace ? printer.step.bind(printer) : undefined;
  const feed = new Feed(printer);
  const onStale = feed.noteStale.bind(feed);
  const onError = (error: unknown): void => feed.onError(error);
  // Not before the load, which is synchronous: a listener could not run, and Ctrl-C would do nothing.
  const interrupts = new Interrupts();
  const live = await interrupts.allow((signal) =>
    openGoal(program, flags, { ...options, scribe: names, ...recording, inputs, onStep, onStale, onError, signal }),
  );
  const obey = async (line: Line): Promise<boolean> =>
    (await obeyBackup(line, program, live, printer)) || obeyTrial(line, program.syntax, live, opened);
  const opened = { live, parse, obey, printer, interrupts, feed };
  return opened;
}

async function obeyBackup(line: Line, { syntax }: Program, live: Opened, printer: WatchPrinter): Promise<boolean> {
  const folder = backupFolderIn(line.text, syntax);
  if (folder === undefined) return false;
  if (live.backup === undefined) throw new TypeError("backup needs --store DIR.");
  await live.backup(folder).then(
    () => printer.backedUp(folder),
    // The store itself is sound, so the command goes on.
    (error: Error) => printer.failed(error, line.origin),
  );
  return true;
}

async function openGoal(
  program: Program,
  { goal = "true", store, adopt }: WatchFlags,
  options: LiveOptions,
): Promise<Opened> {
  if (store === undefined) return program.openAsync(goal, options);
  const { openDurable } = await import("../../node/store.js");
  return openDurable(program, goal, { ...options, store, adopt });
}

/** The goal or a view did not open, or its store has failed. */
function reportEnd(error: unknown, printer: WatchPrinter): Status {
  if (error instanceof NoAnswerError) {
    printer.refused(error.refusal);
    return Status.no;
  }
  if (!isExpected(error) && !(error instanceof FileError) && !(error instanceof StoreError)) throw error;
  printer.failed(error);
  if (error instanceof StoreError && error.reason === "changed")
    writeErr("To go on with the stored inputs and facts, add --adopt.\n");
  if (error instanceof Interrupted) return Status.interrupted;
  return error instanceof LimitError ? Status.limit : Status.error;
}
