import { toDot } from "../../../proofs/explorer/dot.js";
import { explore as walk, type Exploration } from "../../../proofs/explorer/explore.js";
import { showEdge, type Edge } from "../../../proofs/explorer/graph.js";
import { tablesOf } from "../facts/tables.js";
import type { CommonFlags } from "../flags.js";
import { loadProgram } from "../load.js";
import { loadOptions, queryOptions } from "../options.js";
import { HumanPrinter, JsonPrinter } from "../printers.js";
import { Status } from "../status.js";
import { writeErr, writeOut } from "../streams.js";

export interface ExploreFlags extends CommonFlags {
  readonly goal: string;
  readonly dot?: boolean;
  readonly informed?: boolean;
  readonly maxStates?: number;
}

const ORACLE = {
  complete: "the answers were held to SLD resolution",
  inconclusive: "SLD resolution did not end, so soundness was not checked",
  none: "the answers were not held to SLD resolution, which needs a pure program without strings, and the occurs check",
} as const;

/** `reprove explore`: walks every choice of the machine, and reports what it met. */
export async function explore(files: readonly string[], flags: ExploreFlags): Promise<Status> {
  const printer = flags.json ? new JsonPrinter() : new HumanPrinter();
  const options = queryOptions(flags);
  const loading = { ...loadOptions(options, printer), factTables: await tablesOf(flags) };
  // What a directive writes must not end up in the drawing.
  const program = loadProgram(files, { ...loading, ...(flags.dot && { output: writeErr }) });
  const { maxSteps, timeout, maxMemory, signal } = options;
  const strategy = flags.informed ? "informed" : "paper";
  const report = walk(program, flags.goal, {
    maxSteps,
    timeout,
    maxMemory,
    signal,
    strategy,
    maxStates: flags.maxStates,
  });

  if (flags.dot) writeOut(toDot(report));
  else {
    for (const answer of report.answers) printer.answer(answer);
    if (printer instanceof HumanPrinter) printer.freshLine();
    const { answers, graph: _, ...summary } = report;
    writeOut(`${flags.json ? JSON.stringify({ ...summary, answers: answers.length }) : inWords(report).join("\n")}\n`);
  }
  for (const message of report.errors) writeErr(`reprove: ${message}\n`);
  if (report.stopped !== undefined) writeErr(`reprove: ${report.stopped.message}\n`);
  return statusOf(report);
}

function inWords(report: Exploration): string[] {
  const { answers, states, transitions, merged, exhaustive, cycle, violations, oracle } = report;
  const steps = (path: readonly Edge[]): string[] => path.map((edge) => `%   ${showEdge(edge)}`);
  return [
    `% ${exhaustive ? "exhaustive" : "not exhaustive"}: answers ${answers.length}, states ${states}, transitions ${transitions}, merged ${merged}`,
    ...(cycle === undefined
      ? [`% no cycle${exhaustive ? ", so every run ends" : " so far"}`]
      : ["% a cycle:", ...steps(cycle)]),
    ...violations.flatMap(({ invariant, message, path }) => [`% ${invariant} is broken: ${message}`, ...steps(path)]),
    ...(violations.length === 0 ? ["% no invariant was broken"] : []),
    `% ${ORACLE[oracle]}`,
  ];
}

function statusOf({ violations, stopped, errors, answers }: Exploration): Status {
  if (violations.length > 0) return Status.no;
  if (stopped?.reason === "effect" || errors.length > 0) return Status.error;
  if (stopped !== undefined) return Status.limit;
  return answers.length > 0 ? Status.yes : Status.no;
}
