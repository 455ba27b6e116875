import { isatty } from "node:tty";
import type { LoadOptions, Program } from "../../../index.js";
import { PrologError } from "../../../machine/terms/prolog-error.js";
import { tablesOf } from "../facts/tables.js";
import type { GrantFlags, ProofFlags } from "../flags.js";
import { StandardInput } from "../input.js";
import { loadProgram, reachOf, type Reach } from "../load.js";
import { reportFailure } from "../messages.js";
import { loadOptions, queryOptions } from "../options.js";
import { HumanPrinter } from "../printers.js";
import { Status } from "../status.js";
import { writeErr, writeOut } from "../streams.js";
import { answerQuery } from "../toplevel/answers.js";
import { readQuery, type Dialogue } from "../toplevel/dialogue.js";
import { History, historyPath } from "../toplevel/history.js";
import { PipedDialogue } from "../toplevel/piped.js";
import { TerminalDialogue } from "../toplevel/terminal.js";

/** `reprove [FILE...]`: answers queries until the input ends or the program halts. */
export async function toplevel(files: readonly string[], flags: ProofFlags & GrantFlags): Promise<Status> {
  const interactive = isatty(0) && isatty(1);
  const printer = new HumanPrinter();
  const input = new StandardInput();
  const options = queryOptions(flags);
  const loading = { ...loadOptions(options, printer, input), factTables: await tablesOf(flags) };
  const reach = await reachOf(files, flags);
  const program = (interactive ? loadOrStartEmpty : loadProgram)(files, loading, reach);
  printer.freshLine();
  if (interactive) writeOut("End a query with a full stop. Type ; for more answers, and Ctrl-D to leave.\n");
  const dialogue: Dialogue = interactive
    ? new TerminalDialogue(new History(historyPath(process.env)), () => program.predicateNames())
    : new PipedDialogue(input);
  try {
    for (;;) {
      const text = await readQuery(dialogue, program);
      if (text === undefined) return Status.yes;
      await answerQuery({ program, options, dialogue, printer }, text);
    }
  } finally {
    reach.close();
  }
}

/** A person can mend a file and consult it again. A script had better stop. */
function loadOrStartEmpty(files: readonly string[], options: LoadOptions, reach: Reach): Program {
  try {
    return loadProgram(files, options, reach);
  } catch (error) {
    if (!(error instanceof PrologError)) throw error;
    reportFailure(error);
    writeErr("Nothing is loaded. Once the errors are mended, load with consult('FILE').\n");
    return loadProgram([], options, reach);
  }
}
