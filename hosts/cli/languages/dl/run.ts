import type { Blackboard } from "../../../../languages/dl/index.js";
import { reachOf } from "../../load.js";
import { HumanPrinter, JsonPrinter, type Printer } from "../../printers.js";
import { Status } from "../../status.js";
import { writeErr, writeOut } from "../../streams.js";
import { open, type TheoryFlags } from "./open.js";

/** Brings the rules to rest, and prints the goal's answers, or else the memory. */
export async function run(files: readonly string[], flags: TheoryFlags): Promise<Status> {
  const printer = flags.json ? new JsonPrinter() : new HumanPrinter();
  const reach = await reachOf(files, flags);
  try {
    const board = await open(files, flags, printer, reach);
    if (flags.goal !== undefined) return await printAnswers(board, flags.goal, flags, printer);
    if (printer instanceof HumanPrinter) printer.freshLine();
    for (const fact of board.facts()) writeOut(`${flags.json ? JSON.stringify({ fact }) : fact}\n`);
    return Status.yes;
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof TypeError)) throw error;
    writeErr(`reprove: ${error.message}\n`);
    return Status.error;
  } finally {
    reach.close();
  }
}

async function printAnswers(board: Blackboard, goal: string, flags: TheoryFlags, printer: Printer): Promise<Status> {
  const wanted = flags.all ? Infinity : (flags.answers ?? 1);
  let found = 0;
  for await (const answer of board.queryAsync(goal)) {
    printer.answer(answer);
    if (++found === wanted) break;
  }
  if (found === 0) printer.noAnswer();
  return found > 0 ? Status.yes : Status.no;
}
