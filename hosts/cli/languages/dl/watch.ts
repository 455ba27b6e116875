import { isatty } from "node:tty";
import { LimitError } from "../../../../index.js";
import type { Blackboard } from "../../../../languages/dl/index.js";
import { FileError } from "../../../node/files.js";
import { reachOf, type Reach } from "../../load.js";
import { Status } from "../../status.js";
import { flushOut } from "../../streams.js";
import { Interrupts } from "../../watch/interrupts.js";
import { withoutComments } from "../../watch/lines.js";
import { isExpected } from "../../watch/loop.js";
import { pipedLines } from "../../watch/piped-lines.js";
import { terminalLines } from "../../watch/terminal-lines.js";
import { open, type TheoryFlags } from "./open.js";
import { HumanBoardPrinter, JsonBoardPrinter, type Standing } from "./printers.js";

const PROMPTING = {
  prompt: "change> ",
  greeting: "Type assert(Fact), retract(Fact), remove(Label) or a rule. Ctrl-C cancels a change, Ctrl-D leaves.\n",
  history: "dl",
};
const VERBS = ["assert", "retract", "remove"];

/** Takes one transaction a line, and prints exactly one outcome for each. */
export async function watch(files: readonly string[], flags: TheoryFlags): Promise<Status> {
  const printer = new (flags.json ? JsonBoardPrinter : HumanBoardPrinter)(false);
  let reach: Reach | undefined;
  try {
    reach = await reachOf(files, flags);
    await follow(await open(files, flags, printer, reach), flags, printer);
    return Status.yes;
  } catch (error) {
    if (!isExpected(error) && !(error instanceof FileError)) throw error;
    printer.failed(error);
    return error instanceof LimitError ? Status.limit : Status.error;
  } finally {
    reach?.close();
    process.stdin.destroy();
  }
}

async function firstAnswer(board: Blackboard, goal: string): Promise<Standing> {
  for await (const answer of board.queryAsync(goal)) return answer;
  return null;
}

async function follow(
  board: Blackboard,
  { goal, json }: TheoryFlags,
  printer: JsonBoardPrinter | HumanBoardPrinter,
): Promise<void> {
  let answer: Standing = goal === undefined ? undefined : await firstAnswer(board, goal);
  const interrupts = new Interrupts();
  printer.start(board.facts(), board.opening, answer);
  flushOut();
  const interactive = isatty(0) && isatty(1) && !json;
  const lines = interactive
    ? terminalLines(PROMPTING, () => [...Object.keys(board.statistics), ...VERBS])
    : pipedLines(process.stdin);
  for await (const { text, origin } of withoutComments(lines)) {
    try {
      const report = await interrupts.allow((signal) => board.changeAsync(text, { signal, origin, goal }));
      printer.outcome(report, report.answer, answer);
      if (report.status === "accepted") answer = report.answer;
    } catch (error) {
      if (!isExpected(error)) throw error;
      printer.failed(error, origin);
    }
    flushOut();
  }
}
