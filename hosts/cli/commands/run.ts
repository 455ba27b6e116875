import type { Answer, Query } from "../../../index.js";
import { tablesOf } from "../facts/tables.js";
import type { CommonFlags, GrantFlags } from "../flags.js";
import { StandardInput } from "../input.js";
import { hasGrants, loadProgram, reachOf, type Reach } from "../load.js";
import { loadOptions, queryOptions } from "../options.js";
import { HumanPrinter, JsonPrinter, type Printer } from "../printers.js";
import { Status } from "../status.js";

export interface RunFlags extends CommonFlags, GrantFlags {
  readonly goal: string;
  readonly all?: boolean;
  readonly answers?: number;
  readonly trace?: boolean;
  readonly proof?: string;
}

/** `reprove run`: prints each answer as it is found, and never looks for one more than was asked for. */
export async function run(files: readonly string[], flags: RunFlags): Promise<Status> {
  const reach = await reachOf(files, flags);
  try {
    return await printAnswers(files, flags, reach);
  } finally {
    reach.close();
  }
}

async function printAnswers(files: readonly string[], flags: RunFlags, reach: Reach): Promise<Status> {
  const proofs = flags.proof === undefined ? undefined : await import("../proof-file.js");
  const printer: Printer = flags.json ? new JsonPrinter() : new HumanPrinter();
  const options = queryOptions(flags);
  const factTables = await tablesOf(flags);
  const program = loadProgram(files, { ...loadOptions(options, printer, new StandardInput()), factTables }, reach);
  const answers = program.query(flags.goal, {
    ...options,
    ...proofs?.recordProofs(),
    onStep: flags.trace ? (event) => printer.step(event) : undefined,
  });

  const wanted = flags.all ? Infinity : (flags.answers ?? 1);
  let found = 0;
  for await (const answer of hasGrants(flags) ? answers : withoutPauses(answers)) {
    printer.answer(answer);
    if (proofs !== undefined) return proofs.writeProof(flags.proof!, answer);
    if (++found === wanted) break;
  }
  if (found > 0) return Status.yes;
  printer.noAnswer();
  return Status.no;
}

/** Only a granted source gives a promise, and a query that may wait also pauses to let the event loop turn. */
async function* withoutPauses(query: Query): AsyncGenerator<Answer> {
  for (const answer of query) yield answer;
}
