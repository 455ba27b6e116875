import { showChange } from "../laws/case.js";
import type { CheckReport } from "./check.js";
import { type Replay, commented, showCounterexample, watchCommand } from "./counterexample.js";
import type { Thrown } from "./throws.js";
import type { LawReport } from "./trial.js";

const SCHEMAS_PER_LINE = 5;

/** If a law was violated, the whole text is a Prolog file: the shortest counterexample, then the rest as comments. */
export function showReport(
  report: CheckReport,
  replay: Replay = replayInCode(report),
  files?: readonly string[],
): string {
  const failed = report.laws.flatMap(({ law, failure }) => (failure ? [{ law, failure }] : []));
  const tables = [
    lawTable(report.laws),
    firingTable(report.fired),
    ...report.throws.map((each) => showThrown(each, files)),
  ];
  if (failed.length === 0) return [...tables, conclusion(report)].join("\n\n");

  const texts = failed.map(({ law, failure }) => showCounterexample(law, failure, replay));
  const shortest = texts.reduce((best, text) => (text.length < best.length ? text : best));
  const others = failed.filter((_, i) => texts[i] !== shortest);
  const replays = others.map(({ law, failure }) => `Also violated: ${replay(law, failure.runs)}`);
  return `${shortest}\n\n${commented([...tables, [...replays, conclusion(report)].join("\n")].join("\n\n"))}`;
}

export function conclusion({ status, seed, runs, laws, doubts }: CheckReport): string {
  const scope = `${count(runs)} ${runs === 1 ? "case" : "cases"}, seed ${seed}`;
  const held = laws.filter((each) => each.held > 0).length;
  if (status === "violated")
    return `Violated: ${laws.filter(({ failure }) => failure).length} of ${laws.length} laws (${scope}).`;
  if (status === "timeout") return `The time limit was reached, with no law violated so far (${scope}).`;
  if (status === "holds") {
    const rest = held < laws.length ? ", and the others gave no verdict" : "";
    return `Held: ${held} of ${laws.length} laws${rest} (${scope}).`;
  }
  return `Inconclusive: ${doubts.join("; ")} (${scope}). This does not show that the laws hold.`;
}

function replayInCode({ seed, laws }: CheckReport): Replay {
  return (law, runs) =>
    laws.some((each) => each.law === law && each.failure?.strategy !== undefined)
      ? `leave only ${law} in laws, and add the options { seed: ${seed}, runs: ${runs} }`
      : `add the options { laws: [${JSON.stringify(law)}], seed: ${seed}, runs: ${runs} }`;
}

/** The command needs the names of the program's files. */
function showThrown(thrown: Thrown, files: readonly string[] | undefined): string {
  const { message, inputs, changes, strategy } = thrown;
  return [
    `The program throws: ${message}`,
    ...(Object.keys(inputs).length > 0 ? [`  inputs: ${showChange({ set: inputs })}`] : []),
    ...changes.map((change) => `  change: ${showChange(change)}`),
    ...(files === undefined ? [] : [`  ${watchCommand(files, thrown, strategy === "informed")}`]),
  ].join("\n");
}

function lawTable(laws: readonly LawReport[]): string {
  const width = Math.max(...laws.map(({ law }) => law.length), 3);
  const row = (law: string, held: string, open: string, note = ""): string =>
    `${law.padEnd(width)}  ${held.padStart(7)}  ${open.padStart(12)}  ${note}`.trimEnd();
  const rows = laws.map(({ law, held, inconclusive, reason = "not tried", failure }) =>
    row(law, count(held), count(inconclusive), failure ? "VIOLATED" : held === 0 ? reason : ""),
  );
  return [row("Law", "Held", "Inconclusive"), ...rows].join("\n");
}

function firingTable(fired: CheckReport["fired"]): string {
  const entries = Object.entries(fired);
  const width = Math.max(...entries.map(([, times]) => count(times).length));
  const cells = entries.map(([label, times]) => `${label.padEnd(7)} ${count(times).padStart(width)}`);
  const lines = ["Schemas fired"];
  while (cells.length > 0) lines.push(cells.splice(0, SCHEMAS_PER_LINE).join("   "));
  return lines.join("\n");
}

function count(value: number): string {
  return value.toLocaleString("en-US");
}
