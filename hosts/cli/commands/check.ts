import { randomInt } from "node:crypto";
import { type CheckReport, checkLaws } from "../../../proofs/check/check.js";
import { type Replay, shellWord, showCounterexample } from "../../../proofs/check/counterexample.js";
import { showReport } from "../../../proofs/check/report-text.js";
import { givenProgram } from "../check/given.js";
import { listing } from "../check/listing.js";
import { Progress } from "../check/progress.js";
import { factsArguments } from "../facts/flags.js";
import { tablesTextOf } from "../facts/tables.js";
import type { CommonFlags } from "../flags.js";
import { queryOptions } from "../options.js";
import { Status } from "../status.js";
import { writeErr, writeOut } from "../streams.js";

export interface CheckFlags extends CommonFlags {
  readonly goal?: string;
  readonly set?: readonly string[];
  readonly seed?: number;
  readonly runs?: number;
  readonly law?: readonly string[];
  readonly variant?: string;
  readonly list?: boolean;
}

const STATUSES = { holds: Status.yes, violated: Status.no, inconclusive: Status.limit, timeout: Status.limit } as const;

/** The oracle spends several steps on a call, and looks for every answer. */
const ORACLE_STEPS_PER_STEP = 4;

/** `reprove check`: tries the laws on random programs, or on random changes to the one given. */
export async function check(files: readonly string[], flags: CheckFlags): Promise<Status> {
  if (flags.list) return print(listing(flags), Status.yes);
  const given = [...files, ...factsArguments(flags)];
  if (flags.goal === undefined && (given.length > 0 || flags.set !== undefined || flags.dialect !== undefined))
    return refuse("to check a program, give its goal with -g GOAL");
  const seed = flags.seed ?? randomInt(2 ** 31);
  const tables = await tablesTextOf(flags);
  let report: CheckReport;
  try {
    report = quietly(() => runCheck(files, tables, flags, seed));
  } catch (error) {
    if (error instanceof RangeError || error instanceof TypeError) return refuse(error.message);
    throw error;
  }
  const replay: Replay = (law, runs) => commandLine(given, { ...flags, law: [law], seed, runs });
  return print(flags.json ? jsonLines(report, replay) : [showReport(report, replay, given)], STATUSES[report.status]);
}

function runCheck(files: readonly string[], tables: string, flags: CheckFlags, seed: number): CheckReport {
  const { goal, set = [], runs, law, variant, paper } = flags;
  const { maxSteps, maxMemory, timeout } = queryOptions(flags);
  const budget = maxSteps !== undefined && { maxSteps, oracleSteps: maxSteps * ORACLE_STEPS_PER_STEP };
  const progress = new Progress(seed);
  try {
    return checkLaws({
      ...(goal !== undefined && givenProgram(files, goal, set, flags, tables)),
      seed,
      runs,
      laws: law,
      variant,
      paper,
      timeout,
      machine: { maxMemory, ...budget },
      onProgress: (done, total) => progress.show(done, total),
    });
  } finally {
    progress.clear();
  }
}

/** What a program writes goes to the console by default, and a thousand runs of it would bury the report. */
function quietly<T>(work: () => T): T {
  const { log } = console;
  console.log = () => {};
  try {
    return work();
  } finally {
    // After the microtasks in which unfinished lines are flushed.
    queueMicrotask(() => (console.log = log));
  }
}

function commandLine(given: readonly string[], flags: CheckFlags): string {
  const { goal, set = [], law = [], variant, seed, runs, maxSteps, paper, dialect } = flags;
  const valued: (readonly [string, string | number | undefined])[] = [
    ["--dialect", dialect],
    ["-g", goal],
    ...set.map((each) => ["--set", each] as const),
    ...law.map((each) => ["--law", each] as const),
    ["--variant", variant],
    ["--seed", seed],
    ["--runs", runs],
    ["--max-steps", maxSteps],
  ];
  const words = valued.flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)]));
  return ["reprove", "check", ...given, ...words, ...(paper ? ["--paper"] : [])].map(shellWord).join(" ");
}

function jsonLines({ laws, ...summary }: CheckReport, replay: Replay): string[] {
  const entries = laws.map(({ failure, ...counts }) => ({
    ...counts,
    failure: failure && {
      ...failure,
      replay: replay(counts.law, failure.runs),
      file: showCounterexample(counts.law, failure, replay),
    },
  }));
  return [...entries, summary].map((entry) => JSON.stringify(entry));
}

function print(lines: readonly string[], status: Status): Status {
  writeOut(`${lines.join("\n")}\n`);
  return status;
}

function refuse(message: string): Status {
  writeErr(`reprove: ${message}\n`);
  return Status.error;
}
